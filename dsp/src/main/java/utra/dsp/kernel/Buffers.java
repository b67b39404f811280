package utra.dsp.kernel;

import java.util.Arrays;

/**
 * Zeroed arrays that are needed only for a known time. Where a {@link BufferPool} lends to the
 * thread they are its own, and are used again after that time; elsewhere they are simply new. So
 * none may be put in a result, a cache or anything else that lives longer.
 */
public enum Buffers {
  /**
   * Until the step that asks for it ends: the work on one capture, or a {@link BufferPool#step}.
   */
  STEP,

  /** Until the search or the analysis that asks for it ends, or a {@link BufferPool#job}. */
  JOB;

  public IqBuffer iq(int length) {
    return (IqBuffer) BufferPool.take(this, ArrayKind.IQ, length);
  }

  /** A copy of {@code count} samples. */
  public IqBuffer copy(IqBuffer samples, int from, int count) {
    IqBuffer copy = iq(count);
    samples.copyTo(from, copy, 0, count);
    return copy;
  }

  public float[][] rows(int rows, int length) {
    float[][] all = new float[rows][];
    Arrays.setAll(all, row -> floats(length));
    return all;
  }

  public float[][][] rows(int planes, int rows, int length) {
    float[][][] all = new float[planes][][];
    Arrays.setAll(all, plane -> rows(rows, length));
    return all;
  }

  public float[] floats(int length) {
    return (float[]) BufferPool.take(this, ArrayKind.FLOATS, length);
  }

  public double[] doubles(int length) {
    return (double[]) BufferPool.take(this, ArrayKind.DOUBLES, length);
  }

  public int[] ints(int length) {
    return (int[]) BufferPool.take(this, ArrayKind.INTS, length);
  }

  public byte[] bytes(int length) {
    return (byte[]) BufferPool.take(this, ArrayKind.BYTES, length);
  }
}
