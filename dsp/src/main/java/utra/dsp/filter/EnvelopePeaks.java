package utra.dsp.filter;

import utra.dsp.kernel.IqBuffer;

/** Finds the peaks of a signal's magnitude, with the height that they reach between samples. */
public final class EnvelopePeaks {
  /** The sample rate must be so many times the signal's width. */
  public static final double LEAST_OVERSAMPLING = 3;

  /** At that rate, the sample nearest to a peak has at least cos^2(30 degrees) of its power. */
  private static final float NEAREST_SAMPLES_SHARE = 0.7f;

  /** One side of Lagrange's interpolator for the middle of eight samples. */
  private static final float[] HALFWAY_TAPS = {1225 / 2048f, -245 / 2048f, 49 / 2048f, -5 / 2048f};

  /** So many samples are read on each side of a peak. */
  static final int REACH_SAMPLES = HALFWAY_TAPS.length;

  private EnvelopePeaks() {}

  /** The highest peak's magnitude, or 0. It reads four samples beyond each end. */
  public static double highest(IqBuffer x, int from, int to) {
    double highest = 0;
    for (int at = next(x, from, to, 0); at < to; at = next(x, at + 1, to, highest)) {
      highest = height(x, at);
    }
    return highest;
  }

  /** The sample nearest to the first peak over the limit, or else {@code to}. */
  static int next(IqBuffer x, int from, int to, double limit) {
    float floor = (float) (NEAREST_SAMPLES_SHARE * limit * limit);
    for (int at = from; at < to; at++) {
      float power = x.power(at);
      if (power > floor
          && power >= x.power(at - 1)
          && power > x.power(at + 1)
          && height(x, at) > limit) {
        return at;
      }
    }
    return to;
  }

  /** The height of the peak at a local maximum, from a grid that is twice as fine. */
  static double height(IqBuffer x, int at) {
    double own = Math.sqrt(x.power(at));
    double before = halfway(x, at - 1);
    double after = halfway(x, at);
    if (own >= Math.max(before, after)) {
      return top(before, own, after);
    }
    return top(own, Math.max(before, after), Math.sqrt(x.power(after > before ? at + 1 : at - 1)));
  }

  /** The magnitude between a sample and the next. */
  private static double halfway(IqBuffer x, int at) {
    float re = 0;
    float im = 0;
    for (int k = 0; k < HALFWAY_TAPS.length; k++) {
      re += HALFWAY_TAPS[k] * (x.re[at - k] + x.re[at + 1 + k]);
      im += HALFWAY_TAPS[k] * (x.im[at - k] + x.im[at + 1 + k]);
    }
    return Math.sqrt(re * re + im * im);
  }

  /** The top of the parabola through three values, of which the middle one is the highest. */
  private static double top(double left, double middle, double right) {
    double curvature = 2 * middle - left - right;
    return curvature > 0 ? middle + (right - left) * (right - left) / (8 * curvature) : middle;
  }
}
