package utra.dsp.kernel;

/**
 * The hot loops. Each has a scalar twin and a Vector API twin, which agree up to rounding.
 *
 * <p>An instance may be shared between threads, and allocates nothing once warm. An output must not
 * overlap an input unless the method says so.
 */
public interface Kernels {
  /** The plain Java twins: the test oracle, the fallback, and the faster ones in a cold JVM. */
  static Kernels scalar() {
    return ScalarKernels.INSTANCE;
  }

  /** The vector twins if this JVM has the module {@code jdk.incubator.vector}, else the scalar. */
  static Kernels fastest() {
    return TwinChoice.fastest();
  }

  /** The twins that finish a job of this size first. Size alone decides, so results repeat. */
  static Kernels forJob(double multiplyAdds) {
    return multiplyAdds < TwinChoice.BREAK_EVEN_MULTIPLY_ADDS ? scalar() : fastest();
  }

  /** The floats in a vector; 1 for the scalar twins. */
  int lanes();

  default boolean isVector() {
    return lanes() > 1;
  }

  /** {@code y[yAt+i] = sum_k taps[k] * x[xAt+i+k]} for {@code i < n}. */
  void fir(float[] x, int xAt, float[] taps, float[] y, int yAt, int n);

  /** As {@link #fir}, but adds to {@code y}. */
  void firAdd(float[] x, int xAt, float[] taps, float[] y, int yAt, int n);

  /** The complex product {@code out = a * b}; in place on {@code a} if wanted. */
  void multiply(IqBuffer a, int aAt, IqBuffer b, int bAt, IqBuffer out, int outAt, int n);

  /** The complex product {@code out = a * (b * gain)}; in place on {@code a} if wanted. */
  void multiplyScaled(
      IqBuffer a,
      int aAt,
      IqBuffer b,
      int bAt,
      float gainRe,
      float gainIm,
      IqBuffer out,
      int outAt,
      int n);

  /** {@code out = |x|^2 * weights}. */
  void weightedPower(IqBuffer x, int xAt, float[] weights, int wAt, float[] out, int outAt, int n);

  /** {@code y += gain * x}. */
  void addScaled(float[] x, int xAt, float gain, float[] y, int yAt, int n);

  /** {@code y += gain * x}, all complex. */
  void addTimes(IqBuffer x, int xAt, float gainRe, float gainIm, IqBuffer y, int yAt, int n);

  /** {@code out[outAt] = sum x * conj(ref)}. */
  void correlate(IqBuffer x, int xAt, IqBuffer ref, int refAt, int n, IqBuffer out, int outAt);

  /** The sum of {@code n} values. */
  float sum(float[] x, int xAt, int n);

  /** {@code y[yAt+i] = x[a+i] + x[b+i] + x[c+i] - x[minus+i]}: a Golay sequence of length four. */
  void golaySum(float[] x, int a, int b, int c, int minus, float[] y, int yAt, int n);

  /** Correlates with the outer signs of a {@code GolayCorrelator}, which lie 32 samples apart. */
  void golayOuter(float[] x, int xAt, float[] y, int yAt, int n);

  /** The same with its inner signs, which lie 2 samples apart. */
  void golayInner(float[] x, int xAt, float[] y, int yAt, int n);

  /** {@code y[yAt+4i+r] = x[r*rowStep+i]} for {@code r < 4}; {@code n} fills whole vectors. */
  void interleave4(float[] x, int rowStep, float[] y, int yAt, int n);

  /** {@code y[i] = x[xAt+2i]} for {@code i < n}. */
  void everyOther(float[] x, int xAt, float[] y, int n);

  /**
   * {@code y[i] = x[2i] + x[2i+1]} and {@code y[half+i] = x[2i] - x[2i+1]} for {@code i < half}:
   * one stage of a Hadamard transform. Each half fills whole vectors.
   */
  void hadamardStage(float[] x, float[] y, int half);

  /** The mean of those of the first {@code n} values that are at most {@code limit}; else 0. */
  float meanUpTo(float[] x, int n, float limit);

  /** Runs a pass that was laid out for these kernels' {@link #lanes}. */
  void radix4(FftPass pass, float[] xRe, float[] xIm, float[] yRe, float[] yIm);

  /** The sum of two halves, then their difference; in place if wanted. Each fills whole vectors. */
  void radix2(float[] x, float[] y, int half);

  /** Runs whole tiles of a bank that was laid out for these kernels' {@link #lanes}. */
  void polyphase(PolyphaseBank bank, IqBuffer x, int xAt, IqBuffer y, int yAt, int tiles);

  /** {@code out[outAt] = sum_k (taps[k] + fraction * slopes[k]) * x[xAt+k]}. */
  void interpolate(
      IqBuffer x, int xAt, float[] taps, float[] slopes, float fraction, IqBuffer out, int outAt);

  /**
   * Rounds samples {@code from} up to {@code to}, times {@code gain}, to interleaved integers, at
   * the same sample positions of {@code out}.
   *
   * @return the samples whose I or Q had to be clipped
   */
  int quantise(IqBuffer in, int from, int to, float gain, IntegerFormat format, byte[] out);

  /** The reverse of {@link #quantise}. */
  void dequantise(byte[] in, int from, int to, IntegerFormat format, IqBuffer out);

  /** Counts the samples whose I or Q is not strictly between {@code low} and {@code high}. */
  int countOutside(IqBuffer x, int from, int to, float low, float high);
}
