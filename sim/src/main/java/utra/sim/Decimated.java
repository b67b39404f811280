package utra.sim;

import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** A signal that is made at a multiple of the recording's rate, since it is wider than that. */
final class Decimated implements Signal {
  /** Of the recording's rate. A radio's filter is 6 dB down at the edge, half-way to its stop. */
  private static final double FLAT_SHARE = 0.45;

  private static final int STEP = 2048;

  private final Signal fast;
  private final IqBuffer input;
  private final Resampler resampler;
  private final IqBuffer ready;

  /** The resampler either lowers the rate or only copies; then one sample in so many is taken. */
  private final int stride;

  private int readyCount;
  private int next;

  Decimated(Signal fast, int factor, boolean filtered) {
    this.fast = fast;
    input = new IqBuffer(factor * STEP);
    stride = filtered ? 1 : factor;
    resampler = new Resampler(factor, stride, FLAT_SHARE, 1 - FLAT_SHARE, Kernels.fastest());
    ready = new IqBuffer(resampler.maxOutput(input.length()));
  }

  @Override
  public void addTo(IqBuffer sum, int count) {
    for (int n = 0; n < count; n++, next += stride) {
      if (next == readyCount) {
        input.clear();
        fast.addTo(input, input.length());
        readyCount = resampler.process(input, 0, input.length(), ready, 0);
        next = 0;
      }
      sum.re[n] += ready.re[next];
      sum.im[n] += ready.im[next];
    }
  }
}
