package utra.rx.check.watch;

import utra.rx.channel.FalseAlarm;

/**
 * What a cell showed at one site of one frame. Times are true.
 *
 * @param seconds when the site's slot starts
 * @param fromSeconds when the samples that were watched start
 * @param share that of the cell's first antenna
 * @param residuePower what is left without all the carrier's described cells
 */
record SiteSnapshot(
    WatchedCell.Visit visit,
    double seconds,
    double fromSeconds,
    double toSeconds,
    SnippetFit.Share share,
    double residuePower) {
  /** Noise passes for the cell in one snapshot of a million. */
  private static final double FALSE_ALARM = 1e-6;

  boolean isBeacon() {
    return visit.site().beacon();
  }

  /** Whether the description has the cell send there. */
  boolean isSent() {
    return share.sentPower() > 0;
  }

  double level() {
    return share.level();
  }

  double amplitude() {
    return Math.sqrt(Math.max(0, level()));
  }

  /** The most that noise gives as a level. */
  double noiseCeiling() {
    return share.noise() * FalseAlarm.threshold(share.taps(), FALSE_ALARM);
  }
}
