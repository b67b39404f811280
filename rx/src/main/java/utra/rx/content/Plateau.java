package utra.rx.content;

/** A stretch of the spectrum that stands over what lies to both sides, as recorded. */
record Plateau(double centreHz, double widthHz) {
  /** No radio filters much more away than this leaves of its rate. */
  private static final double LEAST_PASSBAND_SHARE = 0.4;

  /** A radio's filter is symmetric, but its gain may tilt. */
  private static final double CENTRED_SHARE = 0.04;

  /** Whether a radio's filter could have made it of noise. */
  boolean mayBePassband(double rateHz) {
    return widthHz > LEAST_PASSBAND_SHARE * rateHz && isCentredOn(0, rateHz);
  }

  boolean isCentredOn(double hz, double rateHz) {
    return Math.abs(Math.IEEEremainder(hz - centreHz, rateHz)) < CENTRED_SHARE * widthHz;
  }

  boolean holds(double hz, double rateHz) {
    return Math.abs(Math.IEEEremainder(hz - centreHz, rateHz)) < widthHz / 2;
  }

  /** Whether the two overlap and are about as wide. */
  boolean isLike(Plateau other, double rateHz) {
    return (holds(other.centreHz, rateHz) || other.holds(centreHz, rateHz))
        && Math.max(widthHz, other.widthHz) < 1.15 * Math.min(widthHz, other.widthHz);
  }
}
