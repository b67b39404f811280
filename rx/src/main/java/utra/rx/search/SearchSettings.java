package utra.rx.search;

/**
 * How widely and how hard to search.
 *
 * @param maxClockError the crystal's largest error; 1e-6 is 1 ppm
 * @param carrierHz the radio frequency that this error is taken of
 */
public record SearchSettings(double maxClockError, double carrierHz, boolean deep) {
  /**
   * The clock tried and the true one may lie at opposite ends of the range, or a little outside.
   */
  public double maxDrift() {
    return 2 * maxClockError + 1e-5;
  }
}
