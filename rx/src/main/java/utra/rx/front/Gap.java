package utra.rx.front;

/**
 * Samples that are missing from the input, whoever tells of them.
 *
 * @param firstSample where they belong in the input
 * @param zeros the input's samples from there on that stand in for them
 * @param samples their true number
 */
public record Gap(long firstSample, long zeros, long samples) {
  /** With nothing in their place. */
  public Gap(long firstSample, long samples) {
    this(firstSample, 0, samples);
  }

  long endSample() {
    return firstSample + zeros;
  }
}
