package utra.dsp.linalg;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;

/**
 * Solves (A'A + ridge I) x = A'y by Cholesky's method, for one small matrix A in each lane.
 *
 * <p>Each column of A, and each y, is stored as a row, followed by its row of the factor. So
 * forming A'A, factoring it and substituting are all the same sum of products. Further rows hold
 * the factor's inverse, which gives both x and the diagonal of the inverse matrix.
 */
final class RidgeTile {
  private static final int ONE = 0;

  private final MatrixKernels kernels;
  private final int lanes;
  private final int equations;
  private final int sides;
  private int unknowns;
  private IqBuffer work = new IqBuffer(0);

  /** Each A has {@code equations} rows, and is solved for {@code sides} vectors y. */
  RidgeTile(MatrixKernels kernels, int equations, int sides) {
    this.kernels = kernels;
    this.equations = equations;
    this.sides = sides;
    lanes = kernels.lanes();
  }

  void resize(int unknowns) {
    this.unknowns = unknowns;
    if (work.length() < inverse(unknowns, 0)) {
      work = new IqBuffer(inverse(unknowns, 0));
      Arrays.fill(work.re, ONE, ONE + lanes, 1);
    }
  }

  /** Moves a view to where a column of A belongs: a row for each equation, a column a lane. */
  Matrix column(int unknown, Matrix view) {
    return view.over(work, row(unknown), lanes);
  }

  /** The same for a vector y. */
  Matrix side(int side, Matrix view) {
    return column(unknowns + side, view);
  }

  void factor(float ridge) {
    for (int j = 0; j < unknowns; j++) {
      int pivot = inverse(j, j);
      kernels.dot(work, row(j), row(j), equations, j, ONE, work, pivot);
      for (int at = pivot; at < pivot + lanes; at++) {
        float rest = work.re[at];
        // Only rounding can make it negative.
        work.re[at] = 1 / (float) Math.sqrt(rest > 0 ? rest + ridge : ridge);
        work.im[at] = 0;
      }
      for (int i = j + 1; i < unknowns + sides; i++) {
        kernels.dot(work, row(i), row(j), equations, j, pivot, work, lower(i, j));
      }
      for (int i = 0; i < j; i++) {
        kernels.dot(work, inverse(i, i), lower(j, i), 0, j - i, pivot, work, inverse(i, j));
      }
    }
  }

  /** Writes one element of x, for every lane. */
  void solution(int side, int unknown, IqBuffer out, int at) {
    int substituted = lower(unknowns + side, unknown);
    kernels.dot(work, substituted, inverse(unknown, unknown), unknowns - unknown, 0, ONE, out, at);
  }

  /** Writes one element of the diagonal of the inverse of A'A + ridge I, for every lane. */
  void inverseDiagonal(int unknown, IqBuffer out, int at) {
    int from = inverse(unknown, unknown);
    kernels.dot(work, from, from, unknowns - unknown, 0, ONE, out, at);
  }

  private int row(int i) {
    return (1 + i * (equations + unknowns)) * lanes;
  }

  private int lower(int i, int j) {
    return row(i) + (equations + j) * lanes;
  }

  private int inverse(int i, int j) {
    return row(unknowns + sides) + (i * unknowns + j) * lanes;
  }
}
