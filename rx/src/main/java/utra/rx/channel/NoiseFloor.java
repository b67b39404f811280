package utra.rx.channel;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/**
 * The power of a tap that holds no path. Part of it repeats from frame to frame, and bursts put it
 * into a few snapshots. Neither averages out, so both are measured, and get the higher threshold
 * that they need.
 */
final class NoiseFloor {
  /** Noise exceeds this multiple of its median in under 1 % of taps, even if all of it repeats. */
  private static final double EMPTY_TAP_LIMIT = 8;

  /** Two snapshots of 256 chips that have nothing in common seem to share up to this. */
  private static final double CHANCE_SHARE = 0.1;

  private final double power;
  private final double repeatingShare;
  private final int repeatTerms;
  private final double[] powerBySnapshot;
  private final double[] repeatingByPlace;

  /** Sums over the snapshots that lie whole periods apart. */
  private static final class Place {
    double power;
    double pairedPower;
    double alike;

    double repeatingPower(double shareIfUnpaired) {
      return power
          * Math.max(CHANCE_SHARE, pairedPower > 0 ? alike / pairedPower : shareIfUnpaired);
    }
  }

  NoiseFloor(Snapshots snapshots, Pilot pilot) {
    float[] profile = snapshots.powerProfile(0, snapshots.taps());
    // 1 for a tap that holds no path, else 0.
    float[] empty = Buffers.STEP.floats(profile.length);
    power = markEmpty(profile, empty);

    powerBySnapshot = new double[snapshots.count()];
    Arrays.setAll(powerBySnapshot, snapshot -> energy(snapshots.response(snapshot), empty));
    Collection<Place> places = places(snapshots, powerBySnapshot, empty, pilot.repeatChips());
    double alike = 0;
    double paired = 0;
    for (Place place : places) {
      alike += place.alike;
      paired += place.pairedPower;
    }
    // Unknown counts as all.
    double share = paired > 0 ? Math.min(1, alike / paired) : 1;
    repeatingShare = share;
    repeatingByPlace = places.stream().mapToDouble(place -> place.repeatingPower(share)).toArray();
    repeatTerms = Math.min(pilot.repeatTerms(), snapshots.count());
  }

  double power() {
    return power;
  }

  /** What the mean power of an empty tap exceeds with that probability. */
  double threshold(double probability) {
    double repeating =
        Math.max(
            FalseAlarm.threshold(repeatTerms, probability),
            FalseAlarm.threshold(repeatingByPlace, probability));
    return power
        * (repeatingShare * repeating
            + (1 - repeatingShare) * FalseAlarm.threshold(powerBySnapshot, probability));
  }

  /** Returns the mean power of the taps that it marks. */
  private static double markEmpty(float[] profile, float[] empty) {
    double limit = EMPTY_TAP_LIMIT * Medians.of(profile);
    double sum = 0;
    int count = 0;
    for (int tap = 0; tap < profile.length; tap++) {
      if (profile[tap] <= limit) {
        empty[tap] = 1;
        sum += profile[tap];
        count++;
      }
    }
    return sum / Math.max(count, 1);
  }

  /** Correlates the empty taps with those one period later. */
  private static Collection<Place> places(
      Snapshots snapshots, double[] powers, float[] emptyTaps, int repeatChips) {
    Map<Integer, Place> places = new TreeMap<>();
    int later = 0;
    for (int earlier = 0; earlier < snapshots.count(); earlier++) {
      long wanted = snapshots.chip(earlier) + repeatChips;
      Place place = places.computeIfAbsent(Math.floorMod(wanted, repeatChips), any -> new Place());
      place.power += powers[earlier];
      while (later < snapshots.count() - 1 && snapshots.chip(later) < wanted) {
        later++;
      }
      if (snapshots.chip(later) == wanted) {
        place.pairedPower += (powers[earlier] + powers[later]) / 2;
        place.alike += likeness(snapshots.response(earlier), snapshots.response(later), emptyTaps);
      }
    }
    return places.values();
  }

  private static double energy(IqBuffer response, float[] weights) {
    double sum = 0;
    for (int tap = 0; tap < weights.length; tap++) {
      sum += weights[tap] * response.power(tap);
    }
    return sum;
  }

  private static double likeness(IqBuffer a, IqBuffer b, float[] weights) {
    double re = 0;
    double im = 0;
    for (int tap = 0; tap < weights.length; tap++) {
      re += weights[tap] * (a.re[tap] * b.re[tap] + a.im[tap] * b.im[tap]);
      im += weights[tap] * (a.im[tap] * b.re[tap] - a.re[tap] * b.im[tap]);
    }
    return Math.hypot(re, im);
  }
}
