package utra.dsp.fft;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * A complex transform of a power of two, in place, in the caller's thread. It is cheap to make, may
 * be shared between threads, and allocates nothing once warm.
 */
public final class Fft {
  private static final ThreadLocal<IqBuffer> SCRATCH =
      ThreadLocal.withInitial(() -> new IqBuffer(0));

  private final int size;
  private final Kernels kernels;
  private final FftPlan plan;

  /** On the scalar twins, which suit a short job. */
  public Fft(int size) {
    this(size, Kernels.scalar());
  }

  public Fft(int size, Kernels kernels) {
    if (size < 1 || Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("the size " + size + " is not a power of two");
    }
    this.size = size;
    this.kernels = kernels;
    plan = FftPlan.of(size, kernels);
  }

  /** {@code X[k] = sum_n x[n] exp(-j 2 pi k n / size)}. */
  public void forward(IqBuffer x) {
    plan.run(x.re, x.im, scratch());
  }

  /** The inverse, unscaled: after {@link #forward} it gives the input times the size. */
  public void inverse(IqBuffer x) {
    // Swapping I and Q, before and after, turns a transform the other way.
    plan.run(x.im, x.re, scratch());
  }

  Kernels kernels() {
    return kernels;
  }

  private IqBuffer scratch() {
    if (SCRATCH.get().length() < size) {
      SCRATCH.set(new IqBuffer(size));
    }
    return SCRATCH.get();
  }
}
