package utra.dsp.simd;

import static utra.dsp.simd.Vectors.LANES;
import static utra.dsp.simd.Vectors.broadcast;
import static utra.dsp.simd.Vectors.load;
import static utra.dsp.simd.Vectors.multiplyAdd;
import static utra.dsp.simd.Vectors.total;
import static utra.dsp.simd.Vectors.whole;

import jdk.incubator.vector.FloatVector;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.PolyphaseBank;

/**
 * The vector twins of the filters. Each inner loop has a small method to itself, so that the JIT
 * compiles it early and inlines every vector operation in it.
 */
final class VectorFilters {
  private static final int GROUP = 8 * LANES;

  /** Enough to share the cost of a call, and few enough that the JIT soon finds it hot. */
  private static final int ROWS_A_CALL = 16;

  private VectorFilters() {}

  static void firAdd(float[] x, int xAt, float[] taps, float[] y, int yAt, int n) {
    int i = 0;
    for (; i <= n - GROUP; i += GROUP) {
      firGroup(x, xAt + i, taps, y, yAt + i);
    }
    for (; i <= n - LANES; i += LANES) {
      firVector(x, xAt + i, taps, y, yAt + i);
    }
    for (; i < n; i++) {
      float sum = y[yAt + i];
      for (int k = 0; k < taps.length; k++) {
        sum += taps[k] * x[xAt + i + k];
      }
      y[yAt + i] = sum;
    }
  }

  private static void firGroup(float[] x, int xAt, float[] taps, float[] y, int yAt) {
    FloatVector sum0 = load(y, yAt);
    FloatVector sum1 = load(y, yAt + LANES);
    FloatVector sum2 = load(y, yAt + 2 * LANES);
    FloatVector sum3 = load(y, yAt + 3 * LANES);
    FloatVector sum4 = load(y, yAt + 4 * LANES);
    FloatVector sum5 = load(y, yAt + 5 * LANES);
    FloatVector sum6 = load(y, yAt + 6 * LANES);
    FloatVector sum7 = load(y, yAt + 7 * LANES);
    for (int k = 0; k < taps.length; k++) {
      FloatVector tap = broadcast(taps[k]);
      sum0 = multiplyAdd(tap, load(x, xAt + k), sum0);
      sum1 = multiplyAdd(tap, load(x, xAt + k + LANES), sum1);
      sum2 = multiplyAdd(tap, load(x, xAt + k + 2 * LANES), sum2);
      sum3 = multiplyAdd(tap, load(x, xAt + k + 3 * LANES), sum3);
      sum4 = multiplyAdd(tap, load(x, xAt + k + 4 * LANES), sum4);
      sum5 = multiplyAdd(tap, load(x, xAt + k + 5 * LANES), sum5);
      sum6 = multiplyAdd(tap, load(x, xAt + k + 6 * LANES), sum6);
      sum7 = multiplyAdd(tap, load(x, xAt + k + 7 * LANES), sum7);
    }
    sum0.intoArray(y, yAt);
    sum1.intoArray(y, yAt + LANES);
    sum2.intoArray(y, yAt + 2 * LANES);
    sum3.intoArray(y, yAt + 3 * LANES);
    sum4.intoArray(y, yAt + 4 * LANES);
    sum5.intoArray(y, yAt + 5 * LANES);
    sum6.intoArray(y, yAt + 6 * LANES);
    sum7.intoArray(y, yAt + 7 * LANES);
  }

  private static void firVector(float[] x, int xAt, float[] taps, float[] y, int yAt) {
    FloatVector sum = load(y, yAt);
    for (int k = 0; k < taps.length; k++) {
      sum = multiplyAdd(load(x, xAt + k), broadcast(taps[k]), sum);
    }
    sum.intoArray(y, yAt);
  }

