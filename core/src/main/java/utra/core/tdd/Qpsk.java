package utra.core.tdd;

import utra.core.code.QuarterTurns;
import utra.dsp.kernel.IqBuffer;

/** The data modulation of TS 25.223 5.2.1: 00 is +j, 01 is +1, 10 is -1, and 11 is -j. */
public final class Qpsk {
  public static final int BITS_PER_SYMBOL = 2;

  private static final int[] TURNS_OF_BITS = {1, 0, 2, 3};

  private Qpsk() {}

  /** The symbol, as a power of j, of two bits read as a number. */
  static int turns(int bitPair) {
    return TURNS_OF_BITS[bitPair];
  }

  /**
   * Writes the two log-likelihood ratios of a symbol that was sent times j^quarterTurns.
   *
   * @param weight the symbol's amplitude over the variance of the noise
   */
  public static void demap(
      float re, float im, int quarterTurns, float weight, float[] soft, int at) {
    float x = re * QuarterTurns.re(quarterTurns) + im * QuarterTurns.im(quarterTurns);
    float y = im * QuarterTurns.re(quarterTurns) - re * QuarterTurns.im(quarterTurns);
    soft[at] = 2 * weight * (y + x);
    soft[at + 1] = 2 * weight * (y - x);
  }

  /** The same for a run of symbols. */
  static void demap(
      IqBuffer symbols, int from, int count, int quarterTurns, float weight, float[] soft, int at) {
    float sum = 2 * weight * (QuarterTurns.re(quarterTurns) + QuarterTurns.im(quarterTurns));
    float difference = 2 * weight * (QuarterTurns.re(quarterTurns) - QuarterTurns.im(quarterTurns));
    for (int n = 0; n < count; n++) {
      float re = symbols.re[from + n];
      float im = symbols.im[from + n];
      soft[at + 2 * n] = im * sum + re * difference;
      soft[at + 2 * n + 1] = im * difference - re * sum;
    }
  }
}
