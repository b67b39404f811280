package utra.dsp.fft;

import utra.dsp.kernel.IqBuffer;

/** Spectra of short blocks under a Hann window. For one thread at a time. */
public final class HannSpectrum {
  private final Fft fft;
  private final float[] window;
  private final IqBuffer bins;

  public HannSpectrum(int size) {
    fft = new Fft(size);
    bins = new IqBuffer(size);
    window = new float[size];
    // The window's mean square is 3/8.
    double scale = Math.sqrt(8.0 / 3) / size;
    for (int n = 0; n < size; n++) {
      window[n] = (float) (scale * (1 - Math.cos(2 * Math.PI * n / size)) / 2);
    }
  }

  /** From 0 Hz up, good until the next call. The bins' powers add up to the block's mean power. */
  public IqBuffer of(IqBuffer samples, int from) {
    for (int n = 0; n < window.length; n++) {
      bins.re[n] = window[n] * samples.re[from + n];
      bins.im[n] = window[n] * samples.im[from + n];
    }
    fft.forward(bins);
    return bins;
  }

  /** Adds each bin's power in a block to {@code sums}. */
  public void addPower(IqBuffer samples, int from, float[] sums) {
    IqBuffer spectrum = of(samples, from);
    for (int bin = 0; bin < window.length; bin++) {
      sums[bin] += spectrum.power(bin);
    }
  }
}
