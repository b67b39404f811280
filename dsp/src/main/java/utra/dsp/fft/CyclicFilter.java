package utra.dsp.fft;

import utra.dsp.kernel.IqBuffer;

/**
 * Cyclic convolution with fixed taps, by FFT. It may be shared between threads, and allocates
 * nothing once warm.
 */
public final class CyclicFilter {
  private static final ThreadLocal<IqBuffer> WORK = ThreadLocal.withInitial(() -> new IqBuffer(0));

  private final Fft fft;
  private final IqBuffer spectrum;

  /** There are as many taps as the transform has points. */
  public CyclicFilter(Fft fft, IqBuffer taps) {
    this.fft = fft;
    int size = taps.length();
    spectrum = new IqBuffer(size);
    taps.addTo(1f / size, 0, spectrum, 0, size, fft.kernels());
    fft.forward(spectrum);
  }

  /** A correlator: output n is the sum of input n+i times the conjugate of reference i. */
  public static CyclicFilter matchedTo(IqBuffer reference, float gain, Fft fft, int size) {
    IqBuffer taps = new IqBuffer(size);
    for (int i = 0; i < reference.length(); i++) {
      taps.re[Math.floorMod(-i, size)] = gain * reference.re[i];
      taps.im[Math.floorMod(-i, size)] = -gain * reference.im[i];
    }
    return new CyclicFilter(fft, taps);
  }

  /** Pads {@code count} samples with zeros, and fills {@code out} with the start of the result. */
  public void apply(IqBuffer in, int from, int count, IqBuffer out) {
    int size = spectrum.length();
    if (WORK.get().length() < size) {
      WORK.set(new IqBuffer(size));
    }
    IqBuffer work = WORK.get();
    in.copyTo(from, work, 0, count);
    work.clear(count, size);
    fft.forward(work);
    fft.kernels().multiply(work, 0, spectrum, 0, work, 0, size);
    fft.inverse(work);
    work.copyTo(0, out, 0, out.length());
  }
}
