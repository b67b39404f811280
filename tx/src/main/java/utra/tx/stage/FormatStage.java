package utra.tx.stage;

import java.util.SplittableRandom;
import utra.core.SampleSink;
import utra.core.air.Codecs;
import utra.core.mix.CellMix;
import utra.core.plan.ChannelModel;
import utra.dsp.Decibels;
import utra.dsp.channel.Degrader;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Stage;

/**
 * Adds any noise, applies the back-off, which is the only scaling there is, and converts to the
 * sink's format.
 */
final class FormatStage implements Stage<Frame> {
  private final Degrader degrader;
  private final double samplesPerChip;
  private final SampleCodec codec;
  private final RoundingNoise rounding;
  private final Kernels kernels;

  FormatStage(CellMix mix, SampleSink sink, Kernels kernels) {
    ChannelModel channel = mix.plan().channelModel();
    // The paths take the seed's own stream.
    SplittableRandom seeds = new SplittableRandom(~channel.seed());
    WhiteNoise noise = new WhiteNoise(seeds.nextLong());
    degrader =
        new Degrader(noise, channel.faults(), sink.sampleRateHz(), seeds.nextLong(), kernels);
    samplesPerChip = sink.sampleRateHz() / mix.plan().air().chipRateHz();
    codec = Codecs.of(sink.format());
    rounding = new RoundingNoise(sink.format(), mix.carriers().size() / samplesPerChip);
    this.kernels = kernels;
  }

  RoundingNoise rounding() {
    return rounding;
  }

  @Override
  public void process(Frame frame) {
    // Ior is 1 here. Ioc is the noise in the chip rate's bandwidth.
    double ioc = Decibels.toPower(-frame.iorIocDb);
    double noisePower = samplesPerChip * ioc;
    degrader.apply(
        frame.samples, frame.sampleCount, noisePower, Decibels.toAmplitude(frame.backoffDb));
    float gain = (float) Decibels.toAmplitude(-frame.backoffDb);
    rounding.count((frame.powers.mean(0) + ioc) * gain * gain);
    frame.clippedSamples =
        codec.encode(frame.samples, frame.sampleCount, gain, frame.bytes, kernels);
    frame.latencyNanos = System.nanoTime() - frame.startNanos;
  }
}
