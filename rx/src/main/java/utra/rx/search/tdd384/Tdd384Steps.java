package utra.rx.search.tdd384;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.Kernels;
import utra.dsp.stream.Cores;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.search.CellScan;
import utra.rx.search.Evidence;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Hypothesis;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.PscScan;
import utra.rx.search.PscSteps;
import utra.rx.search.PscTuning;
import utra.rx.search.SchCorrelator;
import utra.rx.search.SearchSettings;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.tdd.MidambleTrial;

/**
 * Finds 3.84 Mcps TDD cells, in three ways that end in the same proof. One starts from the PSC,
 * which holds a small part of a cell's known energy and whose best peak is often wrong, so each
 * step passes a list on to one that sees more. Another starts from the beacon's data, and reaches
 * deeper unless other codes fill the slot. The third starts from the midambles. The two bursts a
 * frame of Case 2 are found one by one, and either leads to the cell.
 */
public final class Tdd384Steps extends PscSteps {
  /** The true peak must rank this high among one tuning's; some tunings hold more of the list. */
  private static final int PEAKS_A_TUNING = 256;

  private static final int CANDIDATES_A_TUNING = 6;
  private static final int LEAST_CANDIDATES = 24;

  /** A strong cell is among so many peaks and candidates. */
  private static final int FEW = 4;

  private static final int BEACON_CANDIDATES = 8;
  private static final int DEEP_FACTOR = 8;

  /** So many strong cells are cancelled, at most, to uncover a known one. */
  private static final int MOST_SET_ASIDE = 6;

  /** The PSC may have peaked one tuning away from the best. */
  private static final double CARRIER_DOUBT_HZ = 11_000;

  private static final int SEGMENT_CHIPS = 32;

  private final PscScan pscScan;
  private final Cores<SchScorer> scorers;
  private final Cores<MidambleTrial> trials;
  private final MidambleSteps midambleSteps;
  private final ScramblingScan scramblingScan;
  private final Cores<MidambleFinder> finders;

  public Tdd384Steps(SearchSettings settings, Kernels kernels) {
    super(Tdd384.CHIPS_PER_FRAME, kernels);
    scorers = new Cores<>(() -> new SchScorer(settings.schCase3()));
    pscScan = new PscScan(Tdd384.CHIPS_PER_FRAME, kernels);
    trials = new Cores<>(() -> midambleTrial(kernels));
    midambleSteps = new MidambleSteps(trials.own());
    scramblingScan = new ScramblingScan(settings.maxClockError());
    finders = new Cores<>(() -> new MidambleFinder(kernels));
  }

  private static MidambleTrial midambleTrial(Kernels kernels) {
    return new MidambleTrial(
        Tdd384Beacon.format(),
        new CarrierSearch(
            Tdd384.CHIP_RATE_HZ, Tdd384.BURST_TYPE_1.midambleChips(), SEGMENT_CHIPS, kernels),
        CARRIER_DOUBT_HZ,
        new StepLog.Step(
            Mode.TDD384, "step 3: basic midamble", "Cell parameter in one frame", false));
  }

  @Override
  public Set<Method> methods() {
    return EnumSet.allOf(Method.class);
  }

  @Override
  public Stream<Candidate> propose(Hypothesis hypothesis, CellScan scan) {
    return switch (hypothesis.method()) {
      case STRONG, SYNC -> fromPsc(hypothesis, scan);
      case BEACON ->
          scan.untilACell(filtersHz(hypothesis, scan))
              .flatMap(centreHz -> fromBeacon(scan.filtered(centreHz), hypothesis, scan));
      case PILOTS ->
          scan.settings().cell().isPresent()
              ? ofKnownCell(scan.settings().cell().getAsInt(), hypothesis, scan)
              : midambleSteps
                  .ofAnyCell(hypothesis, scan)
                  .map(midamble -> () -> confirm(midamble, scan));
    };
  }

