package utra.dsp.fft;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;

/** Cyclic convolution with fixed taps, by FFT. It allocates nothing once built. */
public final class CyclicFilter {
  private final Fft fft;
  private final float[] spectrum;
  private final float[] work;

  /** There are as many taps as the transform has points. */
  public CyclicFilter(Fft fft, IqBuffer taps) {
    this.fft = fft;
    int size = taps.length();
    spectrum = new float[2 * size];
    work = new float[2 * size];
    for (int i = 0; i < size; i++) {
      spectrum[2 * i] = taps.re[i] / size;
      spectrum[2 * i + 1] = taps.im[i] / size;
    }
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
    for (int i = 0; i < count; i++) {
      work[2 * i] = in.re[from + i];
      work[2 * i + 1] = in.im[from + i];
    }
    Arrays.fill(work, 2 * count, work.length, 0);
    fft.forward(work);
    for (int i = 0; i < work.length; i += 2) {
      float re = work[i] * spectrum[i] - work[i + 1] * spectrum[i + 1];
      work[i + 1] = work[i] * spectrum[i + 1] + work[i + 1] * spectrum[i];
      work[i] = re;
    }
    fft.inverse(work);
    for (int i = 0; i < out.length(); i++) {
      out.re[i] = work[2 * i];
      out.im[i] = work[2 * i + 1];
    }
  }
}
