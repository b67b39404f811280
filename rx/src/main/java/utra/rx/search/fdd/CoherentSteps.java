package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.List;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.Cores;
import utra.rx.search.FilteredWindow;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.Tuning;
import utra.rx.search.fdd.SscScorer.Guess;

/** Steps 1 and 2 of a deep search, which add the SCH in phase over 20 ms, on every core. */
final class CoherentSteps {
  private static final int CANDIDATES = 384;
  private static final int GUESSES = 12;

  /** Noise passes a few of the 1e10 timings, tunings, turns and groups. */
  private static final double GUESS_FALSE_ALARM = 1e-9;

  private final Cores<CoherentPscScan> scans;
  private final Cores<CoherentSscScorer> scorers = new Cores<>(CoherentSscScorer::new);

  CoherentSteps(Kernels kernels) {
    scans = new Cores<>(() -> new CoherentPscScan(kernels));
  }

  /** The best first. */
  List<Scored<Guess>> guesses(FilteredWindow band, List<Tuning> tunings) {
    TopList<CellClock> candidates = new TopList<>(CANDIDATES, 1);
    scans
        .map(tunings, (scan, tuning) -> scan.scan(band, tuning, CANDIDATES))
        .forEach(candidates::offerAll);
    float slots = (float) band.window().length() / Window.SAMPLES_PER_CHIP / CHIPS_PER_SLOT;
    int runs = Math.round(slots / CoherentPscScan.RUN_SLOTS);
    TopList<Guess> guesses = new TopList<>(GUESSES, FalseAlarm.threshold(runs, GUESS_FALSE_ALARM));
    guesses.offerAll(
        scorers.map(candidates.bestFirst(), (scorer, peak) -> scorer.score(band, peak.item())));
    return guesses.bestFirst();
  }
}
