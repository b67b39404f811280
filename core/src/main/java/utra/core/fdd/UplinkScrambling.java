package utra.core.fdd;

import static utra.core.air.Checks.requireInRange;
import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import utra.dsp.kernel.IqBuffer;

/** The uplink scrambling codes of TS 25.213 4.3.2. Both kinds restart with each frame. */
public final class UplinkScrambling {
  /** Of each kind. */
  public static final int CODES = 1 << 24;

  public static final int SHORT_PERIOD_CHIPS = 256;

  private static final int LONG_DEGREE = 25;
  private static final int X_FEEDBACK = (1 << 3) | 1;
  private static final int Y_FEEDBACK = (1 << 3) | (1 << 2) | (1 << 1) | 1;

  /** These sums of taps give each m-sequence as it will be 16777232 chips on. */
  private static final int X_ADVANCED = (1 << 18) | (1 << 7) | (1 << 4);

  private static final int Y_ADVANCED = (1 << 17) | (1 << 6) | (1 << 4);

  private static final int SHORT_DEGREE = 8;

  /** g0 of CR 080, g1 and g2, from x^0 up. Their terms are what is fed back. */
  private static final int[] G0 = {3, 2, 3, 1, 0, 3, 0, 0};

  private static final int[] G1 = {1, 1, 0, 0, 0, 1, 0, 1};
  private static final int[] G2 = {1, 0, 0, 0, 1, 1, 0, 1};

  private UplinkScrambling() {}

  /** One frame of long code n (4.3.2.2), in chips of +/-1 +/-j. */
  public static IqBuffer longCode(int n) {
    return longCode(n, 0);
  }

  /** The same from an even chip of the code on. */
  static IqBuffer longCode(int n, int firstChip) {
    requireCode(n);
    float[] c1 = new float[CHIPS_PER_FRAME];
    float[] c2 = new float[CHIPS_PER_FRAME];
    int x = CODES | n;
    int y = (1 << LONG_DEGREE) - 1;
    for (int i = -firstChip; i < CHIPS_PER_FRAME; i++) {
      if (i >= 0) {
        c1[i] = 1 - 2 * ((x ^ y) & 1);
        c2[i] = 1 - 2 * (parity(x & X_ADVANCED) ^ parity(y & Y_ADVANCED));
      }
      x = (x >> 1) | (parity(x & X_FEEDBACK) << (LONG_DEGREE - 1));
      y = (y >> 1) | (parity(y & Y_FEEDBACK) << (LONG_DEGREE - 1));
    }
    return complex(c1, c2);
  }

  /** One frame of short code n (4.3.2.3), in chips of +/-1 +/-j. */
  public static IqBuffer shortCode(int n) {
    int[] z = quaternary(n, SHORT_PERIOD_CHIPS - 1);
    float[] c1 = new float[SHORT_PERIOD_CHIPS];
    float[] c2 = new float[SHORT_PERIOD_CHIPS];
    for (int i = 0; i < SHORT_PERIOD_CHIPS; i++) {
      int value = z[i % z.length];
      c1[i] = value == 0 || value == 3 ? 1 : -1;
      c2[i] = value < 2 ? 1 : -1;
    }
    return complex(c1, c2);
  }

  /** The S(2) sequence z = a + 2b + 2d, modulo 4. */
  static int[] quaternary(int n, int length) {
    requireCode(n);
    int[] a = new int[length];
    int[] b = new int[length];
    int[] d = new int[length];
    int[] z = new int[length];
    for (int i = 0; i < length; i++) {
      if (i < SHORT_DEGREE) {
        a[i] = 2 * ((n >> i) & 1) + (i == 0 ? 1 : 0);
        b[i] = (n >> (SHORT_DEGREE + i)) & 1;
        d[i] = (n >> (2 * SHORT_DEGREE + i)) & 1;
      } else {
        a[i] = feedback(G0, a, i) % 4;
        b[i] = feedback(G1, b, i) % 2;
        d[i] = feedback(G2, d, i) % 2;
      }
      z[i] = (a[i] + 2 * b[i] + 2 * d[i]) % 4;
    }
    return z;
  }

  private static int feedback(int[] polynomial, int[] sequence, int i) {
    int sum = 0;
    for (int power = 0; power < SHORT_DEGREE; power++) {
      sum += polynomial[power] * sequence[i - SHORT_DEGREE + power];
    }
    return sum;
  }

  /** C(i) = c1(i) (1 + j (-1)^i c2(2 floor(i/2))), repeated to fill a frame. */
  private static IqBuffer complex(float[] c1, float[] c2) {
    IqBuffer chips = new IqBuffer(CHIPS_PER_FRAME);
    for (int chip = 0; chip < CHIPS_PER_FRAME; chip++) {
      int i = chip % c1.length;
      chips.re[chip] = c1[i];
      chips.im[chip] = i % 2 == 0 ? c1[i] * c2[i] : -c1[i] * c2[i - 1];
    }
    return chips;
  }

  private static int parity(int bits) {
    return Integer.bitCount(bits) & 1;
  }

  private static void requireCode(int n) {
    requireInRange("uplink scrambling code", n, 0, CODES - 1);
  }
}
