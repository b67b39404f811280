package utra.dsp.filter;

import utra.dsp.fft.CyclicFilter;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Keeps one range of complex frequencies, with no delay. It works by FFT, so it may be steep. */
public final class BandPass {
  private static final double ATTENUATION_DB = 64;

  private final int reach;
  private final CyclicFilter filter;
  private final IqBuffer block;
  private final IqBuffer filtered;

  /** All are in cycles a sample. At each edge, the middle of its transition, the gain is a half. */
  public BandPass(double lowEdge, double highEdge, double transition, Kernels kernels) {
    reach = (int) Math.ceil(KaiserWindow.span(ATTENUATION_DB, transition) / 2);
    int size = 16 * Integer.highestOneBit(reach);
    KaiserWindow window = KaiserWindow.forAttenuation(ATTENUATION_DB);
    double width = highEdge - lowEdge;
    IqBuffer taps = new IqBuffer(size);
    for (int k = -reach; k <= reach; k++) {
      double tap = width * RootRaisedCosine.sinc(width * k) * window.at((double) k / reach);
      double radians = Math.PI * (lowEdge + highEdge) * k;
      taps.re[k & (size - 1)] = (float) (tap * Math.cos(radians));
      taps.im[k & (size - 1)] = (float) (tap * Math.sin(radians));
    }
    filter = new CyclicFilter(new Fft(size, kernels), taps);
    block = new IqBuffer(size);
    filtered = new IqBuffer(size);
  }

  /** Filters the first {@code count} samples in place, as if zeros lay before and after them. */
  public void apply(IqBuffer samples, int count) {
    int step = block.length() - 2 * reach;
    block.clear(0, reach);
    for (int at = 0; at < count; at += step) {
      int taken = Math.min(step + reach, count - at);
      samples.copyTo(at, block, reach, taken);
      filter.apply(block, 0, reach + taken, filtered);
      filtered.copyTo(reach, samples, at, Math.min(step, taken));
      block.copyTo(step, block, 0, reach);
    }
  }
}
