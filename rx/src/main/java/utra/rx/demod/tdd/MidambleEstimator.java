package utra.rx.demod.tdd;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import utra.core.tdd.BurstGeometry;
import utra.dsp.fft.CyclicFilter;
import utra.dsp.fft.CyclicInverse;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The joint channel estimate of all shifts of one basic midamble code (TS 25.221 5.2.3): the cyclic
 * correlation of one period with the code's inverse. It is done as a linear correlation, since the
 * FFT is faster at a power of two, and allocates nothing there.
 */
public final class MidambleEstimator {
  /** The standard has only so many midambles, and a receiver meets few of them. */
  private static final Map<List<Object>, MidambleEstimator> MADE = new ConcurrentHashMap<>();

  private final int period;
  private final CyclicFilter filter;

  /** One that is made once for all threads. The midamble must never change. */
  static MidambleEstimator shared(BurstGeometry geometry, IqBuffer midamble, Kernels kernels) {
    return MADE.computeIfAbsent(
        List.of(
            geometry.basicMidambleChips(),
            FloatBuffer.wrap(midamble.re),
            FloatBuffer.wrap(midamble.im),
            kernels),
        any -> new MidambleEstimator(geometry, midamble, kernels));
  }

  /** {@code midamble} is m(1), whole. */
  public MidambleEstimator(BurstGeometry geometry, IqBuffer midamble, Kernels kernels) {
    period = geometry.basicMidambleChips();
    IqBuffer code = midamble.copy(geometry.midambleChips() - period, period);
    IqBuffer inverse = CyclicInverse.of(code);
    IqBuffer taps = new IqBuffer(4 * Integer.highestOneBit(period - 1));
    inverse.copyTo(0, taps, 0, period);
    inverse.copyTo(0, taps, taps.length() - period, period);
    filter = new CyclicFilter(new Fft(taps.length(), kernels), taps);
  }

  /**
   * From the last P chips of a midamble field, gives P taps. Those of m(1) come first, and each
   * other shift's lie later by as much as its code is delayed.
   */
  public void estimate(IqBuffer chips, int from, IqBuffer response) {
    filter.apply(chips, from, period, response);
  }
}