  /** The strong cells come first: each is either the one that is wanted, or in its way. */
  private Stream<Candidate> ofKnownCell(int number, Hypothesis hypothesis, CellScan scan) {
    Hypothesis strong =
        new Hypothesis(
            hypothesis.mode(),
            hypothesis.carrier(),
            Method.STRONG,
            hypothesis.offsets(),
            hypothesis.reachHz());
    for (int i = 0; i < MOST_SET_ASIDE && scan.count() == 0; i++) {
      long before = scan.version();
      Optional<? extends HeldCell> wanted =
          fromPsc(strong, scan)
              .takeWhile(any -> scan.version() == before)
              .flatMap(candidate -> ifNumbered(number, candidate.confirm(), scan).stream())
              .findFirst();
      if (wanted.isPresent()) {
        return Stream.of(() -> wanted);
      }
      if (scan.version() == before) {
        break;
      }
    }
    return midambleSteps
        .ofKnownCell(number, hypothesis, () -> filtersHz(hypothesis, scan), scan)
        .map(midamble -> () -> ifNumbered(number, confirm(midamble, scan), scan));
  }

  /** Any other cell is set aside. */
  private static Optional<? extends HeldCell> ifNumbered(
      int number, Optional<? extends HeldCell> found, CellScan scan) {
    Optional<Detection> seen = found.flatMap(scan::measure);
    if (seen.isEmpty()) {
      return Optional.empty();
    }
    if (seen.get().cell().identity().cell() == number) {
      return found;
    }
    scan.setAside(seen.get());
    return Optional.empty();
  }

  @Override
  protected Stream<Candidate> fromPsc(
      FilteredWindow filtered, List<PscTuning> tunings, CellScan scan) {
    int effort = scan.settings().deep() ? DEEP_FACTOR : 1;
    List<Scored<CellClock>> peaks =
        pscScan.scan(filtered, tunings, PEAKS_A_TUNING * tunings.size() * effort);
    if (peaks.isEmpty()) {
      return Stream.empty();
    }
    scan.evidence().sawPsc(peaks.get(0).score(), pscScan.terms(filtered.window()));
    int count = effort * Math.max(LEAST_CANDIDATES, CANDIDATES_A_TUNING * tunings.size());
    List<Supplier<Stream<Candidate>>> ways =
        List.of(
            () -> fromSch(filtered, peaks.subList(0, Math.min(FEW, peaks.size())), 1, scan),
            () -> fromSch(filtered, peaks, count, scan));
    return scan.untilACell(scan.count() == 0 ? ways : ways.subList(1, 2)).flatMap(Supplier::get);
  }

  private Stream<Candidate> fromBeacon(
      FilteredWindow filtered, Hypothesis hypothesis, CellScan scan) {
    SearchSettings settings = scan.settings();
    // The traffic of a cell that was found would fill the list.
    IntPredicate unseen = pair -> scan.detections().stream().noneMatch(seen -> isOf(pair, seen));
    List<Scored<ScramblingScan.Candidate>> candidates =
        scramblingScan.scan(
            filtered, unseen, BEACON_CANDIDATES * (settings.deep() ? DEEP_FACTOR : 1));
    double mostHz = hypothesis.reachHz() + CARRIER_DOUBT_HZ;
    return finders
        .map(candidates, (finder, candidate) -> finder.find(scan.residual(), candidate.item()))
        .stream()
        .flatMap(Optional::stream)
        .filter(midamble -> Math.abs(midamble.clock().offsetHz()) <= mostHz)
        .map(midamble -> () -> confirmAndLog(filtered, midamble, scan));
  }

  /**
   * The plots are of the SCH's steps, so they are worked out for a cell that came the other way.
   */
  private Optional<Tdd384Cell> confirmAndLog(
      FilteredWindow filtered, MidambleTrial.Candidate midamble, CellScan scan) {
    Optional<Tdd384Cell> cell = confirm(midamble, scan);
    StepLog log = scan.evidence().steps();
    if (cell.isPresent() && !cell.get().lacksSync() && log.isOpen()) {
      SchHypothesis sch = cell.get().sch();
      log(filtered, midamble.clock().delayed(sch.tOffsetChips()), log);
      tryMidambles(trials.own(), midamble.clock(), sch.codeGroup(), scan);
    }
    return cell;
  }

