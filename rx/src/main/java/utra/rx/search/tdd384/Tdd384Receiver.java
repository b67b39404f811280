package utra.rx.search.tdd384;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.Cores;
import utra.rx.search.Evidence;
import utra.rx.search.FilteredWindow;
import utra.rx.search.ModeReceiver;
import utra.rx.search.PscScan;
import utra.rx.search.SearchSettings;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.Tuning;

/**
 * Finds 3.84 Mcps TDD cells, in two ways that end in the same proof. One starts from the PSC, which
 * holds a small part of a cell's known energy and whose best peak is often wrong, so each step
 * passes a list on to one that sees more. The other starts from the beacon's data, and reaches
 * deeper unless other codes fill the slot. The two bursts a frame of Case 2 are found one by one,
 * and either leads to the cell.
 */
public final class Tdd384Receiver implements ModeReceiver {
  /** The true peak must rank this high among one tuning's; some tunings hold more of the list. */
  private static final int CANDIDATES_A_TUNING = 256;

  private static final int GUESSES_A_TUNING = 6;
  private static final int LEAST_GUESSES = 24;

  /** A strong cell is among so many candidates and guesses. */
  private static final int FEW = 4;

  private static final int CANDIDATES_A_JOB = 256;
  private static final int LEADS = 8;
  private static final int DEEP_FACTOR = 8;

  /** Noise gives about as many leads above these as are taken. */
  private static final double LEAD_SIGMAS = 4.5;

  private static final double DEEP_LEAD_SIGMAS = 3.9;
  private static final int SAME_PLACE_CHIPS = 64;

  private final Kernels kernels;
  private final PscScan pscScan;
  private final Cores<SchScorer> scorers;
  private final MidambleTrial midambleTrial;
  private final ScramblingScan scramblingScan;
  private final Cores<MidambleFinder> finders;

  public Tdd384Receiver(SearchSettings settings, Kernels kernels) {
    this.kernels = kernels;
    scorers = new Cores<>(() -> new SchScorer(settings.schCase3()));
    pscScan = new PscScan(Tdd384.CHIPS_PER_FRAME, kernels);
    midambleTrial = new MidambleTrial(kernels);
    scramblingScan = new ScramblingScan(settings.maxClockError());
    finders = new Cores<>(() -> new MidambleFinder(kernels));
  }

  @Override
  public int pscPeriodChips() {
    return Tdd384.CHIPS_PER_FRAME;
  }

  @Override
  public void acquire(FilteredWindow band, List<Tuning> tunings, CellScan survey) {
    int effort = survey.settings().deep() ? DEEP_FACTOR : 1;
    List<Scored<CellClock>> candidates =
        pscScan.scan(band, tunings, CANDIDATES_A_TUNING * tunings.size() * effort);
    if (candidates.isEmpty()) {
      return;
    }
    survey.evidence().sawPsc(candidates.get(0).score(), pscScan.terms(band.window()));
    if (survey.detections().isEmpty()) {
      follow(band, candidates.subList(0, Math.min(FEW, candidates.size())), 1, survey);
      if (!survey.detections().isEmpty()) {
        return;
      }
    }
    int guesses = Math.max(LEAST_GUESSES, GUESSES_A_TUNING * tunings.size());
    follow(band, candidates, guesses * effort, survey);
  }

  @Override
  public void sweep(FilteredWindow band, CellScan survey) {
    SearchSettings settings = survey.settings();
    // The traffic of a cell that was found would fill the list.
    IntPredicate unseen = pair -> survey.detections().stream().noneMatch(seen -> isOf(pair, seen));
    List<Scored<ScramblingScan.Lead>> leads =
        settings.deep()
            ? scramblingScan.scan(band, unseen, LEADS * DEEP_FACTOR, DEEP_LEAD_SIGMAS)
            : scramblingScan.scan(band, unseen, LEADS, LEAD_SIGMAS);
    double mostHz =
        settings.maxClockError() * settings.carrierHz() + MidambleTrial.CARRIER_DOUBT_HZ;
    for (Optional<MidambleTrial.Match> found :
        finders.map(leads, (finder, lead) -> finder.find(survey.residual(), lead.item()))) {
      found
          .filter(match -> Math.abs(match.clock().offsetHz()) <= mostHz)
          .ifPresent(match -> admitSwept(band, match, survey));
    }
  }

  /**
   * The plots are of the SCH's steps, so they are worked out for a cell that came the other way.
   */
  private void admitSwept(FilteredWindow band, MidambleTrial.Match match, CellScan survey) {
    Optional<Tdd384Cell> cell = confirm(match, survey);
    StepLog log = survey.evidence().steps();
    if (cell.isPresent() && log.isOpen()) {
      SchHypothesis sch = cell.get().sch();
      log(band, match.clock().delayed(sch.tOffsetChips()), log);
      midambleTrial.run(survey.residual(), match.clock(), sch.codeGroup(), log);
    }
    cell.ifPresent(survey::admit);
  }

