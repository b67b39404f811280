package utra.rx.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import utra.dsp.kernel.IqBuffer;

/**
 * The power of a tap that holds no path. Part of it repeats from frame to frame and does not
 * average out, so that part is measured, and gets the higher threshold that it needs.
 */
record NoiseFloor(double power, double repeatingShare, int snapshots, int repeatTerms) {
  /** Noise exceeds this multiple of its median in under 1 % of taps, even if all of it repeats. */
  private static final double EMPTY_TAP_LIMIT = 8;

  static NoiseFloor of(Snapshots snapshots, Pilot pilot) {
    float[] profile = snapshots.powerProfile(0, snapshots.taps());
    float[] sorted = profile.clone();
    Arrays.sort(sorted);
    double limit = EMPTY_TAP_LIMIT * sorted[sorted.length / 2];
    int[] empty = IntStream.range(0, profile.length).filter(tap -> profile[tap] <= limit).toArray();
    double power = Arrays.stream(empty).mapToDouble(tap -> profile[tap]).average().orElse(0);
    return new NoiseFloor(
        power,
        repeatingShare(snapshots, empty, pilot.repeatChips()),
        snapshots.count(),
        Math.min(pilot.repeatTerms(), snapshots.count()));
  }

  /** What the mean power of an empty tap exceeds with that probability. */
  double threshold(double probability) {
    return power
        * (repeatingShare * FalseAlarm.threshold(repeatTerms, probability)
            + (1 - repeatingShare) * FalseAlarm.threshold(snapshots, probability));
  }

  /** The correlation of the empty taps with those one period later. Unknown counts as all. */
  private static double repeatingShare(Snapshots snapshots, int[] emptyTaps, int repeatChips) {
    double alike = 0;
    double total = 0;
    int later = 0;
    for (int earlier = 0; earlier < snapshots.count(); earlier++) {
      long wanted = snapshots.chip(earlier) + repeatChips;
      while (later < snapshots.count() - 1 && snapshots.chip(later) < wanted) {
        later++;
      }
      if (snapshots.chip(later) != wanted) {
        continue;
      }
      IqBuffer a = snapshots.response(earlier);
      IqBuffer b = snapshots.response(later);
      double re = 0;
      double im = 0;
      for (int tap : emptyTaps) {
        re += a.re[tap] * b.re[tap] + a.im[tap] * b.im[tap];
        im += a.im[tap] * b.re[tap] - a.re[tap] * b.im[tap];
        total += (a.power(tap) + b.power(tap)) / 2;
      }
      alike += Math.hypot(re, im);
    }
    return total > 0 ? Math.min(1, alike / total) : 1;
  }
}
