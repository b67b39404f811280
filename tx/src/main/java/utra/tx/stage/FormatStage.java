package utra.tx.stage;

import utra.dsp.Decibels;
import utra.dsp.format.SampleCodec;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Stage;

/**
 * Adds any noise, applies the back-off, which is the only scaling there is, and converts to the
 * sink's format.
 */
final class FormatStage implements Stage<Frame> {
  private final Degrader degrader;
  private final SampleCodec codec;
  private final Kernels kernels;

  FormatStage(Degrader degrader, SampleCodec codec, Kernels kernels) {
    this.degrader = degrader;
    this.codec = codec;
    this.kernels = kernels;
  }

  @Override
  public void process(Frame frame) {
    degrader.degrade(frame);
    float gain = (float) Decibels.toAmplitude(-frame.backoffDb);
    frame.clippedSamples =
        codec.encode(frame.samples, frame.sampleCount, gain, frame.bytes, kernels);
    frame.latencyNanos = System.nanoTime() - frame.startNanos;
  }
}
