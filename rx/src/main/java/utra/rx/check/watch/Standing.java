package utra.rx.check.watch;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import utra.rx.front.Window;

/**
 * A cell through one window in which every beacon showed it.
 *
 * @param level its channel's power gain, against the description
 * @param levelDoubt the deviation of that, as a share of it
 * @param steady whether it changed by no more than noise and echoes explain
 */
record Standing(double level, double levelDoubt, boolean steady, CarrierTrim trim) {
  /** Echoes make a snapshot's level depend a little on its chips. */
  private static final double LEAST_SCATTER = 0.015;

  /** A walker's fading changes a level by several times this much, in a second. */
  private static final double SCATTER_A_SECOND = 0.8;

  /** What a measured variance may exceed the true one by. */
  private static final double VARIANCE_DOUBT = 3;

  static Optional<Standing> of(
      Window window, WatchedCell cell, List<SiteSnapshot> snapshots, Canceller canceller) {
    List<SiteSnapshot> beacons =
        snapshots.stream().filter(one -> one.isBeacon() && one.isSent()).toList();
    if (beacons.size() < 2 || !beacons.stream().allMatch(cell.attendance::shows)) {
      return Optional.empty();
    }
    SummaryStatistics levels = new SummaryStatistics();
    double noiseVariance = 0;

    for (SiteSnapshot snapshot : beacons) {
      SnippetFit.Share share = snapshot.share();
      levels.addValue(share.level() - share.noise());
      noiseVariance += 2 * share.level() * share.noise() / share.taps() / beacons.size();
    }
    double level = levels.getMean();
    double seconds = beacons.get(beacons.size() - 1).seconds() - beacons.get(0).seconds();
    double scatter = level * (LEAST_SCATTER + SCATTER_A_SECOND * seconds);
    double variance = levels.getVariance();
    return Optional.of(
        new Standing(
            level,
            Math.sqrt(Math.max(variance, noiseVariance) / beacons.size()) / level,
            variance < VARIANCE_DOUBT * noiseVariance + scatter * scatter,
            CarrierTrim.of(window, cell, beacons, canceller)));
  }
}
