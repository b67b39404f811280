package utra.rx.content;

/**
 * A chip rate as the stated sample rate makes it appear.
 *
 * @param doubt the share by which it may be off
 * @param nominalHz the standard's chip rate that the signal most likely has
 * @param framed whether it repeats after as many chips as a signal of that rate does
 */
public record ChipRate(double hz, double doubt, double nominalHz, boolean framed) {
  /** The most that a search allows a crystal. */
  public static final double MOST_CLOCK_ERROR = 100e-6;

  /** The stated sample rate over the true one. */
  public double factor() {
    return hz / nominalHz;
  }

  /** Whether it is further from the nominal rate than such a crystal would put it. */
  public boolean isOffByOver(double clockError) {
    return Math.abs(factor() - 1) > clockError + doubt;
  }
}