  /** Steps 2 and 3. */
  private Stream<Candidate> fromSch(
      FilteredWindow filtered, List<Scored<CellClock>> peaks, int count, CellScan scan) {
    List<Scored<SchScorer.Candidate>> candidates = candidates(filtered, peaks, count);
    StepLog log = scan.evidence().steps();
    if (log.isOpen() && !candidates.isEmpty()) {
      log(filtered, candidates.get(0).item().clock(), log);
    }
    if (!candidates.isEmpty()) {
      scan.evidence().sawSsc(candidates.get(0).score(), pscScan.terms(filtered.window()));
    }
    return worthTrying(candidates, scan)
        .flatMap(candidate -> tryMidambles(trials.own(), candidate.item(), scan).stream())
        .map(midamble -> () -> confirm(midamble, scan));
  }

  /**
   * Mostly all are noise, so the cores try them all at once. From the first that is not, they must
   * be tried in turn, since each cell that is cancelled changes what the next one sees. So must all
   * for a log, which is for one thread.
   */
  private Stream<Scored<SchScorer.Candidate>> worthTrying(
      List<Scored<SchScorer.Candidate>> candidates, CellScan scan) {
    if (scan.evidence().steps().isOpen()) {
      return candidates.stream();
    }
    AtomicInteger first = new AtomicInteger(candidates.size());
    trials.forEach(
        candidates.size(),
        1,
        (own, i) -> {
          if (i < first.get() && tryMidambles(own, candidates.get(i).item(), scan).isPresent()) {
            first.accumulateAndGet(i, Math::min);
          }
        });
    return candidates.stream().skip(first.get());
  }

  private static Optional<MidambleTrial.Candidate> tryMidambles(
      MidambleTrial trial, SchScorer.Candidate candidate, CellScan scan) {
    SchHypothesis sch = candidate.hypothesis();
    return tryMidambles(
        trial, candidate.clock().delayed(-sch.tOffsetChips()), sch.codeGroup(), scan);
  }

  /** Step 3. Chip 0 of the clock starts a beacon slot. */
  private static Optional<MidambleTrial.Candidate> tryMidambles(
      MidambleTrial trial, CellClock clock, int codeGroup, CellScan scan) {
    List<MidambleTrial.Candidate> found =
        trial.run(
            scan.residual(), clock, Tdd384Beacon.schedules(codeGroup), scan.evidence().steps());
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  private List<Scored<SchScorer.Candidate>> candidates(
      FilteredWindow filtered, List<Scored<CellClock>> peaks, int count) {
    List<List<CellClock>> jobs =
        SchCorrelator.batches(filtered, peaks.stream().map(Scored::item).toList());
    int frames = pscScan.terms(filtered.window());
    TopList<SchScorer.Candidate> candidates = new TopList<>(count, 1);
    scorers
        .map(jobs, (scorer, job) -> scorer.best(filtered, job, frames, new TopList<>(count, 1)))
        .forEach(candidates::offerAll);
    return candidates.bestFirst();
  }

  private void log(FilteredWindow filtered, CellClock best, StepLog log) {
    pscScan.log(filtered, best, Mode.TDD384, log);
    int frames = pscScan.terms(filtered.window());
    float[] scores = new float[CellParameter.CODE_GROUPS];
    TopList<SchScorer.Candidate> all = new TopList<>(Edition.values().length * scores.length, 0);
    for (Scored<SchScorer.Candidate> candidate :
        scorers.own().best(filtered, List.of(best), frames, all)) {
      int group = candidate.item().hypothesis().codeGroup();
      scores[group] = Math.max(scores[group], (float) candidate.score());
    }
    log.offerGroups(Mode.TDD384, "step 2: PSC and SSCs", scores, Evidence.sscThreshold(frames));
  }

  private static Optional<Tdd384Cell> confirm(MidambleTrial.Candidate midamble, CellScan scan) {
    return new CellProof(scan.residual(), scan.settings()).confirm(midamble);
  }

  private static boolean isOf(int pair, Detection seen) {
    CellIdentity identity = seen.cell().identity();
    return identity.mode() == Mode.TDD384 && identity.cell() / 2 == pair;
  }
}
