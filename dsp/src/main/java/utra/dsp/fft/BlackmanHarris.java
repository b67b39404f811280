package utra.dsp.fft;

/** The four-term window whose side lobes are 92 dB down. A tone reaches 4 lines to each side. */
public final class BlackmanHarris {
  /** The variance of a tone's spectrum under it, in lines squared. */
  public static final double TONE_VARIANCE = 0.619;

  private BlackmanHarris() {}

  /** It is 1 at {@code size / 2}. */
  public static float[] window(int size) {
    float[] window = new float[size];
    for (int n = 0; n < size; n++) {
      double once = Math.cos(2 * Math.PI * n / size);
      double twice = 2 * once * once - 1;
      double thrice = 2 * once * twice - once;
      window[n] = (float) (0.35875 - 0.48829 * once + 0.14128 * twice - 0.01168 * thrice);
    }
    return window;
  }
}
