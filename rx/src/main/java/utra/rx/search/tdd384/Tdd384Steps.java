package utra.rx.search.tdd384;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.Evidence;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Hypothesis;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.PscScan;
import utra.rx.search.PscSteps;
import utra.rx.search.PscTuning;
import utra.rx.search.SearchSettings;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.tdd.MidambleTrial;

/**
 * Finds 3.84 Mcps TDD cells, in two ways that end in the same proof. One starts from the PSC, which
 * holds a small part of a cell's known energy and whose best peak is often wrong, so each step
 * passes a list on to one that sees more. The other starts from the beacon's data, and reaches
 * deeper unless other codes fill the slot. The two bursts a frame of Case 2 are found one by one,
 * and either leads to the cell.
 */
public final class Tdd384Steps extends PscSteps {
  /** The true peak must rank this high among one tuning's; some tunings hold more of the list. */
  private static final int PEAKS_A_TUNING = 256;

  private static final int CANDIDATES_A_TUNING = 6;
  private static final int LEAST_CANDIDATES = 24;

  /** A strong cell is among so many peaks and candidates. */
  private static final int FEW = 4;

  private static final int PEAKS_A_JOB = 256;
  private static final int BEACON_CANDIDATES = 8;
  private static final int DEEP_FACTOR = 8;

  /** Noise gives about as many candidates above these as are taken. */
  private static final double CANDIDATE_SIGMAS = 4.5;

  private static final double DEEP_CANDIDATE_SIGMAS = 3.9;

  /** The PSC may have peaked one tuning away from the best. */
  private static final double CARRIER_DOUBT_HZ = 11_000;

  private static final int SEGMENT_CHIPS = 32;

  private final PscScan pscScan;
  private final Cores<SchScorer> scorers;
  private final MidambleTrial midambleTrial;
  private final ScramblingScan scramblingScan;
  private final Cores<MidambleFinder> finders;

  public Tdd384Steps(SearchSettings settings, Kernels kernels) {
    super(Tdd384.CHIPS_PER_FRAME, kernels);
    scorers = new Cores<>(() -> new SchScorer(settings.schCase3()));
    pscScan = new PscScan(Tdd384.CHIPS_PER_FRAME, kernels);
    midambleTrial =
        new MidambleTrial(
            Tdd384Beacon.format(),
            new CarrierSearch(
                Tdd384.CHIP_RATE_HZ, Tdd384.BURST_TYPE_1.midambleChips(), SEGMENT_CHIPS, kernels),
            CARRIER_DOUBT_HZ,
            new StepLog.Step(
                Mode.TDD384, "step 3: basic midamble", "Cell parameter in one frame", false));
    scramblingScan = new ScramblingScan(settings.maxClockError());
    finders = new Cores<>(() -> new MidambleFinder(kernels));
  }

  @Override
  public Set<Method> methods() {
    return EnumSet.of(Method.STRONG, Method.BEACON, Method.SYNC);
  }

  @Override
  public Stream<Candidate> propose(Hypothesis hypothesis, CellScan scan) {
    return hypothesis.method() == Method.BEACON
        ? scan.untilACell(filtersHz(hypothesis, scan))
            .flatMap(centreHz -> fromBeacon(scan.filtered(centreHz), hypothesis, scan))
        : fromPsc(hypothesis, scan);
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
        settings.deep()
            ? scramblingScan.scan(
                filtered, unseen, BEACON_CANDIDATES * DEEP_FACTOR, DEEP_CANDIDATE_SIGMAS)
            : scramblingScan.scan(filtered, unseen, BEACON_CANDIDATES, CANDIDATE_SIGMAS);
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
    if (cell.isPresent() && log.isOpen()) {
      SchHypothesis sch = cell.get().sch();
      log(filtered, midamble.clock().delayed(sch.tOffsetChips()), log);
      tryMidambles(midamble.clock(), sch.codeGroup(), scan);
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
    return candidates.stream()
        .flatMap(
            candidate -> {
              scan.evidence().sawSsc(candidate.score(), pscScan.terms(filtered.window()));
              SchHypothesis sch = candidate.item().hypothesis();
              CellClock slot = candidate.item().clock().delayed(-sch.tOffsetChips());
              return tryMidambles(slot, sch.codeGroup(), scan).stream();
            })
        .map(midamble -> () -> confirm(midamble, scan));
  }

  /** Step 3. Chip 0 of the clock starts a beacon slot. */
  private Optional<MidambleTrial.Candidate> tryMidambles(
      CellClock clock, int codeGroup, CellScan scan) {

    return midambleTrial
        .run(scan.residual(), clock, Tdd384Beacon.schedules(codeGroup), scan.evidence().steps())
        .stream()
        .findFirst();
  }

  private List<Scored<SchScorer.Candidate>> candidates(
      FilteredWindow filtered, List<Scored<CellClock>> peaks, int count) {
    List<List<Scored<CellClock>>> jobs = new ArrayList<>();
    for (int from = 0; from < peaks.size(); from += PEAKS_A_JOB) {
      jobs.add(peaks.subList(from, Math.min(from + PEAKS_A_JOB, peaks.size())));
    }
    int frames = pscScan.terms(filtered.window());
    TopList<SchScorer.Candidate> candidates = new TopList<>(count, 1);
    scorers
        .map(jobs, (scorer, job) -> scorer.best(filtered, job, frames, count))
        .forEach(candidates::offerAll);
    return candidates.bestFirst();
  }

  private void log(FilteredWindow filtered, CellClock best, StepLog log) {
    pscScan.log(filtered, best, Mode.TDD384, log);
    int frames = pscScan.terms(filtered.window());
    float[] scores = new float[CellParameter.CODE_GROUPS];
    TopList<SchScorer.Candidate> all = new TopList<>(Edition.values().length * scores.length, 0);
    scorers.own().score(filtered, best, frames, all);
    for (Scored<SchScorer.Candidate> candidate : all.bestFirst()) {
      int group = candidate.item().hypothesis().codeGroup();
      scores[group] = Math.max(scores[group], (float) candidate.score());
    }
    log.offerGroups(Mode.TDD384, "step 2: PSC and SSCs", scores, Evidence.sscThreshold(frames));
  }

  private Optional<Tdd384Cell> confirm(MidambleTrial.Candidate midamble, CellScan scan) {
    CellParameter inFrameZero = midamble.schedule().first();
    Window window = scan.residual();
    BeaconLock beacon =
        new BeaconLock(Tdd384Beacon.format(), midamble.schedule(), midamble.clock());
    Optional<BeaconView> view = beacon.acquire(window, scan.settings().maxDrift());
    if (view.isEmpty()) {
      return Optional.empty();
    }
    List<SchHypothesis> hypotheses =
        SchHypothesis.ofGroup(inFrameZero.codeGroup(), scan.settings().schCase3());
    SchVerdict verdict = SchVerdict.of(window, view.get(), hypotheses);
    Tdd384Cell cell = new Tdd384Cell(window.carrier(), beacon.clock(), inFrameZero, verdict);
    return verdict.provesACell() || (verdict.isLikely() && hasBch(cell, window))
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
}
