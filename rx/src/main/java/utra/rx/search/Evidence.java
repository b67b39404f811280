package utra.rx.search;

import utra.rx.channel.FalseAlarm;

/** How far the search steps got, for the diagnosis of a search that finds nothing. */
public final class Evidence {
  /** About how many timings and tunings the PSC is tried at. */
  private static final double PSC_TRIALS = 1e7;

  /** And how many hypotheses the SSCs then add. */
  private static final double SSC_TRIALS = 1e3 * PSC_TRIALS;

  private final StepLog steps = new StepLog();
  private final InterfererLog interferers = new InterfererLog();
  private double bestPscMargin;
  private double bestSscMargin;
  private double bestSyncDlMargin;

  /** The best PSC score of a scan, a mean of {@code terms}. */
  public void sawPsc(double score, int terms) {
    bestPscMargin = Math.max(bestPscMargin, score / pscThreshold(terms));
  }

  /** The best score of the PSC and the SSCs together. */
  public void sawSsc(double score, int terms) {
    bestSscMargin = Math.max(bestSscMargin, score / sscThreshold(terms));
  }

  /** A SYNC-DL peak over what noise can give. */
  public void sawSyncDl(double margin) {
    bestSyncDlMargin = Math.max(bestSyncDlMargin, margin);
  }

  /** Whether any of those scores was more than noise can give. */
  public boolean syncStoodOut() {
    return Math.max(bestSyncDlMargin, Math.max(bestPscMargin, bestSscMargin)) > 1;
  }

  public InterfererLog interferers() {
    return interferers;
  }

  public StepLog steps() {
    return steps;
  }

  /** The best PSC score that noise can give. */
  static double pscThreshold(int terms) {
    return FalseAlarm.threshold(terms, FalseAlarm.PER_WINDOW / PSC_TRIALS);
  }

  public static double sscThreshold(int terms) {
    return FalseAlarm.threshold(terms, FalseAlarm.PER_WINDOW / SSC_TRIALS);
  }
}
