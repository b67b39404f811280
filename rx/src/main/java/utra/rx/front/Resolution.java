package utra.rx.front;

import utra.core.SampleFormat;
import utra.dsp.kernel.IqBuffer;

/**
 * How finely a recording's values are rounded. A converter of 12 bits may have written it in 16.
 *
 * @param name such as "cs8" or "12 bits"
 * @param step against full scale; 0 for floats
 */
public record Resolution(String name, double step) {
  private static final int CHUNK = 2048;
  private static final int MOST_BITS = 16;
  private static final int LEAST_BITS = 8;

  public static Resolution of(SampleFormat format) {
    double step =
        switch (format) {
          case CS8, CU8 -> 0x1p-7;
          case CS16 -> 0x1p-15;
          case CF32 -> 0;
        };
    return new Resolution(format.id(), step);
  }

  /** This one, or the coarser one on whose steps all the samples lie. */
  public Resolution asUsedIn(Excerpt excerpt) {
    IqBuffer chunk = new IqBuffer(CHUNK);
    int codes = 0;
    for (int at = 0; at + CHUNK <= excerpt.length() && (codes & 1) == 0; at += CHUNK) {
      excerpt.read(at, chunk);
      for (int i = 0; i < CHUNK; i++) {
        codes |= code(chunk.re[i]) | code(chunk.im[i]);
      }
    }
    int bits = Math.max(LEAST_BITS, MOST_BITS - Integer.numberOfTrailingZeros(codes));
    double used = Math.scalb(2.0, -bits);
    return codes != 0 && bits < MOST_BITS && used > step
        ? new Resolution(bits + " bits", used)
        : this;
  }

  /** The power that rounding adds: a twelfth of a step squared, in I and in Q. */
  public double noise() {
    return step * step / 6;
  }

  /** In 16 bits; odd for a value between their steps. */
  private static int code(float value) {
    float scaled = 0x1p15f * value;
    return scaled == Math.rint(scaled) ? (int) scaled : 1;
  }
}
