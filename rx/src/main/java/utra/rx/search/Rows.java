package utra.rx.search;

/**
 * Loops over the first {@code n} values of rows. The JIT vectorises a loop only if all its arrays
 * have the same index, so a shifted row is copied first. Unlike the Vector API, these are fast
 * early in a short run.
 */
public final class Rows {
  private Rows() {}

  /** {@code y += x}. */
  public static void add(float[] y, float[] x, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += x[i];
    }
  }

  /** {@code y[i] += x[from+i]}, where {@code x} may be {@code y}. */
  public static void addShifted(float[] y, float[] x, int from, float[] scratch, int n) {
    System.arraycopy(x, from, scratch, 0, n);
    add(y, scratch, n);
  }

  /** {@code y *= x}. */
  public static void multiply(float[] y, float[] x, int n) {
    for (int i = 0; i < n; i++) {
      y[i] *= x[i];
    }
  }

  /** {@code y = a b + c d}. */
  public static void products(float[] y, float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  /** {@code y += a b + c d}. */
  public static void addProducts(float[] y, float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a[i] * b[i] + c[i] * d[i];
    }
  }

  /** The upper row becomes the sum of the two, and the lower their difference. */
  public static void butterfly(float[] upper, float[] lower, int n) {
    for (int i = 0; i < n; i++) {
      float a = upper[i];
      float b = lower[i];
      upper[i] = a + b;
      lower[i] = a - b;
    }
  }

  /** Multiplies a complex row by {@code cos + j sin}. */
  public static void rotate(float[] re, float[] im, float cos, float sin, int n) {
    for (int i = 0; i < n; i++) {
      float a = re[i];
      float b = im[i];
      re[i] = a * cos - b * sin;
      im[i] = a * sin + b * cos;
    }
  }

  /** {@code y += a + b + c}. */
  public static void addThree(float[] y, float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = (y[i] + a[i]) + (b[i] + c[i]);
    }
  }

  /** The first index from {@code from} whose value is above the floor, or else {@code to}. */
  public static int nextAbove(float[] x, int from, int to, float floor) {
    for (int i = from; i < to; i++) {
      if (x[i] > floor) {
        return i;
      }
    }
    return to;
  }
}
