package utra.rx.search;

import utra.rx.front.Notches;
import utra.rx.search.Bins.Stretch;

/**
 * Places a carrier by fitting the raised cosine to its edges. The fit is in decibels, where a
 * roll-off is steep beside what echoes do. Frequencies are in chip rates.
 *
 * @param density the top's, above the floor
 * @param hasCarriersWidth false for what is clearly wider or narrower, such as LTE
 */
record OutlineFit(double centre, double density, boolean hasCarriersWidth) {
  private static final double STEP = 0.005;
  private static final int STEPS = 40;

  /** The fit takes the top from here outwards. */
  private static final double SHOULDER = 0.2;

  /** No floor is flatter than this share, whatever the noise. */
  private static final double LEAST_SPREAD = 0.05;

  /** Two edges that fit this much better apart, in twice the log likelihood, are not one's own. */
  private static final double DISAGREEMENT = 9;

  /** Here a carrier has 0.15 of its top, and LTE of 5 MHz all of it. */
  private static final double SKIRT_FROM = 0.54;

  private static final double SKIRT_TO = 0.57;
  private static final double MOST_SKIRT = 0.5;

  /** At this share of its top, LTE of 3 MHz is 0.7 wide, and a carrier with an echo over 0.85. */
  private static final double RIM = 0.05;

  private static final double NARROWEST = 0.78;

  /** A carrier is given the benefit of so much noise. */
  private static final double DOUBT_SIGMAS = 2;

  static OutlineFit of(Outline rough) {
    Outline closer = new Outline(rough.bins(), place(rough));
    Outline outline = closer.sigmas() > 0 ? closer : rough;
    Outline placed = new Outline(rough.bins(), place(outline));
    double floor = outline.flank(outline.hasEdge(-1) ? -1 : 1).floor();
    return new OutlineFit(
        placed.centre(), outline.level() - floor, !isWide(placed, outline) && !isNarrow(outline));
  }

  /** Where a radio's filter has cut into the carrier, the inner edge alone tells. */
  private static double place(Outline outline) {
    int inner = outline.centre() > 0 ? -1 : 1;
    double[] inside = misfits(outline, inner);
    double[] outside = misfits(outline, -inner);
    double[] both = new double[inside.length];
    for (int i = 0; i < both.length; i++) {
      both[i] = inside[i] + outside[i];
    }
    int byInner = least(inside);
    int byOuter = least(outside);
    int byBoth = least(both);
    boolean cut =
        (byOuter - byInner) * inner > 0
            && both[byBoth] - inside[byInner] - outside[byOuter] > DISAGREEMENT
            && outline.mayBeFiltered(outline.centre() + shift(byOuter) - inner * 0.5)
            && !outline.mayBeFiltersEdge(inner);
    return outline.centre() + shift(cut ? byInner : byBoth);
  }

  /**
   * For each shift of the centre, minus twice the log likelihood of one side. The carrier's own
   * part of a bin ripples as its top does, and the floor does not.
   */
  private static double[] misfits(Outline outline, int side) {
    double[] misfits = new double[2 * STEPS + 1];
    Outline.Flank flank = outline.flank(side);
    boolean otherIsClear = outline.hasEdge(-side) && !outline.isBlurred(-side);
    if (!outline.hasEdge(side) || (outline.isBlurred(side) && otherIsClear)) {
      return misfits;
    }
    Bins bins = outline.bins();
    double floor = flank.floor();
    double height = Math.max(0, outline.level() - floor);
    double noise = 1 / bins.terms() + LEAST_SPREAD * LEAST_SPREAD;
    double ripple = outline.stretch(side, 0, Outline.TOP - 0.05).logVarianceAbout(outline.level());
    double footFrom = Math.abs(bins.frequency(flank.foot().bin(0)) - outline.centre());
    Stretch[] parts = {
      outline.stretch(side, SHOULDER, footFrom - bins.width()), flank.foot(), flank.beyond()
    };
    for (int part = 0; part < (flank.fallsOn() ? 3 : 2); part++) {
      for (int k = 0; k < parts[part].count(); k++) {
        int bin = parts[part].bin(k);
        for (int i = 0; i < misfits.length; i++) {
          double pulse = Notches.pulseSpectrum(bins.frequency(bin) - outline.centre() - shift(i));
          double model = floor + height * pulse;
          double own = pulse * (floor + height) / model;
          double variance = noise + Math.max(0, ripple - noise) * own * own;
          double error = Math.log(bins.power(bin) / model);
          misfits[i] += error * error / variance + Math.log(variance);
        }
      }
    }
    return misfits;
  }

  private static double shift(int index) {
    return (index - STEPS) * STEP;
  }

  private static int least(double[] misfits) {
    int best = STEPS;
    for (int i = 0; i < misfits.length; i++) {
      best = misfits[i] < misfits[best] ? i : best;
    }
    return best;
  }

  /** An echo or a TDD cell's code may raise one skirt, so both must be high. */
  private static boolean isWide(Outline placed, Outline rough) {
    boolean wide = true;
    for (int side = -1; side <= 1; side += 2) {
      double skirt = placed.stretch(side, SKIRT_FROM, SKIRT_TO).mean();
      double floor = rough.flank(side).floor();
      wide &=
          rough.hasEdge(side)
              && !rough.isBlurred(side)
              && skirt * (1 - doubt(placed)) - floor > MOST_SKIRT * (placed.level() - floor);
    }
    return wide;
  }

  private static boolean isNarrow(Outline outline) {
    Bins bins = outline.bins();
    double width = 0;
    for (int side = -1; side <= 1; side += 2) {
      Outline.Flank flank = outline.flank(side);
      if (flank.foot().count() == 0) {
        return false;
      }
      double rim = flank.floor() + RIM * (outline.level() - flank.floor());
      int bin = flank.foot().bin(0);
      while (bins.has(bin) && bins.power(bin) * (1 + doubt(outline)) < rim) {
        bin -= side;
      }
      if (outline.mayBeFiltered(bins.frequency(bin))) {
        return false;
      }
      width += side * bins.frequency(bin);
    }
    return width < NARROWEST;
  }

  private static double doubt(Outline outline) {
    return DOUBT_SIGMAS / Math.sqrt(outline.bins().terms());
  }
}
