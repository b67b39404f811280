package utra.dsp.channel;

import utra.dsp.filter.Mixer;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The two errors of a receiver's crystal, on its sample clock and on its tuner. Output 0 lies at
 * input 0.
 */
public final class Crystal {
  private final Resampler clock;
  private final Mixer tuner;
  private long sampleIndex;

  /**
   * Sets the errors separately. For those of one crystal, see {@link #carrierOffsetHz}.
   *
   * @param bandwidthHz the signal's, edge to edge
   * @param frequencyOffsetHz where the carrier lies in the output, read at the nominal sample rate
   * @param clockPpm positive for a fast clock, which takes more samples of the same signal
   */
  public Crystal(
      double sampleRateHz,
      double bandwidthHz,
      double frequencyOffsetHz,
      double clockPpm,
      Kernels kernels) {
    double trueRateHz = sampleRateHz * speed(clockPpm);
    double edgeHz = bandwidthHz / 2;
    double firstImageHz = Math.min(sampleRateHz, trueRateHz) - edgeHz;
    clock = new Resampler(sampleRateHz, trueRateHz, edgeHz, firstImageHz, kernels);
    tuner = new Mixer(frequencyOffsetHz / sampleRateHz, kernels);
  }

  /** The true rate of a clock over its nominal rate. */
  public static double speed(double ppm) {
    return 1 + ppm * 1e-6;
  }

  /**
   * Where a crystal that drives both tuner and clock puts the carrier. A fast one tunes too high,
   * so the carrier lies below the centre, and its fast clock makes the gap read slightly smaller.
   */
  public static double carrierOffsetHz(double ppm, double carrierHz) {
    return -carrierHz * ppm * 1e-6 / speed(ppm);
  }

  public int maxOutput(int count) {
    return clock.maxOutput(count);
  }

  /** Returns how many samples it made. */
  public int process(IqBuffer in, int from, int count, IqBuffer out, int outAt) {
    return detune(out, outAt, clock.process(in, from, count, out, outAt));
  }

  /** Ends the stream, and returns how many more samples that made. */
  public int flush(IqBuffer out, int outAt) {
    return detune(out, outAt, clock.flush(out, outAt));
  }

  private int detune(IqBuffer samples, int from, int count) {
    tuner.mix(samples, from, samples, from, count, sampleIndex);
    sampleIndex += count;
    return count;
  }
}
