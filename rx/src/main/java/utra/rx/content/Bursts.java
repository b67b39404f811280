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

  /** Neighbouring samples of a signal alone correlate by 0.5, and those of noise by under 0.1. */
  private static final double LEAST_ALIKE = 0.2;

  /** Gaps that are 3 dB quieter keep 0.85 of that, even 5 dB over the noise. */
  private static final double ALIKE_IN_GAPS = 0.75;

  /** Of the bursts' energy. Less is only their tails. */
  private static final double LEAST_IN_GAPS = 0.01;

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
    if (!abrupt || fillsGaps(x, power, least)) {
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

  /**
   * Whether the signal is only quieter there, as a cell is between its sync codes. It is narrower
   * than the noise, so its neighbouring samples are more alike.
   */
  private static boolean fillsGaps(IqBuffer x, double[] power, double least) {
    double[] alike = new double[2];
    double[] energy = {Double.MIN_NORMAL, Double.MIN_NORMAL};
    for (int n = 1; n < power.length * BLOCK; n++) {
      int loud = power[n / BLOCK] > least ? 1 : 0;
      alike[loud] += x.re[n] * x.re[n - 1] + x.im[n] * x.im[n - 1];
      energy[loud] += x.power(n);
    }
    double inBursts = alike[1] / energy[1];
    return energy[0] > LEAST_IN_GAPS * energy[1]
        && inBursts > LEAST_ALIKE
        && alike[0] / energy[0] > ALIKE_IN_GAPS * inBursts;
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
