package utra.dsp.fft;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The orthonormal DCT-II of any length, of I and of Q. Since 2kn = k^2 + n^2 - (k-n)^2, it is a
 * convolution with a chirp (Bluestein), which an FFT of a power of two does. For one thread.
 */
public final class CosineTransform {
  private final int length;
  private final Kernels kernels;
  private final IqBuffer ofValues;
  private final IqBuffer ofTerms;
  private final CyclicFilter filter;
  private final IqBuffer work;

  public CosineTransform(int length, Kernels kernels) {
    this.length = length;
    this.kernels = kernels;
    ofValues = new IqBuffer(length);
    ofTerms = new IqBuffer(length);
    work = new IqBuffer(length);
    int size = Integer.highestOneBit(4 * length - 1);
    IqBuffer taps = new IqBuffer(size);
    for (int n = 0; n < length; n++) {
      put(1, (long) n * n, ofValues, n);
      put(Math.sqrt((n == 0 ? 1.0 : 2.0) / length), (long) n * n + n, ofTerms, n);
      taps.re[n] = ofValues.re[n];
      taps.im[n] = -ofValues.im[n];
      taps.re[-n & (size - 1)] = taps.re[n];
      taps.im[-n & (size - 1)] = taps.im[n];
    }
    filter = new CyclicFilter(new Fft(size, kernels), taps);
  }

  /** Term k is the correlation with {@code cos(pi k (n + 1/2) / length)}, at unit energy. */
  public IqBuffer forward(IqBuffer values) {
    return transform(values, ofValues, ofTerms);
  }

  public IqBuffer inverse(IqBuffer terms) {
    return transform(terms, ofTerms, ofValues);
  }

  private IqBuffer transform(IqBuffer in, IqBuffer before, IqBuffer after) {
    IqBuffer out = new IqBuffer(length);
    transform(in.re, before, after, out.re);
    transform(in.im, before, after, out.im);
    return out;
  }

  private void transform(float[] in, IqBuffer before, IqBuffer after, float[] out) {
    work.clear();
    System.arraycopy(in, 0, work.re, 0, length);
    kernels.multiply(work, 0, before, 0, work, 0, length);
    filter.apply(work, 0, length, work);
    kernels.multiply(work, 0, after, 0, work, 0, length);
    System.arraycopy(work.re, 0, out, 0, length);
  }

  /** A cycle has four times the length in steps. */
  private void put(double size, long steps, IqBuffer out, int at) {
    double radians = -Math.PI * (double) (steps % (4L * length)) / (2 * length);
    out.re[at] = (float) (size * Math.cos(radians));
    out.im[at] = (float) (size * Math.sin(radians));
  }
}
