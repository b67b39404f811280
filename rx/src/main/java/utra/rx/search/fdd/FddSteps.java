package utra.rx.search.fdd;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import utra.rx.search.Hypothesis;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.PscScan;
import utra.rx.search.PscSteps;
import utra.rx.search.PscTuning;
import utra.rx.search.SchCorrelator;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.TopList.Scored;
import utra.rx.search.fdd.SscScorer.GroupCandidate;

/**
 * Finds FDD cells: slot timing from the PSC, group from the SSCs, and code from the CPICH. Or else
 * by the CPICH alone.
 */
public final class FddSteps extends PscSteps {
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

  /** Further off, the front end would cut into the carrier. */
  static final double MAX_OFFSET_HZ = 1e6;

  /** Echoes can put a carrier's place in the spectrum this far off. */
  static final double PLACE_DOUBT_HZ = 450e3;

  private final PscScan pscScan;
  private final KnownCellSteps knownCell = new KnownCellSteps();
  private final Cores<SscScorer> scorers = new Cores<>(SscScorer::new);
  private final CpichTrial cpichTrial = new CpichTrial();
  private final CoherentSteps coherentSteps;
  private long pilotsScannedAt = -1;

  public FddSteps(Kernels kernels) {
    super(Fdd.CHIPS_PER_SLOT, kernels);
    pscScan = new PscScan(Fdd.CHIPS_PER_SLOT, kernels);
    coherentSteps = new CoherentSteps(kernels);
  }

  @Override
  public Set<Method> methods() {
    return EnumSet.of(Method.STRONG, Method.SYNC, Method.PILOTS);
  }

  @Override
  public Stream<Candidate> propose(Hypothesis hypothesis, CellScan scan) {
    cancelPilots(scan);
    if (hypothesis.method() != Method.PILOTS) {
      return fromPsc(hypothesis, scan);
    }
    double reachHz = Math.min(MAX_OFFSET_HZ, hypothesis.reachHz());
    OptionalInt known = scan.settings().cell();
    if (known.isPresent()) {
      return knownCell.propose(known.getAsInt(), reachHz, scan);
    }
    return Stream.<Supplier<Stream<Candidate>>>of(
            () -> NoSchSteps.propose(reachHz, scan), () -> everyPilot(scan))
        .flatMap(Supplier::get);
  }

  @Override
  protected Stream<Candidate> fromPsc(
      FilteredWindow filtered, List<PscTuning> tunings, CellScan scan) {
    List<Supplier<Stream<Candidate>>> ways =
        List.of(
            () -> tryCodes(candidates(filtered, tunings, scan), 1, scan),
            () -> everyPilot(scan),
            () -> tryCodes(coherentSteps.candidates(filtered, tunings), DEEP_SYMBOLS_A_SLOT, scan));
    return scan.untilACell(scan.settings().deep() ? ways : ways.subList(0, 1))
        .flatMap(Supplier::get);
  }

  /** Step 3. The flanks of a peak that gave a cell are passed over. */
  private Stream<Candidate> tryCodes(
      List<Scored<GroupCandidate>> groups, int symbolsASlot, CellScan scan) {
    Window window = scan.residual();
    List<GroupCandidate> fruitful = new ArrayList<>();
    return groups.stream()
        .map(Scored::item)
        .filter(group -> fruitful.stream().noneMatch(peak -> group.isFlankOf(peak, window)))
        .flatMap(
            group -> {
              cancelPilots(scan);
              return cpichTrial.run(window, group, symbolsASlot, scan.evidence().steps()).stream()
                  .filter(code -> !scan.holds(FddCell.identityOf(code)))
                  .map(code -> () -> confirm(code, group, fruitful, scan));
            });
  }

  private static Optional<FddCell> confirm(
      int code, GroupCandidate group, List<GroupCandidate> fruitful, CellScan scan) {
    FddCell cell = new FddCell(code, scan.residual(), group.clock());
    if (!cell.acquire(scan.residual(), scan.settings())
        || SchSideLobe.holds(scan.residual(), cell.channel().clock(), group.codeGroup())) {
      return Optional.empty();
    }
    fruitful.add(group);
    return Optional.of(cell);
  }

  /** On the strongest cell's clock, unless nothing has changed since the last scan. */
  private Stream<Candidate> everyPilot(CellScan scan) {
    Optional<Detection> strongest =
        scan.detections().stream().filter(seen -> seen.cell() instanceof FddCell).findFirst();
    if (strongest.isEmpty() || scan.version() == pilotsScannedAt) {
      return Stream.empty();
    }
    pilotsScannedAt = scan.version();
    return new CpichScan(
            scan.residual(), strongest.get().measurement().clock(), scan.residual().chips())
        .onCarrier().stream()
            .map(
                peak ->
                    () -> {
                      cancelPilots(scan);
                      return Optional.of(new FddCell(peak.code(), scan.residual(), peak.clock()));
                    });
  }

  /** Pilots repeat every frame, so they are what hides a weak cell from a long sum. */
  private static void cancelPilots(CellScan scan) {
    if (!scan.settings().deep()) {
      return;
    }
    for (Detection seen : scan.detections()) {
      if (seen.cell() instanceof FddCell cell) {
        cell.cancelPilot(scan.residual());
      }
    }
  }

  private List<Scored<GroupCandidate>> candidates(
      FilteredWindow filtered, List<PscTuning> tunings, CellScan scan) {
    int effort = scan.settings().deep() ? DEEP_FACTOR : 1;
    int slots = pscScan.terms(filtered.window());
    double least = FalseAlarm.threshold(slots, CANDIDATE_FALSE_ALARM * effort);
    TopList<GroupCandidate> candidates = new TopList<>(CANDIDATES, least);
    int pairs = tunings.stream().mapToInt(tuning -> tuning.clockErrors().size()).sum();
    int wanted = effort * Math.max(LEAST_TIMINGS, Math.min(MOST_TIMINGS, TIMINGS_A_PAIR * pairs));
    Map<Long, CellClock> timings = new LinkedHashMap<>();
    List<Scored<CellClock>> peaks = pscScan.scan(filtered, tunings, PEAKS_A_TIMING * wanted);
    if (!peaks.isEmpty()) {
      scan.evidence().sawPsc(peaks.get(0).score(), slots);
    }
    for (int i = 0; i < peaks.size() && timings.size() < wanted; i++) {
      CellClock clock = peaks.get(i).item();
      timings.putIfAbsent(Math.round(2 * clock.chipAt(filtered.window().middle())), clock);
    }
    scorers
        .map(
            SchCorrelator.batches(filtered, List.copyOf(timings.values())),
            (scorer, clocks) -> scorer.score(filtered, clocks, slots, least))
        .forEach(candidates::offerAll);
    candidates.bestFirst().forEach(candidate -> scan.evidence().sawSsc(candidate.score(), slots));
    StepLog log = scan.evidence().steps();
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
