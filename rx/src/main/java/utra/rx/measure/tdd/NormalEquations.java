package utra.rx.measure.tdd;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/** The complex weights with which some columns come closest to a target, by least squares. */
final class NormalEquations {
  /** Of the diagonal: more than the rounding of single precision, so columns may be alike. */
  private static final double RIDGE = 1e-6;

  private final int size;
  private final DecompositionSolver solver;

  /** {@code products} gives the sum of column j times the conjugate of column i. */
  NormalEquations(int size, BiFunction<Integer, Integer, ComplexGain> products) {
    this.size = size;
    double[][] real = new double[2 * size][2 * size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        ComplexGain product = products.apply(i, j);
        double re = i == j ? product.re() * (1 + RIDGE) + Float.MIN_NORMAL : product.re();
        double im = i == j ? 0 : product.im();
        real[i][j] = re;
        real[j][i] = re;
        real[size + i][size + j] = re;
        real[size + j][size + i] = re;
        real[size + i][j] = im;
        real[j][size + i] = im;
        real[size + j][i] = -im;
        real[i][size + j] = -im;
      }
    }
    solver = new LUDecomposition(new Array2DRowRealMatrix(real, false), 0).getSolver();
  }

  static List<ComplexGain> fit(IqBuffer target, List<IqBuffer> columns, Kernels kernels) {
    return new NormalEquations(
            columns.size(), (i, j) -> ChipSums.product(columns.get(j), columns.get(i), kernels))
        .solve(columns.stream().map(one -> ChipSums.product(target, one, kernels)).toList());
  }

  /** Takes the sum of the target times the conjugate of each column. */
  List<ComplexGain> solve(List<ComplexGain> products) {
    double[] real = new double[2 * size];
    for (int i = 0; i < size; i++) {
      real[i] = products.get(i).re();
      real[size + i] = products.get(i).im();
    }
    RealVector weights = solver.solve(new ArrayRealVector(real, false));
    return IntStream.range(0, size)
        .mapToObj(i -> new ComplexGain(weights.getEntry(i), weights.getEntry(size + i)))
        .toList();
  }
}
