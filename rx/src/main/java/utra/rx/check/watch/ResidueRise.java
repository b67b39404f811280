package utra.rx.check.watch;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import utra.dsp.Decibels;

/** Tells when what is left of a carrier, without its described cells, has grown. */
final class ResidueRise {
  /**
   * Against the described cell's power. A cell 25 dB under it that has only its common channels on
   * adds -32 dB.
   */
  private static final double LEAST_RISE = Decibels.toPower(-36);

  /** A look must be this many deviations over the highest of its site in the window before. */
  private static final double LOOK_DEVIATIONS = 5;

  /** A mean must be this many over the lowest so far, which is itself some 3 too low. */
  private static final double MEAN_DEVIATIONS = 9;

  /** Under this, a rise is too small a part of the residue for a search to find a cell in it. */
  private static final double LEAST_GROWTH = 0.04;

  private final int lookChips;

  /** By site, the lowest mean of a window since the last search. All are 0 before the first. */
  private final double[] floors;

  private final double[] peaks;
  private double floor;

  /** From one true time to another. */
  record Risen(double fromSeconds, double toSeconds) {}

  ResidueRise(int sites, int lookChips) {
    this.lookChips = lookChips;
    floors = new double[sites];
    peaks = new double[sites];
  }

  /** Takes a window's looks, and gives the part of it that is worth a search. */
  Optional<Risen> add(List<Look> looks, double describedPower) {
    double least = LEAST_RISE * describedPower;
    Map<Integer, DoubleSummaryStatistics> sites = bySite(looks);
    boolean lookRose = !above(looks, site -> peaks[site], LOOK_DEVIATIONS, least).isEmpty();
    // A search gains from leaving out what has not risen, if the rise is so clear that all of it
    // shows.
    IntToDoubleFunction low =
        site ->
            Math.min(
                requireNonNull(sites.get(site)).getMin(),
                peaks[site] > 0 ? peaks[site] : Double.POSITIVE_INFINITY);
    List<Look> high =
        above(looks, low, 2 * LOOK_DEVIATIONS, 2 * least).isEmpty()
            ? looks
            : above(looks, low, LOOK_DEVIATIONS, least);
    DoubleSummaryStatistics all =
        looks.stream().mapToDouble(Look::residuePower).summaryStatistics();
    boolean meanRose = exceeds(all, floor, least);
    // A short window has only some of the sites.
    floor = all.getCount() < floors.length ? floor : Math.min(floor, all.getAverage());
    for (Map.Entry<Integer, DoubleSummaryStatistics> one : sites.entrySet()) {
      int site = one.getKey();
      meanRose |= exceeds(one.getValue(), floors[site], least);
      floors[site] = Math.min(floors[site], one.getValue().getAverage());
      peaks[site] = one.getValue().getMax();
    }
    return (lookRose || meanRose) ? Optional.of(spanOf(high)) : Optional.empty();
  }

  /** What these looks hold has been searched, and is the level to rise from. */
  void settle(List<Look> looks) {
    floor = looks.stream().mapToDouble(Look::residuePower).average().orElse(floor);
    bySite(looks).forEach((site, powers) -> floors[site] = powers.getAverage());
  }

  private List<Look> above(
      List<Look> looks, IntToDoubleFunction usualOfSite, double deviations, double least) {
    double growth = growth(deviations, 1);
    return looks.stream()
        .filter(
            look ->
                look.residuePower()
                    > growth * usualOfSite.applyAsDouble(look.visit().siteIndex()) + least)
        .toList();
  }

  private boolean exceeds(DoubleSummaryStatistics powers, double usual, double least) {
    return powers.getCount() > 0
        && powers.getAverage() > growth(MEAN_DEVIATIONS, powers.getCount()) * usual + least;
  }

  private double growth(double deviations, long looks) {
    return 1 + Math.max(LEAST_GROWTH, deviations / Math.sqrt((double) looks * lookChips));
  }

  private static Map<Integer, DoubleSummaryStatistics> bySite(List<Look> looks) {
    return looks.stream()
        .collect(
            Collectors.groupingBy(
                look -> look.visit().siteIndex(),
                Collectors.summarizingDouble(Look::residuePower)));
  }

  private static Risen spanOf(List<Look> looks) {
    return new Risen(looks.get(0).fromSeconds(), looks.get(looks.size() - 1).toSeconds());
  }
}
