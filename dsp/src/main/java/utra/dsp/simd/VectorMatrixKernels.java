package utra.dsp.simd;

import static utra.dsp.simd.Vectors.LANES;
import static utra.dsp.simd.Vectors.broadcast;
import static utra.dsp.simd.Vectors.load;
import static utra.dsp.simd.Vectors.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.linalg.Matrix;
import utra.dsp.linalg.MatrixKernels;

/** The matrix kernels on the Vector API; {@link MatrixKernels#of} loads them by name. */
public final class VectorMatrixKernels implements MatrixKernels {
  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix out, int rows, int depth, int columns) {
    for (int column = 0; column < columns; column += LANES) {
      for (int row = 0; row < rows; row += 2) {
        twoRows(a, b, out, row, Math.min(row + 1, rows - 1), depth, column);
      }
    }
  }

  /** Eight sums that do not wait for each other keep the multipliers busy. */
  private static void twoRows(
      Matrix a, Matrix b, Matrix out, int upper, int lower, int depth, int column) {
    float[] aRe = a.values().re;
    float[] aIm = a.values().im;
    float[] bRe = b.values().re;
    float[] bIm = b.values().im;
    int upperAt = a.rowStart(upper);
    int lowerAt = a.rowStart(lower);
    int step = b.rowStep();
    FloatVector upperReRe = broadcast(0);
    FloatVector upperImIm = upperReRe;
    FloatVector upperReIm = upperReRe;
    FloatVector upperImRe = upperReRe;
    FloatVector lowerReRe = upperReRe;
    FloatVector lowerImIm = upperReRe;
    FloatVector lowerReIm = upperReRe;
    FloatVector lowerImRe = upperReRe;
    for (int k = 0, at = b.rowStart(0) + column; k < depth; k++, at += step) {
      FloatVector re = load(bRe, at);
      FloatVector im = load(bIm, at);
      FloatVector factor = broadcast(aRe[upperAt + k]);
      upperReRe = multiplyAdd(factor, re, upperReRe);
      upperReIm = multiplyAdd(factor, im, upperReIm);
      factor = broadcast(aIm[upperAt + k]);
      upperImRe = multiplyAdd(factor, re, upperImRe);
      upperImIm = multiplyAdd(factor, im, upperImIm);
      factor = broadcast(aRe[lowerAt + k]);
      lowerReRe = multiplyAdd(factor, re, lowerReRe);
      lowerReIm = multiplyAdd(factor, im, lowerReIm);
      factor = broadcast(aIm[lowerAt + k]);
      lowerImRe = multiplyAdd(factor, re, lowerImRe);
      lowerImIm = multiplyAdd(factor, im, lowerImIm);
    }
    IqBuffer product = out.values();
    upperReRe.sub(upperImIm).intoArray(product.re, out.rowStart(upper) + column);
    upperReIm.add(upperImRe).intoArray(product.im, out.rowStart(upper) + column);
    lowerReRe.sub(lowerImIm).intoArray(product.re, out.rowStart(lower) + column);
    lowerReIm.add(lowerImRe).intoArray(product.im, out.rowStart(lower) + column);
  }

  @Override
  public void dot(
      IqBuffer work, int x, int y, int added, int subtracted, int scale, IqBuffer out, int outAt) {
    float[] re = work.re;
    float[] im = work.im;
    FloatVector reRe = broadcast(0);
    FloatVector imIm = reRe;
    FloatVector imRe = reRe;
    FloatVector reIm = reRe;
    int firstSubtracted = added * LANES;
    for (int k = firstSubtracted; k < firstSubtracted + subtracted * LANES; k += LANES) {
      FloatVector xRe = load(re, x + k);
      FloatVector xIm = load(im, x + k);
      FloatVector yRe = load(re, y + k);
      FloatVector yIm = load(im, y + k);
      reRe = multiplyAdd(xRe, yRe, reRe);
      imIm = multiplyAdd(xIm, yIm, imIm);
      imRe = multiplyAdd(xIm, yRe, imRe);
      reIm = multiplyAdd(xRe, yIm, reIm);
    }
    reRe = reRe.neg();
    imIm = imIm.neg();
    imRe = imRe.neg();
    reIm = reIm.neg();
    for (int k = 0; k < firstSubtracted; k += LANES) {
      FloatVector xRe = load(re, x + k);
      FloatVector xIm = load(im, x + k);
      FloatVector yRe = load(re, y + k);
      FloatVector yIm = load(im, y + k);
      reRe = multiplyAdd(xRe, yRe, reRe);
      imIm = multiplyAdd(xIm, yIm, imIm);
      imRe = multiplyAdd(xIm, yRe, imRe);
      reIm = multiplyAdd(xRe, yIm, reIm);
    }
    FloatVector factor = load(re, scale);
    reRe.add(imIm).mul(factor).intoArray(out.re, outAt);
    imRe.sub(reIm).mul(factor).intoArray(out.im, outAt);
  }
}
