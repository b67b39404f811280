package utra.dsp.fft;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** A complex transform, in place on interleaved I and Q, in the caller's thread. */
public final class Fft {
  static {
    // Otherwise JTransforms starts threads for large sizes, and they keep the JVM alive.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final FloatFFT_1D transform;

  /** The size must be a power of two: at other sizes JTransforms allocates on every call. */
  public Fft(int size) {
    if (size < 1 || Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("the size " + size + " is not a power of two");
    }
    transform = new FloatFFT_1D(size);
  }

  /** {@code X[k] = sum_n x[n] exp(-j 2 pi k n / size)}. */
  public void forward(float[] interleaved) {
    transform.complexForward(interleaved);
  }

  /** The inverse, unscaled: after {@link #forward} it gives the input times the size. */
  public void inverse(float[] interleaved) {
    transform.complexInverse(interleaved, false);
  }
}
