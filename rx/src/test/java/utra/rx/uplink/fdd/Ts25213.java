package utra.rx.uplink.fdd;

import utra.rx.channel.ComplexGain;

/** The uplink's codes, written from the text of TS 25.213, with none of the product's shortcuts. */
final class Ts25213 {
  /** Table 3. */
  static final String[] SIGNATURES = {
    "++++++++++++++++", "+-+-+-+-+-+-+-+-", "++--++--++--++--", "+--++--++--++--+",
    "++++----++++----", "+-+--+-++-+--+-+", "++----++++----++", "+--+-++-+--+-++-",
    "++++++++--------", "+-+-+-+--+-+-+-+", "++--++----++--++", "+--++--+-++--++-",
    "++++--------++++", "+-+--+-+-+-++-+-", "++----++--++++--", "+--+-++--++-+--+"
  };

  private static final int SHIFT = 16777232;
  private static final int LENGTH = SHIFT + 4096 + 38400;

  private final byte[] z = new byte[LENGTH];

  /** 4.3.2.2: both sequences are run all the way to the shifted one. */
  Ts25213(int n) {
    byte[] y = new byte[LENGTH];
    for (int i = 0; i < 25; i++) {
      z[i] = (byte) (i == 24 ? 1 : n >> i & 1);
      y[i] = 1;
    }
    for (int i = 0; i + 25 < LENGTH; i++) {
      z[i + 25] = (byte) ((z[i + 3] + z[i]) % 2);
      y[i + 25] = (byte) ((y[i + 3] + y[i + 2] + y[i + 1] + y[i]) % 2);
    }
    for (int i = 0; i < LENGTH; i++) {
      z[i] ^= y[i];
    }
  }

  static int signature(int s, int i) {
    return SIGNATURES[s].charAt(i % 16) == '+' ? 1 : -1;
  }

  /** 4.3.1.1: code 2k repeats its parent k, and code 2k + 1 negates the repeat. */
  static int ovsf(int sf, int k, int i) {
    return sf == 1 ? 1 : ovsf(sf / 2, k / 2, i % (sf / 2)) * (k % 2 == 1 && i >= sf / 2 ? -1 : 1);
  }

  /** 4.3.2.2. */
  ComplexGain longCode(int i) {
    int c2 = 1 - 2 * z[2 * (i / 2) + SHIFT];
    return new ComplexGain(1, (i % 2 == 0 ? 1 : -1) * c2).times(c1(i));
  }

  /** 4.3.2.5. */
  ComplexGain messageCode(int i) {
    return longCode(i + 4096);
  }

  /** 4.3.3.1. */
  ComplexGain preamble(int s, int k) {
    return ComplexGain.polar(Math.PI / 4 + Math.PI / 2 * k).times(c1(k) * signature(s, k));
  }

  private int c1(int i) {
    return 1 - 2 * z[i];
  }
}
