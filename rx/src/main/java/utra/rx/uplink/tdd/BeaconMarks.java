package utra.rx.uplink.tdd;

import java.util.List;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Window;

/** Tells a beacon from a UE's burst with the same code, by the SCH on it or the DwPTS after it. */
final class BeaconMarks {
  /** Of each burst and marker. */
  private static final double FALSE_ALARM = 1e-9;

  /** Against the burst. An echo or a spur of a UE's may look like a marker under this. */
  private static final double LEAST_POWER = 0.005;

  /** The middle of the silence before a marker that lies after the burst. */
  private static final int GAP_FROM_CHIPS = 28;

  private static final int GAP_CHIPS = 24;

  private BeaconMarks() {}

  static boolean areIn(
      Window window, UplinkAligner.Fitted fit, List<SchBurst> markers, UplinkAligner aligner) {
    BurstSums sums = new BurstSums(window.kernels());
    IqBuffer error = fit.error();
    for (SchBurst marker : markers) {
      int at = marker.startChip();
      int length = marker.chips().length();
      if (at < error.length()) {
        IqBuffer under = error.copy(at, Math.min(length, error.length() - at));
        if (holds(under, marker, LEAST_POWER * sums.power(fit.ideal()), sums)) {
          return true;
        }
      } else {
        IqBuffer gap = aligner.sample(window, fit.clock(), at - GAP_FROM_CHIPS, GAP_CHIPS);
        if (holds(aligner.sample(window, fit.clock(), at, length), marker, sums.power(gap), sums)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean holds(IqBuffer chips, SchBurst marker, double leastPower, BurstSums sums) {
    double power = sums.correlation(marker.chips(), 0, chips).power();
    double chance = BurstSums.chanceShare(FALSE_ALARM, chips.length()) * sums.power(chips);
    return power > Math.max(leastPower, chance);
  }
}
