package utra.core.code;

/** The powers of j, in which the standard states most of its complex factors. */
public final class QuarterTurns {
  private static final float[] COSINE = {1, 0, -1, 0};

  private QuarterTurns() {}

  /** The real part of j to the power {@code quarterTurns}. */
  public static float re(int quarterTurns) {
    return COSINE[quarterTurns & 3];
  }

  /** The imaginary part of j to the power {@code quarterTurns}. */
  public static float im(int quarterTurns) {
    return COSINE[(quarterTurns - 1) & 3];
  }
}
