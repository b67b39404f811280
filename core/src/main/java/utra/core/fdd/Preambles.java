package utra.core.fdd;

import static utra.core.air.Checks.requireInRange;

import utra.dsp.kernel.IqBuffer;

/** The PRACH preamble codes of TS 25.213 4.3.3. */
public final class Preambles {
  public static final int CHIPS = 4096;
  public static final int SIGNATURES = 16;

  /** A cell has those from 16 times its primary scrambling code on (4.3.3.2). */
  public static final int CODES_PER_CELL = 16;

  public static final int SCRAMBLING_CODES = 8192;

  private Preambles() {}

  /** Element k of a signature, which repeats after 16: +1 or -1 (4.3.3.3). */
  public static int signature(int signature, int k) {
    return 1 - 2 * (Integer.bitCount(signature & k) & 1);
  }

  /** A new buffer with the 4096 chips, each of power 1 (4.3.3.1). */
  public static IqBuffer chips(int scramblingCode, int signature) {
    requireInRange("preamble scrambling code", scramblingCode, 0, SCRAMBLING_CODES - 1);
    requireInRange("preamble signature", signature, 0, SIGNATURES - 1);
    float[] c1 = UplinkScrambling.longCode(scramblingCode).re;
    IqBuffer chips = new IqBuffer(CHIPS);
    for (int k = 0; k < CHIPS; k++) {
      double angle = Math.PI / 4 + Math.PI / 2 * (k % 4);
      double sign = c1[k] * signature(signature, k);
      chips.re[k] = (float) (sign * Math.cos(angle));
      chips.im[k] = (float) (sign * Math.sin(angle));
    }
    return chips;
  }

  /** A frame of the message's scrambling code, which goes on from the preamble's (4.3.2.5). */
  public static IqBuffer messageScrambling(int scramblingCode) {
    return UplinkScrambling.longCode(scramblingCode, CHIPS);
  }
}
