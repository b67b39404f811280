package utra.core.code;

/** The powers of j, in which the standard states most of its complex factors. */
public final class QuarterTurns {
  private static final float[] COSINE = {1, 0, -1, 0};

  private QuarterTurns() {}

  /** The real part of j to the power {@code turns}. */
  public static float re(int turns) {
    return COSINE[turns & 3];
  }

  /** The imaginary part of j to the power {@code turns}. */
  public static float im(int turns) {
    return COSINE[(turns - 1) & 3];
  }
}
