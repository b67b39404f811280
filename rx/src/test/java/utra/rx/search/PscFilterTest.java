package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import utra.core.code.SyncCodes;
import utra.dsp.filter.GolayCorrelator;
import utra.dsp.kernel.Kernels;

class PscFilterTest {
  /** The samples are small integers, so that every order of addition gives the same sum. */
  @Property(seed = "1", tries = 40)
  void theGolayFormIsThePlainCorrelation(
      @ForAll @IntRange(max = 9000) int n,
      @ForAll @IntRange(max = 19) int xAt,
      @ForAll @IntRange(max = 19) int yAt) {
    Random random = new Random(n);
    float[] x = new float[xAt + n + 510];
    for (int i = 0; i < x.length; i++) {
      x[i] = random.nextInt(2001) - 1000;
    }
    float[] psc = SyncCodes.psc();
    float[] expected = new float[yAt + n + 20];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < psc.length; k++) {
        expected[yAt + i] += psc[k] * x[xAt + i + 2 * k];
      }
    }
    for (Kernels kernels : List.of(Kernels.scalar(), Kernels.fastest())) {
      float[] actual = new float[expected.length];
      new GolayCorrelator(kernels).apply(x, xAt, actual, yAt, n);
      assertThat(actual).isEqualTo(expected);
    }
  }
}
