package utra.core.fdd;

import static utra.core.air.Checks.requireInRange;
import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import utra.dsp.kernel.IqBuffer;

/**
 * The downlink scrambling codes of TS 25.213 5.2.2. Code n is the product of two m-sequences, x
 * advanced by n chips and y, so one copy of each serves every code.
 */
public final class DownlinkScrambling {
  public static final int PRIMARY_CODES = 512;
  public static final int PRIMARY_CODES_PER_GROUP = PRIMARY_CODES / SscAllocation.CODE_GROUPS;

  /** A primary code is followed by its 15 secondary ones. */
  public static final int PRIMARY_SPACING = 16;

  private static final int DEGREE = 18;
  private static final int Q_SHIFT_CHIPS = 131072;

  /** x(i+18) = x(i+7) + x(i), from 1, 0, ... 0. */
  private static final IqBuffer X =
      sequence(1, (1 << 7) | 1, CHIPS_PER_FRAME + PRIMARY_SPACING * PRIMARY_CODES);

  /** y(i+18) = y(i+10) + y(i+7) + y(i+5) + y(i), from all ones. */
  private static final IqBuffer Y =
      sequence((1 << DEGREE) - 1, (1 << 10) | (1 << 7) | (1 << 5) | 1, CHIPS_PER_FRAME);

  private DownlinkScrambling() {}

  /** Writes chips of +/-1 +/-j. The code restarts with each frame, also within one call. */
  public static void primary(int code, int fromChip, int count, IqBuffer out, int outAt) {
    requireInRange("primary scrambling code", code, 0, PRIMARY_CODES - 1);
    code(PRIMARY_SPACING * code, fromChip, count, out, outAt);
  }

  /** The same for code number n, from 0 to 8191, which may be a secondary one. */
  public static void code(int number, int fromChip, int count, IqBuffer out, int outAt) {
    int chip = Math.floorMod(fromChip, CHIPS_PER_FRAME);
    int done = 0;
    while (done < count) {
      int run = Math.min(count - done, CHIPS_PER_FRAME - chip);
      multiply(chip + number, chip, out, outAt + done, run);
      done += run;
      chip = 0;
    }
  }

  private static void multiply(int xAt, int yAt, IqBuffer out, int outAt, int count) {
    for (int i = 0; i < count; i++) {
      out.re[outAt + i] = X.re[xAt + i] * Y.re[yAt + i];
    }
    for (int i = 0; i < count; i++) {
      out.im[outAt + i] = X.im[xAt + i] * Y.im[yAt + i];
    }
  }

  /** The start of an m-sequence as I, and its part from chip 131072 as Q, with 0 as +1. */
  private static IqBuffer sequence(int initialState, int taps, int length) {
    IqBuffer chips = new IqBuffer(length);
    int state = initialState;
    for (int i = 0; i < Q_SHIFT_CHIPS + length; i++) {
      if (i < length) {
        chips.re[i] = 1 - 2 * (state & 1);
      } else if (i >= Q_SHIFT_CHIPS) {
        chips.im[i - Q_SHIFT_CHIPS] = 1 - 2 * (state & 1);
      }
      state = (state >> 1) | ((Integer.bitCount(state & taps) & 1) << (DEGREE - 1));
    }
    return chips;
  }
}
