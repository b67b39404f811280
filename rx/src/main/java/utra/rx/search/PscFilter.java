package utra.rx.search;

import java.util.List;
import utra.dsp.filter.GolayCorrelator;
import utra.dsp.filter.GolayCorrelator.Sum;
import utra.dsp.filter.GolayCorrelator.Term;
import utra.dsp.kernel.Kernels;

/**
 * The filter matched to the primary synchronisation code, at two samples a chip. For one thread at
 * a time.
 *
 * <p>The PSC is a generalised hierarchical Golay sequence (TS 25.223 7.1): 16 copies of the
 * sequence a, each with a sign. With z an advance of one chip and w = z^16,
 *
 * <pre>
 * a     = (1 + z + z^8 - z^9) (1 + z^2 + z^4 - z^6)
 * signs = (1 + w^8) (1 + w + w^2 - w^3) + (w^12 - w^4) (1 - w + w^2 + w^3)
 * </pre>
 *
 * <p>That takes 15 additions a sample in place of 255.
 */
public final class PscFilter {
  /** The advances z and w, in samples. */
  private static final int Z = 2;

  private static final int W = 16 * Z;

  private static final List<List<Sum>> LAYERS =
      List.of(
          List.of(Sum.of(0, W, 2 * W, 3 * W), Sum.of(0, 2 * W, 3 * W, W)),
          List.of(
              new Sum(new Term(0, 0), new Term(0, 8 * W), new Term(1, 12 * W), new Term(1, 4 * W))),
          List.of(Sum.of(0, Z, 8 * Z, 9 * Z)),
          List.of(Sum.of(0, 2 * Z, 4 * Z, 6 * Z)));

  private final GolayCorrelator correlator;

  public PscFilter(Kernels kernels) {
    correlator = new GolayCorrelator(LAYERS, kernels);
  }

  /**
   * Filters I or Q: {@code y[yAt+i] = sum_k psc[k] * x[xAt+i+2k]} for {@code i < n}, where the 256
   * chips of the PSC are +1 or -1. It reads {@code n + 510} samples.
   */
  public void apply(float[] x, int xAt, float[] y, int yAt, int n) {
    correlator.apply(x, xAt, y, yAt, n);
  }
}
