package utra.dsp.linalg;

import utra.dsp.kernel.IqBuffer;

/** The plain Java twins. */
final class ScalarMatrixKernels implements MatrixKernels {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix out, int rows, int depth, int columns) {
    IqBuffer left = a.values();
    IqBuffer right = b.values();
    int step = b.rowStep();
    for (int i = 0; i < rows; i++) {
      int row = a.rowStart(i);
      for (int j = 0; j < columns; j++) {
        float re = 0;
        float im = 0;
        for (int k = 0, at = b.rowStart(0) + j; k < depth; k++, at += step) {
          re += left.re[row + k] * right.re[at] - left.im[row + k] * right.im[at];
          im += left.re[row + k] * right.im[at] + left.im[row + k] * right.re[at];
        }
        out.values().re[out.rowStart(i) + j] = re;
        out.values().im[out.rowStart(i) + j] = im;
      }
    }
  }

  @Override
  public void dot(
      IqBuffer work, int x, int y, int added, int subtracted, int scale, IqBuffer out, int outAt) {
    float re = 0;
    float im = 0;
    for (int k = 0; k < added + subtracted; k++) {
      float sign = k < added ? 1 : -1;
      re += sign * (work.re[x + k] * work.re[y + k] + work.im[x + k] * work.im[y + k]);
      im += sign * (work.im[x + k] * work.re[y + k] - work.re[x + k] * work.im[y + k]);
    }
    out.re[outAt] = re * work.re[scale];
    out.im[outAt] = im * work.re[scale];
  }
}
