package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.List;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.PscTuning;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.fdd.SscScorer.GroupCandidate;

/** Steps 1 and 2 of a deep search, which add the SCH in phase over 20 ms, on every core. */
final class CoherentSteps {
  private static final int PEAKS = 384;
  private static final int CANDIDATES = 12;

  /** Noise passes a few of the 1e10 timings, tunings, frequency bins and groups. */
  private static final double CANDIDATE_FALSE_ALARM = 1e-9;

  private final Cores<CoherentPscScan> scans;
  private final Cores<CoherentSscScorer> scorers = new Cores<>(CoherentSscScorer::new);

  CoherentSteps(Kernels kernels) {
    scans = new Cores<>(() -> new CoherentPscScan(kernels));
  }

  /** The best first. */
  List<Scored<GroupCandidate>> candidates(FilteredWindow filtered, List<PscTuning> tunings) {
    TopList<CellClock> peaks = new TopList<>(PEAKS, 1);
    scans
        .map(tunings, (scan, tuning) -> scan.scan(filtered, tuning, PEAKS))
        .forEach(peaks::offerAll);
    float slots = (float) filtered.window().length() / Window.SAMPLES_PER_CHIP / CHIPS_PER_SLOT;
    int runs = Math.round(slots / CoherentPscScan.RUN_SLOTS);
    TopList<GroupCandidate> candidates =
        new TopList<>(CANDIDATES, FalseAlarm.threshold(runs, CANDIDATE_FALSE_ALARM));
    candidates.offerAll(
        scorers.map(peaks.bestFirst(), (scorer, peak) -> scorer.score(filtered, peak.item())));
    return candidates.bestFirst();
  }
}
