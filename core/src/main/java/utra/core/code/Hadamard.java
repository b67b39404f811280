package utra.core.code;

import utra.dsp.kernel.IqBuffer;

/** The matrices H(2n) = [H(n) H(n); H(n) -H(n)], from which the OVSF codes and the SSCs come. */
public final class Hadamard {
  private Hadamard() {}

  /** A row of +1 and -1, counted from 0. The size is a power of two. */
  public static float[] row(int size, int index) {
    float[] row = new float[size];
    for (int i = 0; i < size; i++) {
      row[i] = entry(index, i);
    }
    return row;
  }

  /** It is the same in every matrix that is large enough. */
  public static float entry(int row, int column) {
    return Integer.bitCount(row & column) % 2 == 0 ? 1 : -1;
  }

  /** Multiplies the matrix that has these rows by H from the left, in place. */
  public static void transform(IqBuffer[] rows) {
    for (int span = 1; span < rows.length; span *= 2) {
      stage(rows, span);
    }
  }

  /** One of the transform's stages, which may come in any order: that of rows so far apart. */
  public static void stage(IqBuffer[] rows, int span) {
    for (int i = 0; i < rows.length; i++) {
      if ((i & span) == 0) {
        butterfly(rows[i].re, rows[i + span].re);
        butterfly(rows[i].im, rows[i + span].im);
      }
    }
  }

  /** Both arrays take the same index, the one form that the JIT vectorises by itself. */
  private static void butterfly(float[] upper, float[] lower) {
    for (int i = 0; i < upper.length; i++) {
      float a = upper[i];
      float b = lower[i];
      upper[i] = a + b;
      lower[i] = a - b;
    }
  }
}
