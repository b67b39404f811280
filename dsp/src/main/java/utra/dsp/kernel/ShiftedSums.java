package utra.dsp.kernel;

import java.util.Arrays;

/**
 * The scalar twins that add up shifted copies of one array.
 *
 * <p>The JIT vectorises a loop only if its indices are the same, or differ by constant multiples of
 * the widest vector. So any other shift is first copied to the start of a scratch array, in blocks
 * that stay in the first-level cache.
 */
final class ShiftedSums {
  private static final int BLOCK = 1152;

  /** The advances z and w of a Golay correlator, in samples. */
  private static final int Z = 2;

  private static final int W = 16 * Z;

  /**
   * A block, and the reach of the outer sequence. With its header an array then fills whole cache
   * lines, so arrays that are made one after another lie alike in them.
   */
  private static final int ROOM = BLOCK + 15 * W + 12;

  private static final ThreadLocal<ShiftedSums> OF_THREAD =
      new ThreadLocal<>() {
        @Override
        protected ShiftedSums initialValue() {
          return new ShiftedSums();
        }
      };

  private final float[] sums = new float[ROOM];
  private final float[] first = new float[ROOM];
  private final float[] second = new float[ROOM];
  private final float[] third = new float[ROOM];

  private ShiftedSums() {}

  static ShiftedSums ofThisThread() {
    return OF_THREAD.get();
  }

  void fir(float[] x, int xAt, float[] taps, float[] y, int yAt, int n, boolean add) {
    for (int done = 0; done < n; done += BLOCK) {
      int count = Math.min(BLOCK, n - done);
      if (add) {
        System.arraycopy(y, yAt + done, sums, 0, count);
      } else {
        Arrays.fill(sums, 0, count, 0);
      }
      addTaps(x, xAt + done, taps, count);
      System.arraycopy(sums, 0, y, yAt + done, count);
    }
  }

  void golaySum(float[] x, int a, int b, int c, int minus, float[] y, int yAt, int n) {
    for (int done = 0; done < n; done += BLOCK) {
      int count = Math.min(BLOCK, n - done);
      sumFour(x, a + done, b + done, c + done, minus + done, count);
      System.arraycopy(sums, 0, y, yAt + done, count);
    }
  }

  void golayOuter(float[] x, int xAt, float[] y, int yAt, int n) {
    for (int done = 0; done < n; done += BLOCK) {
      int count = Math.min(BLOCK, n - done);
      System.arraycopy(x, xAt + done, sums, 0, count + 15 * W);
      outerPairs(sums, first, second, count + 3 * W);
      joinOuter(sums, first, second, count);
      System.arraycopy(sums, 0, y, yAt + done, count);
    }
  }

  void golayInner(float[] x, int xAt, float[] y, int yAt, int n) {
    for (int done = 0; done < n; done += BLOCK) {
      int count = Math.min(BLOCK, n - done);
      int at = xAt + done;
      sumFour(x, at, at + 2 * Z, at + 4 * Z, at + 6 * Z, count + 9 * Z);
      System.arraycopy(sums, Z, first, 0, count + 8 * Z);
      joinInner(second, sums, first, count);
      System.arraycopy(second, 0, y, yAt + done, count);
    }
  }

  private void sumFour(float[] x, int a, int b, int c, int minus, int count) {
    System.arraycopy(x, a, sums, 0, count);
    System.arraycopy(x, b, first, 0, count);
    System.arraycopy(x, c, second, 0, count);
    System.arraycopy(x, minus, third, 0, count);
    addTwoSubtractOne(sums, first, second, third, count);
  }

  private static void outerPairs(float[] x, float[] sum, float[] difference, int n) {
    for (int i = 0; i < n; i++) {
      float p = x[i] + x[i + 8 * W];
      float q = x[i + 12 * W] - x[i + 4 * W];
      sum[i] = p + q;
      difference[i] = p - q;
    }
  }

  private static void joinOuter(float[] y, float[] sum, float[] difference, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = (sum[i] + difference[i + W]) + (sum[i + 2 * W] - difference[i + 3 * W]);
    }
  }

  private static void joinInner(float[] y, float[] even, float[] odd, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = (even[i] + odd[i]) + (even[i + 8 * Z] - odd[i + 8 * Z]);
    }
  }

  private void addTaps(float[] x, int xAt, float[] taps, int count) {
    int k = 0;
    for (; k + 1 < taps.length; k += 2) {
      System.arraycopy(x, xAt + k, first, 0, count);
      System.arraycopy(x, xAt + k + 1, second, 0, count);
      addTwo(sums, first, taps[k], second, taps[k + 1], count);
    }
    if (k < taps.length) {
      System.arraycopy(x, xAt + k, first, 0, count);
      addTwo(sums, first, taps[k], first, 0, count);
    }
  }

  private static void addTwo(float[] y, float[] a, float gainA, float[] b, float gainB, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += gainA * a[i] + gainB * b[i];
    }
  }

  private static void addTwoSubtractOne(float[] y, float[] b, float[] c, float[] minus, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = (y[i] + b[i]) + (c[i] - minus[i]);
    }
  }
}
