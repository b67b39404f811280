package utra.rx.measure.tdd;

import java.util.Arrays;
import java.util.List;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotChannels;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;

/** Tells how many shifts K of one basic code a slot with no description uses. */
final class FamilyChoice {
  /** More shifts must explain this much more, since they also leave shorter windows. */
  private static final double BETTER_FIT = 1.002;

  /** A beam's paths may lie this far before and after the beacon's, and no other midamble's do. */
  private static final int BEAM_EARLY_CHIPS = 2;

  private static final int BEAM_LATE_CHIPS = 5;

  /** The tails of other midambles' pulses add less than this there. */
  private static final double MORE_WITH_BEAM = 1.02;

  private static final int USUAL_SHIFTS = 8;

  private FamilyChoice() {}

  /**
   * The family that puts most power on one delay among the beacon's paths, and has room for all. Of
   * equals, one with more shifts wins if a beam shows near those paths in them.
   */
  static MidambleFamily bestFit(
      SlotChips loaded, List<MidambleFamily> rivals, SlotClock.Place place) {
    MidambleFamily best = rivals.get(0);
    double bestPower = 0;
    double bestNear = 0;
    for (MidambleFamily family : rivals) {
      if (rivals.size() > 1 && family.windowChips() > place.latestChips() + 1) {
        SlotChannels channels = loaded.estimate(family);
        int from = (int) Math.round(place.earliestChips());
        int to = (int) Math.round(place.latestChips());
        double onTime = onTime(channels, family, from, to);
        double near = near(channels, family, place);
        boolean holdsBeam =
            BETTER_FIT * onTime > bestPower
                && near > MORE_WITH_BEAM * bestNear
                && family.windowChips() > to - from + BEAM_EARLY_CHIPS + BEAM_LATE_CHIPS;
        if (onTime > BETTER_FIT * bestPower || holdsBeam) {
          best = family;
          bestPower = onTime;
          bestNear = near;
        }
      }
    }
    return orUsual(best, bestNear, loaded, rivals, place);
  }

  /**
   * Beams with delays of their own can line up by chance in a wrong K. The usual one is likelier.
   */
  private static MidambleFamily orUsual(
      MidambleFamily best,
      double bestNear,
      SlotChips loaded,
      List<MidambleFamily> rivals,
      SlotClock.Place place) {
    return rivals.stream()
        .filter(usual -> usual.shifts() == USUAL_SHIFTS && best.shifts() != USUAL_SHIFTS)
        .filter(usual -> !SeenBeam.allOf(loaded.estimate(best), best, false).isEmpty())
        .filter(usual -> MORE_WITH_BEAM * near(loaded.estimate(usual), usual, place) > bestNear)
        .findAny()
        .orElse(best);
  }

  private static double near(SlotChannels channels, MidambleFamily family, SlotClock.Place place) {
    int from = (int) Math.round(place.earliestChips()) - BEAM_EARLY_CHIPS;
    int to = (int) Math.round(place.latestChips()) + BEAM_LATE_CHIPS;
    return Arrays.stream(powers(channels, family, from, to)).sum();
  }

  /** The most power that the active midambles together have on one delay of a range. */
  static double onTime(SlotChannels channels, MidambleFamily family, int from, int to) {
    return Arrays.stream(powers(channels, family, from, to)).max().orElseThrow();
  }

  private static double[] powers(SlotChannels channels, MidambleFamily family, int from, int to) {
    double[] powers = new double[to - from + 1];
    for (int k = 1; k <= family.geometry().shifts(); k++) {
      for (int delay = from; delay <= to && channels.isActive(k); delay++) {
        powers[delay - from] += ResponseTaps.tapPower(channels.response(k), delay);
      }
    }
    return powers;
  }
}
