package utra.rx.search.fdd;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import utra.core.Mode;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.Evidence;
import utra.rx.search.FilteredWindow;
import utra.rx.search.PscScan;
import utra.rx.search.PscSteps;
import utra.rx.search.PscTuning;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.fdd.SscScorer.GroupCandidate;

/** Finds FDD cells: slot timing from the PSC, group from the SSCs, and code from the CPICH. */
public final class FddSteps implements PscSteps {
  /** More timings go on to step 2 the more pairs of carrier and clock error there are. */
  private static final int TIMINGS_A_PAIR = 12;

  private static final int LEAST_TIMINGS = 64;
  private static final int MOST_TIMINGS = 640;
  private static final int CANDIDATES = 24;
  private static final int DEEP_FACTOR = 2;
  private static final int DEEP_SYMBOLS_A_SLOT = 3;

  /** A strong cell peaks at every tuning, so the list must be longer than the timings wanted. */
  private static final int PEAKS_A_TIMING = 4;

  /** Noise passes a few of the 1e8 hypotheses that steps 1 and 2 try. */
  private static final double CANDIDATE_FALSE_ALARM = 1e-7;

  private final PscScan pscScan;
  private final Cores<SscScorer> scorers = new Cores<>(SscScorer::new);
  private final CpichTrial cpichTrial = new CpichTrial();
  private final CoherentSteps coherentSteps;
  private @Nullable Scanned scanned;

  private record Scanned(CellScan cellScan, int cells) {}

  public FddSteps(Kernels kernels) {
    pscScan = new PscScan(Fdd.CHIPS_PER_SLOT, kernels);
    coherentSteps = new CoherentSteps(kernels);
  }

  @Override
  public int pscPeriodChips() {
    return Fdd.CHIPS_PER_SLOT;
  }

  @Override
  public void acquire(FilteredWindow filtered, List<PscTuning> tunings, CellScan cellScan) {
    int before = cellScan.detections().size();
    cancelPilots(cellScan);
    confirm(candidates(filtered, tunings, cellScan), 1, cellScan);
    if (cellScan.settings().deep() && cellScan.detections().size() == before) {
      scanPilots(cellScan);
    }
    if (cellScan.settings().deep() && cellScan.detections().size() == before) {
      confirm(coherentSteps.candidates(filtered, tunings), DEEP_SYMBOLS_A_SLOT, cellScan);
    }
  }

  private void confirm(
      List<Scored<GroupCandidate>> candidates, int symbolsASlot, CellScan cellScan) {
    Window window = cellScan.residual();
    List<GroupCandidate> fruitful = new ArrayList<>();
    for (Scored<GroupCandidate> scored : candidates) {
      GroupCandidate candidate = scored.item();
      if (fruitful.stream().anyMatch(peak -> candidate.isFlankOf(peak, window))) {
        continue;
      }
      for (int code :
          cpichTrial.run(window, candidate, symbolsASlot, cellScan.evidence().steps())) {
        if (!cellScan.holds(FddCell.identityOf(code))) {
          FddCell cell = new FddCell(code, window, candidate.clock());
          if (cell.acquire(window, cellScan.settings())) {
            admit(cell, cellScan);
            fruitful.add(candidate);
          }
        }
      }
    }
  }

  /** On the strongest cell's clock, unless nothing has changed since the last scan. */
  private void scanPilots(CellScan cellScan) {
    Scanned now = new Scanned(cellScan, cellScan.detections().size());
    Optional<Detection> strongest =
        cellScan.detections().stream().filter(seen -> seen.cell() instanceof FddCell).findFirst();
    if (strongest.isEmpty() || now.equals(scanned)) {
      return;
    }
    scanned = now;
    CellClock clock = strongest.get().measurement().clock();
    for (CpichScan.Candidate candidate : new CpichScan(cellScan.residual()).run(clock)) {
      admit(new FddCell(candidate.code(), cellScan.residual(), candidate.clock()), cellScan);
    }
  }

  private static void admit(FddCell cell, CellScan cellScan) {
    cellScan.admit(cell);
    cancelPilots(cellScan);
  }

  /** Pilots repeat every frame, so they are what hides a weak cell from a long sum. */
  private static void cancelPilots(CellScan cellScan) {
    for (Detection seen : cellScan.detections()) {
      if (cellScan.settings().deep() && seen.cell() instanceof FddCell cell) {
        cell.cancelPilot(cellScan.residual());
      }
    }
  }

  private List<Scored<GroupCandidate>> candidates(
      FilteredWindow filtered, List<PscTuning> tunings, CellScan cellScan) {
    int effort = cellScan.settings().deep() ? DEEP_FACTOR : 1;
    int slots = pscScan.terms(filtered.window());
    TopList<GroupCandidate> candidates =
        new TopList<>(CANDIDATES, FalseAlarm.threshold(slots, CANDIDATE_FALSE_ALARM * effort));
    int pairs = tunings.stream().mapToInt(tuning -> tuning.clockErrors().size()).sum();
    int wanted = effort * Math.max(LEAST_TIMINGS, Math.min(MOST_TIMINGS, TIMINGS_A_PAIR * pairs));
    Map<Long, CellClock> timings = new LinkedHashMap<>();
    List<Scored<CellClock>> peaks = pscScan.scan(filtered, tunings, PEAKS_A_TIMING * wanted);
    for (Scored<CellClock> peak : peaks) {
      cellScan.evidence().sawPsc(peak.score(), slots);
      CellClock clock = peak.item();
      double chips = clock.chipAt(filtered.window().middle());
      if (timings.size() < wanted) {
        timings.putIfAbsent(Math.round(2 * chips), clock);
      }
    }
    candidates.offerAll(
        scorers.map(
            List.copyOf(timings.values()), (scorer, at) -> scorer.score(filtered, at, slots)));
    candidates
        .bestFirst()
        .forEach(candidate -> cellScan.evidence().sawSsc(candidate.score(), slots));
    StepLog log = cellScan.evidence().steps();
    if (log.isOpen() && !peaks.isEmpty()) {
      CellClock best =
          candidates.bestFirst().stream()
              .map(candidate -> candidate.item().clock())
              .findFirst()
              .orElse(peaks.get(0).item());
      pscScan.log(filtered, best, Mode.FDD, log);
      log.offerGroups(
          Mode.FDD,
          "step 2: PSC and SSCs",
          scorers.own().groupScores(filtered, best, slots),
          Evidence.sscThreshold(slots));
    }
    return candidates.bestFirst();
  }
}
