package utra.dsp.kernel;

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

  /** Until the search or the analysis that asks for it ends. */
  JOB;

  public IqBuffer iq(int length) {
    return (IqBuffer) BufferPool.take(this, ArrayKind.IQ, length);
  }

  public float[] floats(int length) {
    return (float[]) BufferPool.take(this, ArrayKind.FLOATS, length);
  }

  public double[] doubles(int length) {
    return (double[]) BufferPool.take(this, ArrayKind.DOUBLES, length);
  }

  public byte[] bytes(int length) {
    return (byte[]) BufferPool.take(this, ArrayKind.BYTES, length);
  }
}
