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
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.Cores;
import utra.rx.search.Evidence;
import utra.rx.search.FilteredWindow;
import utra.rx.search.ModeReceiver;
import utra.rx.search.PscScan;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.Tuning;
import utra.rx.search.fdd.SscScorer.Guess;

/** Finds FDD cells: slot timing from the PSC, group from the SSCs, and code from the CPICH. */
public final class FddReceiver implements ModeReceiver {
  /** More timings go on to step 2 the more pairs of carrier and clock error there are. */
  private static final int TIMINGS_A_PAIR = 12;

  private static final int LEAST_TIMINGS = 64;
  private static final int MOST_TIMINGS = 640;
  private static final int GUESSES = 24;
  private static final int DEEP_FACTOR = 2;
  private static final int DEEP_SYMBOLS_A_SLOT = 3;

  /** A strong cell peaks at every tuning, so the list must be longer than the timings wanted. */
  private static final int CANDIDATES_A_TIMING = 4;

  /** Noise passes a few of the 1e8 hypotheses that steps 1 and 2 try. */
  private static final double GUESS_FALSE_ALARM = 1e-7;

  private final Kernels kernels;
  private final PscScan pscScan;
  private final Cores<SscScorer> scorers = new Cores<>(SscScorer::new);
  private final CpichTrial cpichTrial;
  private final CoherentSteps coherentSteps;
  private @Nullable Scanned scanned;

  private record Scanned(CellScan survey, int cells) {}

  public FddReceiver(Kernels kernels) {
    this.kernels = kernels;
    pscScan = new PscScan(Fdd.CHIPS_PER_SLOT, kernels);
    cpichTrial = new CpichTrial(kernels);
    coherentSteps = new CoherentSteps(kernels);
  }

  @Override
  public int pscPeriodChips() {
    return Fdd.CHIPS_PER_SLOT;
  }

  @Override
  public void acquire(FilteredWindow band, List<Tuning> tunings, CellScan survey) {
    int before = survey.detections().size();
    cancelPilots(survey);
    confirm(guesses(band, tunings, survey), 1, survey);
    if (survey.settings().deep() && survey.detections().size() == before) {
      scanPilots(survey);
    }
    if (survey.settings().deep() && survey.detections().size() == before) {
      confirm(coherentSteps.guesses(band, tunings), DEEP_SYMBOLS_A_SLOT, survey);
    }
  }

  private void confirm(List<Scored<Guess>> guesses, int symbolsASlot, CellScan survey) {
    Window window = survey.residual();
    List<Guess> fruitful = new ArrayList<>();
    for (Scored<Guess> scored : guesses) {
      Guess guess = scored.item();
      if (fruitful.stream().anyMatch(peak -> guess.isFlankOf(peak, window))) {
        continue;
      }
      for (int code : cpichTrial.run(window, guess, symbolsASlot, survey.evidence().steps())) {
        if (!survey.holds(FddCell.identityOf(code))) {
          FddCell cell = new FddCell(code, window.carrier(), guess.clock(), kernels);
          if (cell.acquire(window, survey.settings())) {
            admit(cell, survey);
            fruitful.add(guess);
          }
        }
      }
    }
  }

  /** On the strongest cell's clock, unless nothing has changed since the last scan. */
  private void scanPilots(CellScan survey) {
    Scanned now = new Scanned(survey, survey.detections().size());
    Optional<Detection> strongest =
        survey.detections().stream().filter(seen -> seen.cell() instanceof FddCell).findFirst();
    if (strongest.isEmpty() || now.equals(scanned)) {
      return;
    }
    scanned = now;
    CellClock clock = strongest.get().measurement().clock();
    for (CpichScan.Hit hit : new CpichScan(kernels).run(survey.residual(), clock)) {
      admit(new FddCell(hit.code(), survey.residual().carrier(), hit.clock(), kernels), survey);
    }
  }

  private static void admit(FddCell cell, CellScan survey) {
    survey.admit(cell);
    cancelPilots(survey);
  }

  /** Pilots repeat every frame, so they are what hides a weak cell from a long sum. */
  private static void cancelPilots(CellScan survey) {
    for (Detection seen : survey.detections()) {
      if (survey.settings().deep() && seen.cell() instanceof FddCell cell) {
        cell.cancelPilot(survey.residual());
      }
    }
  }

  private List<Scored<Guess>> guesses(FilteredWindow band, List<Tuning> tunings, CellScan survey) {
    int effort = survey.settings().deep() ? DEEP_FACTOR : 1;
    int slots = pscScan.terms(band.window());
    TopList<Guess> guesses =
        new TopList<>(GUESSES, FalseAlarm.threshold(slots, GUESS_FALSE_ALARM * effort));
    int pairs = tunings.stream().mapToInt(tuning -> tuning.clockErrors().size()).sum();
    int wanted = effort * Math.max(LEAST_TIMINGS, Math.min(MOST_TIMINGS, TIMINGS_A_PAIR * pairs));
    Map<Long, CellClock> timings = new LinkedHashMap<>();
    List<Scored<CellClock>> candidates = pscScan.scan(band, tunings, CANDIDATES_A_TIMING * wanted);
    for (Scored<CellClock> candidate : candidates) {
      survey.evidence().sawPsc(candidate.score(), slots);
      CellClock clock = candidate.item();
      double chips = clock.chipAt(band.window().start() + band.window().length() / 2.0);
      if (timings.size() < wanted) {
        timings.putIfAbsent(Math.round(2 * chips), clock);
      }
    }
    guesses.offerAll(
        scorers.map(List.copyOf(timings.values()), (scorer, at) -> scorer.score(band, at, slots)));
    guesses.bestFirst().forEach(guess -> survey.evidence().sawSsc(guess.score(), slots));
    StepLog log = survey.evidence().steps();
    if (log.isOpen() && !candidates.isEmpty()) {
      CellClock best =
          guesses.bestFirst().stream()
              .map(guess -> guess.item().clock())
              .findFirst()
              .orElse(candidates.get(0).item());
      pscScan.log(band, best, Mode.FDD, log);
      log.offer(
          new StepLog.Step(Mode.FDD, "step 2: PSC and SSCs", "Code group", false),
          scorers.own().groupScores(band, best, slots),
          0,
          1,
          Evidence.sscThreshold(slots));
    }
    return guesses.bestFirst();
  }
}
