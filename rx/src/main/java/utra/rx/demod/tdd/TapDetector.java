package utra.rx.demod.tdd;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Tells the taps that hold a path from those that hold noise, whose power is exponential. Every
 * threshold is a multiple of the noise, so the tails of a pulse are kept as far as they can be
 * seen, and what is lost stays a small part of the noise at any signal level.
 */
final class TapDetector {
  /** The chance that an empty window counts as active. */
  private static final double FALSE_MIDAMBLE = 1e-4;

  /** The chance that a window gains a path that is not there. */
  private static final double FALSE_PATH = 0.02;

  /** Next to a path a tail is likely, so 5 % of empty taps may pass there. */
  private static final double TAIL_THRESHOLD = -Math.log(0.05);

  /** Taps above this multiple of the noise are left out of its estimate. */
  private static final double CUT = 2.5;

  private static final double MEAN_UNDER_CUT = 1 - CUT / Math.expm1(CUT);
  private static final double SETTLED = 0.99;

  /** Rounding errors are not paths: no noise counts as less than this part of all taps' power. */
  private static final double LEAST_NOISE = 1e-9;

  private final Kernels kernels;
  private final float[] powers;
  private final boolean[] kept;

  TapDetector(int taps, Kernels kernels) {
    this.kernels = kernels;
    powers = new float[taps];
    kept = new boolean[taps];
  }

  /**
   * The noise in one tap, from the weakest taps wherever they lie, so no window need be empty. It
   * starts at the mean of all, and falls until the taps under the cut look like noise alone.
   */
  double noise(IqBuffer taps) {
    for (int i = 0; i < powers.length; i++) {
      powers[i] = taps.power(i);
    }
    double total = kernels.sum(powers, 0, powers.length);
    double least = LEAST_NOISE * total;
    double noise = total / powers.length;
    double before;
    do {
      before = noise;
      noise = kernels.meanUpTo(powers, powers.length, (float) (CUT * noise)) / MEAN_UNDER_CUT;
    } while (noise < SETTLED * before && noise > least);
    return Math.max(noise, least);
  }

  /**
   * Clears the taps of noise among the first {@code count}. The strongest always stays, as the best
   * estimate of a burst that is known to be there.
   *
   * @return whether the strongest is too strong to be noise
   */
  boolean detect(IqBuffer taps, int count, double noise) {
    float peak = 0;
    for (int i = 0; i < count; i++) {
      powers[i] = taps.power(i);
      peak = powers[i] > peak ? powers[i] : peak;
    }
    double path = Math.min(peak, noise * Math.log(count / FALSE_PATH));
    double tail = noise * TAIL_THRESHOLD;
    for (int i = 0; i < count; i++) {
      kept[i] = powers[i] >= path || (i > 0 && kept[i - 1] && powers[i] > tail);
    }
    for (int i = count - 1; i >= 0; i--) {
      kept[i] |= i < count - 1 && kept[i + 1] && powers[i] > tail;
      if (!kept[i]) {
        taps.re[i] = 0;
        taps.im[i] = 0;
      }
    }
    return peak > noise * Math.log(count / FALSE_MIDAMBLE);
  }
}
