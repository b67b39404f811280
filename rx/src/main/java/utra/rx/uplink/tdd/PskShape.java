package utra.rx.uplink.tdd;

import utra.dsp.kernel.IqBuffer;

/**
 * A constellation, with its phase against the midamble. Quarter turns leave each as it is, so the
 * codes' multipliers w do not matter. One point lies in the first octant, and the rest mirror it.
 */
public enum PskShape {
  /** TS 25.223 5.2.1. */
  QPSK(4, 0),
  /** As some generators send it at 1.28 Mcps. */
  DIAGONAL_QPSK(4, Math.PI / 4),
  /** TS 25.223 6.2.2. */
  PSK8(8, Math.PI / 8);

  private final int points;
  private final float cosine;
  private final float sine;

  PskShape(int points, double radians) {
    this.points = points;
    cosine = (float) Math.cos(radians);
    sine = (float) Math.sin(radians);
  }

  /** The information in a symbol. */
  double nats() {
    return Math.log(points);
  }

  /** From a point to the nearest border of its decision, squared. */
  double marginPower() {
    return Math.pow(Math.sin(Math.PI / points), 2);
  }

  /** The mean part of some symbols that lies along the nearest point of each. */
  double amplitude(IqBuffer symbols, int from, int count) {
    float sum = 0;
    float difference = 0;
    for (int i = from; i < from + count; i++) {
      float across = Math.abs(symbols.re[i]);
      float up = Math.abs(symbols.im[i]);
      sum += across + up;
      difference += Math.abs(across - up);
    }
    return ((cosine + sine) * sum + (cosine - sine) * difference) / (2.0 * count);
  }

  /** A new buffer with the nearest point of each symbol. */
  IqBuffer nearest(IqBuffer symbols, int from, int count) {
    IqBuffer decided = symbols.copy(from, count);
    for (int i = 0; i < count; i++) {
      boolean flat = Math.abs(decided.re[i]) > Math.abs(decided.im[i]);
      decided.re[i] = Math.copySign(flat ? cosine : sine, decided.re[i]);
      decided.im[i] = Math.copySign(flat ? sine : cosine, decided.im[i]);
    }
    return decided;
  }
}
