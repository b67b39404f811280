package utra.tx.stage;

import java.util.SplittableRandom;
import utra.core.plan.ChannelModel;
import utra.dsp.Decibels;
import utra.dsp.channel.FaultyRadio;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.Kernels;

/** The part of a channel that acts on the sum of all cells: noise, and the faults of a radio. */
final class Degrader {
  private final WhiteNoise noise;
  private final FaultyRadio radio;
  private final double samplesPerChip;

  Degrader(ChannelModel channel, double chipRateHz, double sampleRateHz, Kernels kernels) {
    // The paths take the seed's own stream.
    SplittableRandom seeds = new SplittableRandom(~channel.seed());
    noise = new WhiteNoise(1, seeds.nextLong());
    radio = new FaultyRadio(channel.faults(), sampleRateHz, seeds.nextLong(), kernels);
    samplesPerChip = sampleRateHz / chipRateHz;
  }

  /** Ior is 1 here. Ioc is the noise in the chip rate's bandwidth. */
  void degrade(Frame frame) {
    noise.addTo(
        frame.samples, 0, frame.sampleCount, samplesPerChip * Decibels.toPower(-frame.iorIocDb));
    radio.apply(frame.samples, frame.sampleCount, Decibels.toAmplitude(frame.backoffDb));
  }
}
