package utra.rx.measure.tdd;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/** The complex weights with which some columns come closest to a target, by least squares. */
final class NormalEquations {
  /** Of the diagonal: more than the rounding of single precision, so columns may be alike. */
  private static final double RIDGE = 1e-6;

  private final int size;

  /** The factors L D L^H, by rows: L lies under the diagonal, and the real D on it. */
  private final double[] re;

  private final double[] im;

  /** {@code products} gives the sum of column j times the conjugate of column i. */
  NormalEquations(int size, BiFunction<Integer, Integer, ComplexGain> products) {
    this.size = size;
    re = Buffers.STEP.doubles(size * size);
    im = Buffers.STEP.doubles(size * size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        ComplexGain product = products.apply(column, row);
        factor(row, column, product.re(), -product.im());
      }
      factor(row, row, products.apply(row, row).re() * (1 + RIDGE) + Float.MIN_NORMAL, 0);
    }
  }

  /** Takes one entry of the matrix, once those above it and to its left are factored. */
  private void factor(int row, int column, double entryRe, double entryIm) {
    double restRe = entryRe;
    double restIm = entryIm;
    for (int k = 0; k < column; k++) {
      int own = row * size + k;
      int other = column * size + k;
      restRe -= diagonal(k) * (re[own] * re[other] + im[own] * im[other]);
      restIm -= diagonal(k) * (im[own] * re[other] - re[own] * im[other]);
    }
    double divisor = column == row ? 1 : diagonal(column);
    re[row * size + column] = restRe / divisor;
    im[row * size + column] = restIm / divisor;
  }

  private double diagonal(int row) {
    return re[row * size + row];
  }

  static List<ComplexGain> fit(IqBuffer target, List<IqBuffer> columns, Kernels kernels) {
    return new NormalEquations(
            columns.size(), (i, j) -> ChipSums.product(columns.get(j), columns.get(i), kernels))
        .solve(columns.stream().map(one -> ChipSums.product(target, one, kernels)).toList());
  }

  /** Takes the sum of the target times the conjugate of each column. */
  List<ComplexGain> solve(List<ComplexGain> products) {
    double[] x = new double[size];
    double[] y = new double[size];
    for (int row = 0; row < size; row++) {
      x[row] = products.get(row).re();
      y[row] = products.get(row).im();
      for (int k = 0, at = row * size; k < row; k++, at++) {
        x[row] -= re[at] * x[k] - im[at] * y[k];
        y[row] -= re[at] * y[k] + im[at] * x[k];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      x[row] /= diagonal(row);
      y[row] /= diagonal(row);
      for (int k = row + 1, at = k * size + row; k < size; k++, at += size) {
        x[row] -= re[at] * x[k] + im[at] * y[k];
        y[row] -= re[at] * y[k] - im[at] * x[k];
      }
    }
    return IntStream.range(0, size).mapToObj(i -> new ComplexGain(x[i], y[i])).toList();
  }
}
