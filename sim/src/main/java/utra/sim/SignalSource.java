package utra.sim;

import java.util.List;
import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.Codecs;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** A sum of signals as a recording, made as it is read. */
final class SignalSource implements SampleSource {
  private static final int BLOCK_SAMPLES = 16_384;

  private final List<Signal> signals;
  private final SampleFormat format;
  private final double sampleRateHz;
  private final OptionalDouble centreFrequencyHz;
  private final IqBuffer sum = new IqBuffer(BLOCK_SAMPLES);
  private long samplesLeft;

  SignalSource(
      List<Signal> signals,
      long samples,
      SampleFormat format,
      double sampleRateHz,
      OptionalDouble centreFrequencyHz) {
    this.signals = List.copyOf(signals);
    this.samplesLeft = samples;
    this.format = format;
    this.sampleRateHz = sampleRateHz;
    this.centreFrequencyHz = centreFrequencyHz;
  }

  @Override
  public SampleFormat format() {
    return format;
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return centreFrequencyHz;
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    if (samplesLeft == 0) {
      return -1;
    }
    int count = (int) Math.min(samplesLeft, Math.min(maxSamples, BLOCK_SAMPLES));
    sum.clear(0, count);
    for (Signal signal : signals) {
      signal.addTo(sum, count);
    }
    Codecs.of(format).encode(sum, count, 1, bytes, Kernels.fastest());
    samplesLeft -= count;
    return count;
  }
}
