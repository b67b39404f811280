package utra.dsp.channel;

import java.util.SplittableRandom;
import utra.dsp.kernel.IqBuffer;

/** Circular white Gaussian noise. A seed gives the same samples however the stream is cut. */
public final class WhiteNoise {
  /**
   * How the random numbers become normal. Each gives its own samples, which users' seeds rely on.
   */
  public enum Draw {
    /** One for I, and one for Q. */
    SEPARATE,
    /** Both from one, which is faster. */
    PAIRED
  }

  private final SplittableRandom random;
  private final Draw draw;

  public WhiteNoise(long seed) {
    this(seed, Draw.SEPARATE);
  }

  public WhiteNoise(long seed, Draw draw) {
    random = new SplittableRandom(seed);
    this.draw = draw;
  }

  /** Adds the next {@code count} samples, whose mean squared magnitude is {@code power}. */
  public void addTo(IqBuffer samples, int from, int count, double power) {
    if (power < 0 || !Double.isFinite(power)) {
      throw new IllegalArgumentException("a noise power must be finite, and zero or more");
    }
    double deviation = Math.sqrt(power / 2);
    if (deviation > 0 && draw == Draw.PAIRED) {
      addPaired(samples.re, samples.im, from, count, (float) deviation);
    } else {
      for (int i = from; deviation > 0 && i < from + count; i++) {
        samples.re[i] += (float) (deviation * random.nextGaussian());
        samples.im[i] += (float) (deviation * random.nextGaussian());
      }
    }
  }

  private void addPaired(float[] re, float[] im, int from, int count, float deviation) {
    for (int i = from; i < from + count; i++) {
      long bits = random.nextLong();
      re[i] += deviation * Ziggurat.normal((int) bits, random);
      im[i] += deviation * Ziggurat.normal((int) (bits >> Integer.SIZE), random);
    }
  }
}