  static void golaySum(float[] x, int a, int b, int c, int minus, float[] y, int yAt, int n) {
    int whole = whole(n);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector first = load(x, a + i).add(load(x, b + i));
      first.add(load(x, c + i).sub(load(x, minus + i))).intoArray(y, yAt + i);
    }
    for (int i = whole; i < n; i++) {
      y[yAt + i] = (x[a + i] + x[b + i]) + (x[c + i] - x[minus + i]);
    }
  }

  static void polyphase(PolyphaseBank bank, IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
    bank.requireLanes(LANES);
    int batch = bank.width == LANES ? 1 : Math.max(1, ROWS_A_CALL / bank.taps.length);
    for (int tile = 0; tile < tiles; tile += batch) {
      int from = xAt + tile * bank.tileInputs();
      int to = yAt + tile * bank.tileOutputs();
      if (bank.width == LANES) {
        narrowRows(bank, x, from, y, to);
      } else {
        for (int row = 0; row < bank.taps.length; row++) {
          wideRow(bank, row, x, from, y, to, Math.min(batch, tiles - tile));
        }
      }
    }
  }

  /** One row, in the two periods A and B of each tile. */
  private static void wideRow(
      PolyphaseBank bank, int row, IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles) {
    float[] taps = bank.taps[row];
    int period = bank.periodInputs;
    for (int tile = 0; tile < tiles; tile++) {
      int fromA = xAt + bank.firstInput[row] + 2 * tile * period;
      int toA = yAt + bank.firstOutput[row] + 2 * tile * bank.periodOutputs;
      int toB = toA + bank.periodOutputs;
      FloatVector reA0 = broadcast(0);
      FloatVector reA1 = reA0;
      FloatVector imA0 = reA0;
      FloatVector imA1 = reA0;
      FloatVector reB0 = reA0;
      FloatVector reB1 = reA0;
      FloatVector imB0 = reA0;
      FloatVector imB1 = reA0;
      int end = fromA + taps.length / (2 * LANES);
      for (int k = fromA, t = 0; k < end; k++, t += 2 * LANES) {
        FloatVector taps0 = load(taps, t);
        FloatVector taps1 = load(taps, t + LANES);
        FloatVector reA = broadcast(x.re[k]);
        FloatVector imA = broadcast(x.im[k]);
        FloatVector reB = broadcast(x.re[k + period]);
        FloatVector imB = broadcast(x.im[k + period]);
        reA0 = multiplyAdd(reA, taps0, reA0);
        reA1 = multiplyAdd(reA, taps1, reA1);
        imA0 = multiplyAdd(imA, taps0, imA0);
        imA1 = multiplyAdd(imA, taps1, imA1);
        reB0 = multiplyAdd(reB, taps0, reB0);
        reB1 = multiplyAdd(reB, taps1, reB1);
        imB0 = multiplyAdd(imB, taps0, imB0);
        imB1 = multiplyAdd(imB, taps1, imB1);
      }
      reA0.intoArray(y.re, toA);
      reA1.intoArray(y.re, toA + LANES);
      imA0.intoArray(y.im, toA);
      imA1.intoArray(y.im, toA + LANES);
      reB0.intoArray(y.re, toB);
      reB1.intoArray(y.re, toB + LANES);
      imB0.intoArray(y.im, toB);
      imB1.intoArray(y.im, toB + LANES);
    }
  }

  /** Every row, in the three periods of a tile. */
  private static void narrowRows(PolyphaseBank bank, IqBuffer x, int xAt, IqBuffer y, int yAt) {
    int inputs = bank.periodInputs;
    int outputs = bank.periodOutputs;
    for (int row = 0; row < bank.taps.length; row++) {
      float[] taps = bank.taps[row];
      int from = xAt + bank.firstInput[row];
      int to = yAt + bank.firstOutput[row];
      FloatVector re0 = broadcast(0);
      FloatVector im0 = re0;
      FloatVector re1 = re0;
      FloatVector im1 = re0;
      FloatVector re2 = re0;
      FloatVector im2 = re0;
      int end = from + taps.length / LANES;
      for (int k = from, t = 0; k < end; k++, t += LANES) {
        FloatVector tap = load(taps, t);
        re0 = multiplyAdd(broadcast(x.re[k]), tap, re0);
        im0 = multiplyAdd(broadcast(x.im[k]), tap, im0);
        re1 = multiplyAdd(broadcast(x.re[k + inputs]), tap, re1);
        im1 = multiplyAdd(broadcast(x.im[k + inputs]), tap, im1);
        re2 = multiplyAdd(broadcast(x.re[k + 2 * inputs]), tap, re2);
        im2 = multiplyAdd(broadcast(x.im[k + 2 * inputs]), tap, im2);
      }
      re0.intoArray(y.re, to);
      im0.intoArray(y.im, to);
      re1.intoArray(y.re, to + outputs);
      im1.intoArray(y.im, to + outputs);
      re2.intoArray(y.re, to + 2 * outputs);
      im2.intoArray(y.im, to + 2 * outputs);
    }
  }

  static void interpolate(
      IqBuffer x, int xAt, float[] taps, float[] slopes, float fraction, IqBuffer out, int outAt) {
    FloatVector between = broadcast(fraction);
    FloatVector sumRe = broadcast(0);
    FloatVector sumIm = sumRe;
    int whole = whole(taps.length);
    for (int k = 0; k < whole; k += LANES) {
      FloatVector tap = multiplyAdd(load(slopes, k), between, load(taps, k));
      sumRe = multiplyAdd(load(x.re, xAt + k), tap, sumRe);
      sumIm = multiplyAdd(load(x.im, xAt + k), tap, sumIm);
    }
    float re = total(sumRe);
    float im = total(sumIm);
    for (int k = whole; k < taps.length; k++) {
      float tap = taps[k] + fraction * slopes[k];
      re += tap * x.re[xAt + k];
      im += tap * x.im[xAt + k];
    }
    out.re[outAt] = re;
    out.im[outAt] = im;
  }
}
