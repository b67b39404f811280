package utra.dsp.channel;

import java.util.SplittableRandom;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;

/** Circular white Gaussian noise. A seed gives the same samples however the stream is cut. */
public final class WhiteNoise {
  private final SplittableRandom random;
  private final double deviation;

  /** The power is the mean squared magnitude of a sample, so it covers the whole sample rate. */
  public WhiteNoise(double power, long seed) {
    if (power < 0 || !Double.isFinite(power)) {
      throw new IllegalArgumentException("a noise power must be finite, and zero or more");
    }
    random = new SplittableRandom(seed);
    deviation = Math.sqrt(power / 2);
  }

  /** Noise of which {@code powerDb} falls within {@code bandwidthHz}. */
  public static WhiteNoise inBand(
      double powerDb, double bandwidthHz, double sampleRateHz, long seed) {
    return new WhiteNoise(Decibels.toPower(powerDb) * sampleRateHz / bandwidthHz, seed);
  }

  /** Adds the next {@code count} samples of noise. */
  public void addTo(IqBuffer samples, int from, int count) {
    addTo(samples, from, count, 1);
  }

  /** The same, at a multiple of the power. */
  public void addTo(IqBuffer samples, int from, int count, double powerFactor) {
    double scale = deviation * Math.sqrt(powerFactor);
    for (int i = from; scale > 0 && i < from + count; i++) {
      samples.re[i] += (float) (scale * random.nextGaussian());
      samples.im[i] += (float) (scale * random.nextGaussian());
    }
  }
}
