package utra.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;

/** Seeded test signals, and comparisons of them. */
public final class Signals {
  public static final List<Kernels> TWINS = List.of(Kernels.scalar(), Kernels.fastest());

  private Signals() {}

  /** I and Q uniform between -1 and 1. */
  public static IqBuffer noise(int length, long seed) {
    Random random = new Random(seed);
    IqBuffer x = new IqBuffer(length);
    for (int i = 0; i < length; i++) {
      x.re[i] = 2 * random.nextFloat() - 1;
      x.im[i] = 2 * random.nextFloat() - 1;
    }
    return x;
  }

  /** A tone of unit magnitude, with phase 0 at sample 0. */
  public static IqBuffer tone(int length, double cyclesPerSample) {
    IqBuffer x = new IqBuffer(length);
    for (int i = 0; i < length; i++) {
      x.re[i] = (float) Math.cos(2 * Math.PI * cyclesPerSample * i);
      x.im[i] = (float) Math.sin(2 * Math.PI * cyclesPerSample * i);
    }
    return x;
  }

  /** The greatest distance between samples {@code from} up to {@code to}; NaN if any is. */
  public static double distance(IqBuffer a, IqBuffer b, int from, int to) {
    double worst = 0;
    for (int i = from; i < to; i++) {
      worst = Math.max(worst, Math.hypot(a.re[i] - b.re[i], a.im[i] - b.im[i]));
    }
    return worst;
  }

  public static void assertClose(IqBuffer actual, IqBuffer expected, double tolerance) {
    assertThat(actual.length()).isEqualTo(expected.length());
    assertThat(distance(actual, expected, 0, expected.length())).isBetween(0.0, tolerance);
  }
}
