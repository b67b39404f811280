package utra.core.tdd;

import utra.core.code.QuarterTurns;

/** How bits become symbols of magnitude 1. Each option says which it has. */
public enum Modulation {
  QPSK("qpsk", Qpsk.BITS_PER_SYMBOL),
  PSK8("8psk", 3);

  /** TS 25.223 6.2.2: the phase of 000 to 111, in units of pi/8. */
  private static final int[] PSK8_PHASES = {11, 9, 5, 7, 13, 15, 3, 1};

  private static final float[] COSINES = new float[16];
  private static final float LONG = (float) Math.cos(Math.PI / 8);
  private static final float SHORT = (float) Math.sin(Math.PI / 8);

  static {
    for (int phase = 0; phase < COSINES.length; phase++) {
      COSINES[phase] =
          phase % 4 == 0 ? QuarterTurns.re(phase / 4) : (float) Math.cos(phase * Math.PI / 8);
    }
  }

  private final String id;
  private final int bitsPerSymbol;

  Modulation(String id, int bitsPerSymbol) {
    this.id = id;
    this.bitsPerSymbol = bitsPerSymbol;
  }

  /** The name in cell files and JSON. */
  public String id() {
    return id;
  }

  public int bitsPerSymbol() {
    return bitsPerSymbol;
  }

  /**
   * The real part of a symbol times j^quarterTurns. Its bits are read as a number, the first
   * highest.
   */
  public float re(int bits, int quarterTurns) {
    return COSINES[phase(bits, quarterTurns) & 15];
  }

  /** The imaginary part of the same. */
  public float im(int bits, int quarterTurns) {
    return COSINES[(phase(bits, quarterTurns) - 4) & 15];
  }

  /**
   * Writes the log-likelihood ratios of a symbol that was sent times j^quarterTurns: positive for
   * 0, and from the nearest point on either side.
   *
   * @param weight the symbol's amplitude over the variance of the noise
   */
  public void demap(float re, float im, int quarterTurns, float weight, float[] soft, int at) {
    if (this == QPSK) {
      Qpsk.demap(re, im, quarterTurns, weight, soft, at);
      return;
    }
    float x = re * QuarterTurns.re(quarterTurns) + im * QuarterTurns.im(quarterTurns);
    float y = im * QuarterTurns.re(quarterTurns) - re * QuarterTurns.im(quarterTurns);
    // The first bit is 1 on the right, the second at the top, and the third near the real axis.
    float across = Math.abs(x);
    float up = Math.abs(y);
    float flat = LONG * across + SHORT * up;
    float steep = SHORT * across + LONG * up;
    float nearest = flat > steep ? flat : steep;
    soft[at] = 2 * weight * Math.copySign(nearest - (LONG * up - SHORT * across), -x);
    soft[at + 1] = 2 * weight * Math.copySign(nearest - (LONG * across - SHORT * up), -y);
    soft[at + 2] = 2 * weight * (steep - flat);
  }

  private int phase(int bits, int quarterTurns) {
    return 4 * quarterTurns + (this == QPSK ? 4 * Qpsk.turns(bits) : PSK8_PHASES[bits]);
  }
}
