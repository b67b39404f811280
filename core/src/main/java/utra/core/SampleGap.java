package utra.core;

import java.util.Optional;

/**
 * Samples that were lost before they reached a source, as that source states it.
 *
 * @param firstSample where they belong, among the samples that the source gives
 * @param zeros how many of its samples from there on only stand in for them; 0 if they are left out
 * @param lostSamples how many were lost; 0 if that is not known
 * @param exact false if that number is unknown or an estimate, so that the timing may jump here
 */
public record SampleGap(long firstSample, long zeros, long lostSamples, boolean exact) {
  /** Far above any recording, and low enough that no sum of them overflows. */
  private static final long MOST_SAMPLES = 1L << 60;

  /**
   * Checks the numbers.
   *
   * @throws IllegalArgumentException if one is negative, or over 2^60
   */
  public SampleGap {
    if (Math.min(firstSample, Math.min(zeros, lostSamples)) < 0
        || Math.max(firstSample, Math.max(zeros, lostSamples)) > MOST_SAMPLES) {
      throw new IllegalArgumentException("a gap's place and lengths are from 0 to 2^60");
    }
  }

  /** The source's first sample after it. */
  public long endSample() {
    return firstSample + zeros;
  }

  /** As a source of only the samples from {@code from} up to {@code to} has it, if at all. */
  public Optional<SampleGap> within(long from, long to) {
    if (endSample() <= from || firstSample >= to) {
      return Optional.empty();
    }
    long start = Math.max(firstSample, from);
    long kept = Math.min(endSample(), to) - start;
    long lost = Math.max(0, lostSamples - (zeros - kept));
    return Optional.of(new SampleGap(start - from, kept, lost, exact));
  }
}
