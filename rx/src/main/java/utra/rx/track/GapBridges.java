package utra.rx.track;

import utra.core.SampleGap;

/**
 * Tells which stated gaps get their length in the time base. A job works through that length as
 * through samples, so a few bytes of metadata must not make it endless.
 */
final class GapBridges {
  /** In this time, two clocks that part by 0.1 ppm move a cell by four chips. */
  private static final double LONGEST_SECONDS = 10;

  /** Beyond the longest, all gaps together may last this many times the input before them. */
  private static final double MOST_A_SAMPLE = 20;

  private final double longestSamples;
  private double bridgedSamples;

  GapBridges(double rateHz) {
    longestSamples = LONGEST_SECONDS * rateHz;
  }

  /** Takes them in their order. Zeros are in the input, and so are always bridged. */
  boolean take(SampleGap gap) {
    double absent = (double) Math.max(0, gap.lostSamples() - gap.zeros());
    double left = longestSamples + MOST_A_SAMPLE * (double) gap.firstSample() - bridgedSamples;
    boolean fits = absent <= Math.min(longestSamples, left);
    bridgedSamples += fits ? absent : 0;
    return fits;
  }
}
