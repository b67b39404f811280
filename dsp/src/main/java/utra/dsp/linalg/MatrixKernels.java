package utra.dsp.linalg;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.TwinChoice;

/** The hot loops of the solvers, as scalar and vector twins. They keep no state. */
public interface MatrixKernels {
  /** A multiple of every twin's {@link #lanes}. */
  int WIDEST = 16;

  /** The twins of the same kind as {@code kernels}. */
  static MatrixKernels of(Kernels kernels) {
    return kernels.isVector() && kernels.lanes() <= WIDEST
        ? TwinChoice.vectorTwins("VectorMatrixKernels", MatrixKernels.class)
        : new ScalarMatrixKernels();
  }

  int lanes();

  /** {@code out = a b}, where a has {@code depth} columns. The columns of b fill whole vectors. */
  void multiply(Matrix a, Matrix b, Matrix out, int rows, int depth, int columns);

  /**
   * One step of an elimination, in {@link #lanes} problems at once: an element of {@code work} is a
   * run of one value for each. Of the products x[k] conj(y[k]), it adds the first {@code added} and
   * subtracts the next {@code subtracted}, then multiplies by the real part of the element at
   * {@code scale}.
   */
  void dot(
      IqBuffer work, int x, int y, int added, int subtracted, int scale, IqBuffer out, int outAt);
}
