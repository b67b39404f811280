package utra.lab.file;

import java.util.ArrayList;
import java.util.List;
import utra.core.SampleGap;
import utra.core.SampleSource;

/** A source's gaps, where they lie in a recording that is made from it. */
public final class CarriedGaps {
  /** Far beyond any recording, and within what a gap may have. */
  private static final double MOST_SAMPLES = 0x1p58;

  private CarriedGaps() {}

  /**
   * Those between two samples of the source.
   *
   * @param ratio the output's samples for each of the source's
   * @param delaySamples of the output
   */
  public static List<SampleGap> of(
      SampleSource source, long first, long end, double ratio, double delaySamples) {
    List<SampleGap> carried = new ArrayList<>();
    double leftOut = 0;
    for (SampleGap gap :
        source.gaps().stream().flatMap(one -> one.within(first, end).stream()).toList()) {
      long from = whole((double) gap.firstSample() * ratio + delaySamples);
      long zeros = whole((double) gap.endSample() * ratio + delaySamples) - from;
      // The sum is rounded, so that the errors of many gaps do not add up.
      long before = whole(leftOut);
      leftOut += (double) Math.max(0, gap.lostSamples() - gap.zeros()) * ratio;
      long lost = gap.lostSamples() == 0 ? 0 : zeros + whole(leftOut) - before;
      carried.add(new SampleGap(from, zeros, lost, gap.exact()));
    }
    return carried;
  }

  private static long whole(double samples) {
    return Math.round(Math.max(0, Math.min(MOST_SAMPLES, samples)));
  }
}
