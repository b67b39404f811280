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

  /** A snapshot must be this many deviations over the highest of its site in the window before. */
  private static final double SNAPSHOT_DEVIATIONS = 5;

  /** A mean must be this many over the lowest so far, which is itself some 3 too low. */
  private static final double MEAN_DEVIATIONS = 9;

  /** Under this, a rise is too small a part of the residue for a search to find a cell in it. */
  private static final double LEAST_GROWTH = 0.04;

  private final int snapshotChips;

  /** By site, the lowest mean of a window since the last search. All are 0 before the first. */
  private final double[] floors;

  private final double[] peaks;
  private double floor;

  /** From one true time to another. */
  record Risen(double fromSeconds, double toSeconds) {}

  ResidueRise(int sites, int snapshotChips) {
    this.snapshotChips = snapshotChips;
    floors = new double[sites];
    peaks = new double[sites];
  }

  /** Takes a window's snapshots, and gives the part of it that is worth a search. */
  Optional<Risen> add(List<SiteSnapshot> snapshots, double describedPower) {
    double least = LEAST_RISE * describedPower;
    Map<Integer, DoubleSummaryStatistics> sites = bySite(snapshots);
    boolean snapshotRose =
        !above(snapshots, site -> peaks[site], SNAPSHOT_DEVIATIONS, least).isEmpty();
    // A search gains from leaving out what has not risen, if the rise is so clear that all of it
    // shows.
    IntToDoubleFunction low =
        site ->
            Math.min(
                requireNonNull(sites.get(site)).getMin(),
                peaks[site] > 0 ? peaks[site] : Double.POSITIVE_INFINITY);
    List<SiteSnapshot> high =
        above(snapshots, low, 2 * SNAPSHOT_DEVIATIONS, 2 * least).isEmpty()
            ? snapshots
            : above(snapshots, low, SNAPSHOT_DEVIATIONS, least);
    DoubleSummaryStatistics all =
        snapshots.stream().mapToDouble(SiteSnapshot::residuePower).summaryStatistics();
    boolean meanRose = exceeds(all, floor, least);
    // A short window has only some of the sites.
    floor = all.getCount() < floors.length ? floor : Math.min(floor, all.getAverage());
    for (Map.Entry<Integer, DoubleSummaryStatistics> one : sites.entrySet()) {
      int site = one.getKey();
      meanRose |= exceeds(one.getValue(), floors[site], least);
      floors[site] = Math.min(floors[site], one.getValue().getAverage());
      peaks[site] = one.getValue().getMax();
    }
    return (snapshotRose || meanRose) ? Optional.of(spanOf(high)) : Optional.empty();
  }

  /** What these snapshots hold has been searched, and is the level to rise from. */
  void settle(List<SiteSnapshot> snapshots) {
    floor = snapshots.stream().mapToDouble(SiteSnapshot::residuePower).average().orElse(floor);
    bySite(snapshots).forEach((site, powers) -> floors[site] = powers.getAverage());
  }

  private List<SiteSnapshot> above(
      List<SiteSnapshot> snapshots,
      IntToDoubleFunction usualOfSite,
      double deviations,
      double least) {
    double growth = growth(deviations, 1);
    return snapshots.stream()
        .filter(
            snapshot ->
                snapshot.residuePower()
                    > growth * usualOfSite.applyAsDouble(snapshot.visit().siteIndex()) + least)
        .toList();
  }

  private boolean exceeds(DoubleSummaryStatistics powers, double usual, double least) {
    return powers.getCount() > 0
        && powers.getAverage() > growth(MEAN_DEVIATIONS, powers.getCount()) * usual + least;
  }

  private double growth(double deviations, long snapshots) {
    return 1 + Math.max(LEAST_GROWTH, deviations / Math.sqrt((double) snapshots * snapshotChips));
  }

  private static Map<Integer, DoubleSummaryStatistics> bySite(List<SiteSnapshot> snapshots) {
    return snapshots.stream()
        .collect(
            Collectors.groupingBy(
                snapshot -> snapshot.visit().siteIndex(),
                Collectors.summarizingDouble(SiteSnapshot::residuePower)));
  }

  private static Risen spanOf(List<SiteSnapshot> snapshots) {
    return new Risen(
        snapshots.get(0).fromSeconds(), snapshots.get(snapshots.size() - 1).toSeconds());
  }
}
