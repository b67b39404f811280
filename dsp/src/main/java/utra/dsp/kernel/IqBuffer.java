package utra.dsp.kernel;

import java.util.Objects;

/** Complex samples in two planes, the layout that vectorises. */
public final class IqBuffer {
  private static final float[] ZEROS = new float[1024];
  private static final ThreadLocal<IqBuffer> SUM = ThreadLocal.withInitial(() -> new IqBuffer(1));

  public final float[] re;
  public final float[] im;

  public IqBuffer(int length) {
    re = new float[length];
    im = new float[length];
  }

  public int length() {
    return re.length;
  }

  public void clear() {
    clear(0, re.length);
  }

  public void clear(int from, int to) {
    clear(re, from, to);
    clear(im, from, to);
  }

  /** By copying, which is fast even before the JIT has compiled it. */
  public static void clear(float[] values, int from, int to) {
    Objects.checkFromToIndex(from, to, values.length);
    for (int at = from; at < to; at += ZEROS.length) {
      System.arraycopy(ZEROS, 0, values, at, Math.min(ZEROS.length, to - at));
    }
  }

  public void copyTo(int from, IqBuffer target, int at, int count) {
    System.arraycopy(re, from, target.re, at, count);
    System.arraycopy(im, from, target.im, at, count);
  }

  public IqBuffer copy(int from, int count) {
    IqBuffer copy = new IqBuffer(count);
    copyTo(from, copy, 0, count);
    return copy;
  }

  /** Fills all of {@code target}, as if this buffer repeated for ever in both directions. */
  public void repeatInto(long from, IqBuffer target) {
    int at = Math.floorMod(from, length());
    for (int done = 0; done < target.length(); at = 0) {
      int run = Math.min(length() - at, target.length() - done);
      copyTo(at, target, done, run);
      done += run;
    }
  }

  /** Adds the first {@code count} samples, times a complex gain, to {@code sum}. */
  public void addTo(float gainRe, float gainIm, IqBuffer sum, int at, int count, Kernels kernels) {
    kernels.addScaled(re, 0, gainRe, sum.re, at, count);
    kernels.addScaled(im, 0, gainRe, sum.im, at, count);
    if (gainIm != 0) {
      kernels.addScaled(im, 0, -gainIm, sum.re, at, count);
      kernels.addScaled(re, 0, gainIm, sum.im, at, count);
    }
  }

  /** The squared magnitude of one sample. */
  public float power(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  /** The sum of the squared magnitudes of {@code count} samples. */
  public float energy(int from, int count, Kernels kernels) {
    IqBuffer sum = SUM.get();
    kernels.correlate(this, from, this, from, count, sum, 0);
    return sum.re[0];
  }

  /** Mirrors the spectrum. */
  public void swapIAndQ() {
    for (int i = 0; i < re.length; i++) {
      float inPhase = re[i];
      re[i] = im[i];
      im[i] = inPhase;
    }
  }
}