  /** Steps 2 and 3, and the proof. */
  private void follow(
      FilteredWindow band, List<Scored<CellClock>> candidates, int count, CellScan survey) {
    List<Scored<SchScorer.Guess>> guesses = guesses(band, candidates, count);
    StepLog log = survey.evidence().steps();
    if (log.isOpen() && !guesses.isEmpty()) {
      log(band, guesses.get(0).item().clock(), log);
    }
    for (Scored<SchScorer.Guess> guess : guesses) {
      survey.evidence().sawSsc(guess.score(), pscScan.terms(band.window()));
      SchHypothesis hypothesis = guess.item().hypothesis();
      CellClock slot = guess.item().clock().delayed(-hypothesis.tOffsetChips());
      midambleTrial
          .run(survey.residual(), slot, hypothesis.codeGroup(), log)
          .flatMap(match -> confirm(match, survey))
          .ifPresent(survey::admit);
    }
  }

  private List<Scored<SchScorer.Guess>> guesses(
      FilteredWindow band, List<Scored<CellClock>> candidates, int count) {
    List<List<Scored<CellClock>>> jobs = new ArrayList<>();
    for (int from = 0; from < candidates.size(); from += CANDIDATES_A_JOB) {
      jobs.add(candidates.subList(from, Math.min(from + CANDIDATES_A_JOB, candidates.size())));
    }
    int frames = pscScan.terms(band.window());
    TopList<SchScorer.Guess> guesses = new TopList<>(count, 1);
    scorers
        .map(jobs, (scorer, job) -> scorer.best(band, job, frames, count))
        .forEach(guesses::offerAll);
    return guesses.bestFirst();
  }

  private void log(FilteredWindow band, CellClock best, StepLog log) {
    pscScan.log(band, best, Mode.TDD384, log);
    int frames = pscScan.terms(band.window());
    float[] scores = new float[CellParameter.CODE_GROUPS];
    TopList<SchScorer.Guess> all = new TopList<>(Edition.values().length * scores.length, 0);
    scorers.own().score(band, best, frames, all);
    for (Scored<SchScorer.Guess> guess : all.bestFirst()) {
      int group = guess.item().hypothesis().codeGroup();
      scores[group] = Math.max(scores[group], (float) guess.score());
    }
    log.offer(
        new StepLog.Step(Mode.TDD384, "step 2: PSC and SSCs", "Code group", false),
        scores,
        0,
        1,
        Evidence.sscThreshold(frames));
  }

  private Optional<Tdd384Cell> confirm(MidambleTrial.Match match, CellScan survey) {
    List<Detection> samePair =
        survey.detections().stream()
            .filter(seen -> isOf(match.inFrameZero().value() / 2, seen))
            .toList();
    if (samePair.stream().anyMatch(seen -> isAtBeaconOf(seen, match.clock()))) {
      return Optional.empty();
    }
    Window window = survey.residual();
    Tdd384Beacon beacon =
        new Tdd384Beacon(match.clock(), match.inFrameZero(), false, false, kernels);
    Optional<BeaconView> view =
        beacon
            .acquire(window, survey.settings().maxDrift())
            .flatMap(rough -> beacon.update(window));
    if (view.isEmpty()) {
      return Optional.empty();
    }
    List<SchHypothesis> hypotheses =
        SchHypothesis.ofGroup(match.inFrameZero().codeGroup(), survey.settings().schCase3());
    SchVerdict verdict = SchVerdict.of(window, view.get(), hypotheses, kernels);
    Tdd384Cell cell =
        new Tdd384Cell(window.carrier(), beacon.clock(), match.inFrameZero(), verdict, kernels);
    boolean twin = !samePair.isEmpty();
    return verdict.provesACell(twin) || (!twin && verdict.isLikely() && hasBch(cell, window))
        ? Optional.of(cell)
        : Optional.empty();
  }

  private static boolean hasBch(Tdd384Cell cell, Window window) {
    return cell.measure(window, window).isPresent() && cell.bch().firstFrameSfn().isPresent();
  }

  private static boolean isOf(int pair, Detection seen) {
    CellIdentity identity = seen.cell().identity();
    return identity.mode() == Mode.TDD384 && identity.cell() / 2 == pair;
  }

  /** There, a match is only what cancelling left of that cell. */
  private static boolean isAtBeaconOf(Detection seen, CellClock clock) {
    double chip = seen.measurement().clock().chipAt(clock.origin());
    return Math.abs(Math.IEEEremainder(chip, Tdd384.CHIPS_PER_FRAME)) < SAME_PLACE_CHIPS
        || Math.abs(
                Math.IEEEremainder(chip - Tdd384Beacon.SECOND_SLOT_CHIPS, Tdd384.CHIPS_PER_FRAME))
            < SAME_PLACE_CHIPS;
  }
}
