package utra.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.dsp.kernel.Signals.assertClose;
import static utra.dsp.kernel.Signals.noise;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The oracle of the vector twins, against the definitions. */
class ScalarKernelsTest {
  private static final Kernels SCALAR = Kernels.scalar();

  @Property(seed = "1", tries = 60)
  void firIsTheSlidingDotProduct(
      @ForAll @IntRange(max = 2500) int n,
      @ForAll @IntRange(min = 1, max = 51) int length,
      @ForAll @IntRange(max = 9) int at) {
    float[] x = noise(n + length + at, 1).re;
    float[] taps = noise(length, 2).re;
    IqBuffer actual = noise(n + 5, 3);
    IqBuffer expected = noise(n + 5, 3);
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += (double) taps[k] * x[at + i + k];
      }
      expected.re[3 + i] = (float) sum;
      expected.im[3 + i] += (float) sum;
    }
    SCALAR.fir(x, at, taps, actual.re, 3, n);
    SCALAR.firAdd(x, at, taps, actual.im, 3, n);
    assertClose(actual, expected, 2e-5);
  }

  @Example
  void complexKernelsFollowTheirFormulas() {
    IqBuffer a = second(1, 2);
    IqBuffer b = second(3, -5);
    IqBuffer out = new IqBuffer(3);
    SCALAR.multiply(a, 1, b, 1, out, 0, 1);
    SCALAR.multiplyScaled(a, 1, b, 1, 0, 2, out, 1, 1);
    SCALAR.correlate(a, 1, b, 1, 1, out, 2);
    assertThat(out.re).containsExactly(13, -2, -7);
    assertThat(out.im).containsExactly(1, 26, 11);
  }

  @Example
  void realKernelsFollowTheirFormulas() {
    float[] x = {1, 2, 4, 8, 16, 32, 64};
    float[] y = {100, 100, 100};
    SCALAR.weightedPower(second(3, 4), 1, x, 2, y, 0, 1);
    SCALAR.addScaled(x, 3, 0.5f, y, 1, 1);
    SCALAR.golaySum(x, 0, 2, 5, 3, y, 2, 1);
    assertThat(y).containsExactly(100, 104, 29);
    assertThat(SCALAR.sum(x, 1, 6)).isEqualTo(126);
  }

  private static IqBuffer second(float re, float im) {
    IqBuffer x = new IqBuffer(2);
    x.re[1] = re;
    x.im[1] = im;
    return x;
  }
}
