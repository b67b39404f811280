package utra.dsp.filter;

import java.math.BigInteger;
import java.util.function.DoubleUnaryOperator;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Streams {@code y[j] = sum_n x[n] * pulse(j * inRate / outRate + halfSpan - n)}.
 *
 * <p>Output {@code j} is made as soon as input {@code floor(j * inRate / outRate) + 2 * halfSpan}
 * has come, and does not depend on how the input is split into blocks.
 */
abstract class RateConverter {
  /** About this many inputs are filtered at a time, so that they stay in the cache. */
  static final int CHUNK = 1024;

  /** A ratio with larger terms has too many phases to keep the taps of each. */
  private static final int LARGEST_TERM = 2048;

  /** The inputs that outputs to come still need, from index 0. */
  final IqBuffer window;

  /** How many inputs the window holds. */
  int held;

  final int capacity;

  /** A subclass may read {@code slack} samples past the capacity, to give them zero weight. */
  RateConverter(int capacity, int slack) {
    this.capacity = capacity;
    window = new IqBuffer(capacity + slack);
  }

  /** The pulse is over time in input samples, and is zero beyond {@code halfSpan}. */
  static RateConverter of(
      DoubleUnaryOperator pulse, int halfSpan, double inRateHz, double outRateHz, Kernels kernels) {
    if (!(outRateHz > 0 && inRateHz > 0 && inRateHz <= 2 * halfSpan * outRateHz)
        || Double.isInfinite(outRateHz)) {
      throw new IllegalArgumentException("cannot go from " + inRateHz + " Hz to " + outRateHz);
    }
    long in = (long) inRateHz;
    long out = (long) outRateHz;
    if ((double) in == inRateHz && (double) out == outRateHz) {
      long common = BigInteger.valueOf(in).gcd(BigInteger.valueOf(out)).longValue();
      if (Math.max(in, out) / common <= LARGEST_TERM) {
        return new RationalConverter(
            TiledFilter.of(pulse, halfSpan, (int) (out / common), (int) (in / common), kernels),
            2 * halfSpan);
      }
    }
    return new InterpolatingConverter(pulse, halfSpan, inRateHz, outRateHz, kernels);
  }

  /** Takes {@code count} inputs, and returns the number of outputs made. */
  int process(IqBuffer in, int from, int count, IqBuffer out, int outAt) {
    int made = 0;
    int taken = 0;
    while (taken < count) {
      int run = Math.min(count - taken, capacity - held);
      in.copyTo(from + taken, window, held, run);
      held += run;
      taken += run;
      made += drain(out, outAt + made);
    }
    return made;
  }

  /**
   * Makes every output that the window allows, discards the spent inputs, and returns the count.
   */
  abstract int drain(IqBuffer out, int outAt);

  final void discard(int inputs) {
    held -= inputs;
    window.copyTo(inputs, window, 0, held);
  }
}
