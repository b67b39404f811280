package utra.rx.content;

import java.util.Arrays;
import java.util.BitSet;
import utra.dsp.kernel.IqBuffer;

/**
 * Whether a signal comes and goes.
 *
 * @param longestSamples of its bursts; all of a steady signal
 * @param on which of its blocks hold a burst; none of a steady signal
 */
record Bursts(int longestSamples, int blocks, BitSet on) {
  private static final int BLOCK = 128;

  /** Powers are means of three blocks, which noise moves by 6 %: a doubling is 8 sigma. */
  private static final int SPAN = 3;

  /** Fading and power control change the level by less within one span. */
  private static final double LEAST_STEP = 2;

  private static final double OVER_QUIET = 1.5;

  /** Without noise, the tails of the filters would count as signal. */
  private static final double DEEPEST = 1e-3;

  /** Noise moves each end of the shortest burst by a tenth of it. Chance changes 1 or more. */
  private static final double MOST_CHANGE = 0.4;

  /** Finds them, and silences what lies between them, which is only noise. */
  static Bursts keepOnly(IqBuffer x, int count) {
    double[] power = powers(x, count / BLOCK);
    double[] sorted = power.clone();
    Arrays.sort(sorted);
    if (sorted.length < 2 * SPAN) {
      return new Bursts(count, 0, new BitSet());
    }
    double least =
        Math.max(OVER_QUIET * sorted[sorted.length / 20], DEEPEST * sorted[sorted.length - 1]);
    boolean abrupt = false;
    for (int i = SPAN; i < power.length; i++) {
      double louder = Math.max(power[i], power[i - SPAN]);
      double quieter = Math.min(power[i], power[i - SPAN]);
      abrupt |= louder > Math.max(least, LEAST_STEP * quieter) && quieter < least;
    }
    if (!abrupt) {
      return new Bursts(count, 0, new BitSet());
    }
    BitSet on = new BitSet();
    int longest = 0;
    int run = 0;
    for (int i = 0; i < power.length; i++) {
      run = power[i] > least ? run + 1 : 0;
      longest = Math.max(longest, run);
      on.set(i, run > 0);
      if (run == 0) {
        x.clear(i * BLOCK, (i + 1) * BLOCK);
      }
    }
    return new Bursts(longest * BLOCK, power.length, on);
  }

  boolean present() {
    return !on.isEmpty();
  }

  /** Whether the bursts, and the gaps between them, come again after that many samples. */
  boolean recurAfter(double samples) {
    int lag = (int) Math.round(samples / BLOCK);
    if (lag >= blocks) {
      return false;
    }
    BitSet changed = on.get(0, blocks - lag);
    int rarer = Math.min(changed.cardinality(), blocks - lag - changed.cardinality());
    changed.xor(on.get(lag, blocks));
    return rarer > 2 * SPAN && changed.cardinality() < MOST_CHANGE * rarer;
  }

  private static double[] powers(IqBuffer x, int blocks) {
    double[] own = new double[blocks];
    for (int n = 0; n < blocks * BLOCK; n++) {
      own[n / BLOCK] += x.power(n);
    }
    double[] smooth = new double[blocks];
    Arrays.setAll(smooth, i -> own[Math.max(0, i - 1)] + own[i] + own[Math.min(blocks - 1, i + 1)]);
    return smooth;
  }
}
