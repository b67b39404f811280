package utra.rx.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.DescribedCell;
import utra.rx.analysis.InputTimeListener;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.check.Differences;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.SpanSource;
import utra.rx.front.Window;
import utra.rx.measure.FullScale;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.RecordingMeter;
import utra.rx.modes.ModeReceivers;
import utra.rx.report.AnalysisReading;
import utra.rx.report.CellReport;
import utra.rx.report.SearchReport;
import utra.rx.report.StepPlots;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Plot;
import utra.rx.result.SearchResult;
import utra.rx.result.SystemInformation;
import utra.rx.result.TimeSpan;
import utra.rx.search.Dwell;
import utra.rx.search.DwellPacing;
import utra.rx.search.Scope;
import utra.rx.search.SearchSettings;
import utra.rx.track.DropLog;
import utra.rx.track.DropWatch;

/** Finds the cells, and then decodes the described ones to the end of the input. */
public final class AnalysisJob extends StreamJob {
  /** Once one cell is locked, a missing one is looked for in one window of so many. */
  private static final int WINDOWS_A_RETRY = 10;

  private final AnalysisRequest request;
  private final Optional<Scenario> expected;
  private final List<PlacedCell> described;
  private final DecodeSettings decoding;
  private final MeasureSettings measuring;
  private final AnalysisSettings analysing;
  private final SortedMap<Integer, Locked> decoders = new TreeMap<>();
  private final UndescribedCells undescribed;
  private final List<Detection> found = new ArrayList<>();
  private final BroadcastWatch broadcasts;
  private final RecordingWatch recording;
  private final DwellPacing pacing;
  private final boolean toTheEnd;

  private int windowsSearched;
  private boolean finished;
  private double searchedToSeconds;
  private Optional<TimeSpan> measured = Optional.empty();

  private record Locked(Carrier carrier, DescribedCell decoder) {}

  public AnalysisJob(SpanSource source, SearchSettings settings, AnalysisRequest request) {
    super(source, settings);
    this.request = request;
    expected = request.expected();
    drops.countFrom(source.startSeconds());
    decoding = InputTimeListener.within(request.decoding(), drops);
    measuring = new MeasureSettings(request.extent(), request.conditions(), drops);
    analysing = new AnalysisSettings(settings, decoding, measuring);
    undescribed = new UndescribedCells(analysing);
    broadcasts =
        new BroadcastWatch(
            request.allBchBlocks(), decoding.listener().filter(any -> expected.isEmpty()));
    recording = new RecordingWatch(source, settings, measuring);
    if (measuring.isWanted()) {
      evidence.steps().open();
    }
    pacing = new DwellPacing(settings);
    described =
        expected.map(scenario -> AirInterfaces.plan(scenario).placedCells()).orElse(List.of());
    toTheEnd =
        expected.isPresent()
            || request.toTheEnd()
            || request.allBchBlocks()
            || decoding.listener().isPresent();
  }

  /** Unless all of the input is decoded, nearly all of the work is in the windows searched. */
  @Override
  Kernels kernels() {
    int windows = Math.max(1, windowsSearched);
    return toTheEnd ? Kernels.fastest() : Kernels.forJob(settings.multiplyAddsAWindow() * windows);
  }

  public Analysis analyze() {
    SearchResult search = run();
    List<CellAnalysis> cells = expected.isPresent() ? results() : undescribed.results();
    List<String> warnings = new ArrayList<>(search.warnings());
    warnings.addAll(broadcasts.warnings());
    warnings.addAll(undescribed.warnings());
    RecordingMeter.Readings readings = recording.readings();
    warnings.addAll(readings.warnings());
    if (found.isEmpty() && decoders.values().stream().anyMatch(one -> one.carrier().swapped())) {
      warnings.add("I and Q are swapped, and were read the other way round");
    }
    List<SystemInformation> information = broadcasts.results(drops);
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < described.size(); i++) {
      if (!decoders.containsKey(i)) {
        differences.add(described.get(i).name() + " was not found");
      }
    }
    if (expected.isPresent()) {
      warnings.addAll(AirInterfaces.plan(expected.get()).warnings());
      differences.addAll(strangers());
      decoders.values().forEach(cell -> differences.addAll(cell.decoder().differences()));
      cells.forEach(cell -> differences.addAll(Differences.of(cell)));
      cells.forEach(cell -> warnings.addAll(Differences.unchecked(cell)));
    }
    List<Plot> plots = new ArrayList<>(readings.plots());
    plots.addAll(StepPlots.of(evidence.steps(), search.cells()));
    TimeSpan read =
        new AnalysisReading.Times(drops.inputSeconds(0), drops.inputSeconds(searchedToSeconds));
    FullScale fullScale = new FullScale(request.conditions().fullScaleDbm());
    return new AnalysisReading(
        new SearchReport(
            information.stream().map(SystemInformation::cell).toList(),
            search.interferers(),
            search.drops(),
            search.signalSeconds(),
            warnings,
            search.diagnosis().filter(why -> cells.isEmpty())),
        fullScale.cells(cells),
        information,
        List.copyOf(differences),
        fullScale.figures(readings.figures()),
        fullScale.plots(plots),
        expected.isPresent() ? read : measured.orElse(read),
        measured.orElse(read),
        expected.isEmpty() || request.limits());
  }

  /** The cells that were found, but that no description fits. */
  private List<String> strangers() {
    List<String> lines = new ArrayList<>();
    for (Detection seen : found) {
      CellIdentity identity = seen.cell().identity();
      if (isOnDescribedCarrier(seen)
          && decoders.values().stream()
              .filter(known -> known.carrier().equals(seen.cell().carrier()))
              .map(known -> known.decoder().result())
              .noneMatch(
                  known ->
                      known.mode() == identity.mode()
                          && (known.cell() == identity.cell()
                              || identity.alternative().orElse(-1) == known.cell()))) {
        lines.add(
            identity.mode().id() + " cell " + identity.cell() + " is there, but not as described");
      }
    }
    return lines;
  }

  /** Or on that of a described cell that was recorded elsewhere. */
  private boolean isOnDescribedCarrier(Detection seen) {
    return described.stream().anyMatch(cell -> isAt(seen, cell.offsetHz()))
        || decoders.values().stream().anyMatch(one -> one.carrier().equals(seen.cell().carrier()));
  }

  private static boolean isAt(Detection seen, double offsetHz) {
    return Math.abs(seen.offsetHz() - offsetHz) < seen.cell().carrier().chipRateHz() / 2;
  }

  @Override
  boolean wantsDiagnosis() {
    return found.isEmpty() && decoders.isEmpty();
  }

  @Override
  void dwell(Capture capture) {
    dwell(capture, false);
  }

  @Override
  void dwellLast(Capture capture) {
    dwell(capture, true);
  }

  @Override
  boolean isFinished() {
    return finished;
  }

  @Override
  SearchResult result(Capture capture) {
    decoders.values().forEach(cell -> cell.decoder().finish());
    recording.finish(capture);
    measured = measured.or(recording::span);
    if (measured.isEmpty()) {
      noteMeasured(capture.main());
    }
    noteNoCell(capture);
    return report(
        found.stream().map(CellReport::of).toList(),
        drops.timeBase().inputSeconds(searchedToSeconds));
  }

  private void dwell(Capture capture, boolean last) {
    if (finished) {
      return;
    }
    mend(capture);
    boolean listed = expected.isEmpty() && !found.isEmpty();
    if (!listed && isSearchDue(capture.main())) {
      lock(capture, last || !decoders.isEmpty() ? Scope.ALL : pacing.next(capture));
    }
    dropWatch.resume(capture, DropWatch.Subject.of(found));
    broadcasts.read(capture);
    decode(capture, last);
    recording.measure(capture);
    if (listed && measuring.takesEverySlot()) {
      undescribed.measure(
          capture, last && isAtEnd(), () -> finderFor(capture).dwell(capture).search(Scope.LIKELY));
    }
    if (!found.isEmpty() || !decoders.isEmpty()) {
      noteMeasured(capture.main());
    }
    searchedToSeconds = capture.main().endSeconds();
    if (hasAllItWants()) {
      finished = true;
      stop();
    }
  }

  private boolean isSearchDue(Window window) {
    boolean retry =
        decoders.size() < described.size()
            && window.start() / window.capacity() % WINDOWS_A_RETRY == 0;
    boolean isNew = window.endSeconds() - searchedToSeconds >= leastSeconds();
    return (decoders.isEmpty() || retry) && (isNew || pacing.isBehind());
  }

  private boolean hasAllItWants() {
    return expected.isPresent()
        ? hasEnoughBlocks()
        : !found.isEmpty() && broadcasts.isDone() && !request.toTheEnd();
  }

  private void noteMeasured(Window window) {
    if (measured.isEmpty() || measuring.takesEverySlot()) {
      double start = drops.inputSeconds((double) window.start() / window.carrier().sampleRateHz());
      measured =
          Optional.of(
              new AnalysisReading.Times(
                  measured.map(TimeSpan::startSeconds).orElse(start),
                  drops.inputSeconds(window.endSeconds())));
    }
  }

  private void decode(Capture capture, boolean last) {
    for (Locked cell : decoders.values()) {
      cell.decoder().decode(capture.window(cell.carrier()), last && isAtEnd());
    }
  }

  /** Puts the capture back on the cells' time base, before any of it is decoded. */
  private void mend(Capture capture) {
    double fromSeconds = (double) capture.main().start() / capture.main().carrier().sampleRateHz();
    DropLog.Interval input = dropWatch.inputOf(capture);
    if (dropWatch.examine(capture, DropWatch.Subject.of(found))) {
      dropWatch.cutOnwards(capture, fromSeconds, input.toSeconds());
    }
  }

  private void lock(Capture capture, Scope scope) {
    windowsSearched += scope == Scope.ALL ? 1 : 0;
    Dwell dwell = finderFor(capture).dwell(capture);
    // An uplink has no cell to show where it lies, and is tried where it is described.
    List<Detection> seen = List.of();
    if (described.stream().anyMatch(cell -> !cell.content().downlink())
        && dwell.search(Scope.STRONG).isEmpty()) {
      lockMissing(capture, seen);
    }
    if (decoders.isEmpty() || described.stream().anyMatch(cell -> cell.content().downlink())) {
      seen = dwell.search(scope);
    }
    if (found.isEmpty()) {
      // What is decoded starts with the part that is locked to.
      double enoughSeconds = expected.isPresent() ? 0 : CLEAR_SECONDS;
      seen =
          withoutDrops(
              capture, seen, enoughSeconds, () -> finderFor(capture).dwell(capture).search(scope));
    }
    take(capture, seen);
    if (scope == Scope.ALL || !seen.isEmpty()) {
      lockMissing(capture, seen);
    }
    if (!seen.isEmpty()) {
      List<Detection> describedFirst =
          seen.stream().sorted(Comparator.comparing(one -> !isOnDescribedCarrier(one))).toList();
      recording.takeCells(describedFirst, described);
    } else if (!decoders.isEmpty()) {
      recording.takeDescribed(
          expected.orElseThrow().mode(),
          described.get(decoders.firstKey()),
          decoders.values().iterator().next().carrier().swapped());
    } else {
      noteNoCell(capture);
    }
  }

  private void take(Capture capture, List<Detection> seen) {
    for (Detection detection : seen) {
      if (found.stream().noneMatch(detection::isSameCell)) {
        found.add(detection);
        broadcasts.add(detection, capture);
      }
    }
    if (expected.isEmpty()) {
      undescribed.add(seen, capture);
    }
  }

  private ModeAnalyzer analyzer(Mode mode) {
    return ModeReceivers.of(mode).analyzer(analysing);
  }

  private void lockMissing(Capture capture, List<Detection> seen) {
    for (int i = 0; i < described.size(); i++) {
      if (!decoders.containsKey(i)) {
        lockDescribed(i, capture, seen);
      }
    }
  }

  /** The analyzer gets one carrier's window, and the cells that were seen in it. */
  private void lockDescribed(int index, Capture capture, List<Detection> seen) {
    Scenario scenario = expected.orElseThrow();
    ModeAnalyzer analyzer = analyzer(scenario.mode());
    for (Carrier carrier : carriersToTry(scenario.mode(), described.get(index).offsetHz(), seen)) {
      List<Detection> there =
          seen.stream().filter(one -> one.cell().carrier().equals(carrier)).toList();
      Optional<DescribedCell> decoder =
          analyzer.lock(scenario, index, capture.window(carrier), there);
      if (decoder.isPresent()) {
        decoders.put(index, new Locked(carrier, decoder.get()));
        return;
      }
    }
  }

  /**
   * Cells that are described on one carrier may have been recorded off it, if no other cell is
   * there. Those of several carriers must lie as described.
   */
  private List<Carrier> carriersToTry(Mode mode, double offsetHz, List<Detection> seen) {
    double chipRateHz = AirInterfaces.of(mode).chipRateHz();
    boolean mayLieElsewhere =
        described.stream().allMatch(cell -> Math.abs(cell.offsetHz() - offsetHz) < chipRateHz / 2)
            && seen.stream().noneMatch(one -> isAt(one, offsetHz));
    List<Boolean> orders =
        seen.isEmpty()
            ? settings.iqOrder().toTry()
            : List.of(seen.get(0).cell().carrier().swapped());
    return Stream.concat(
            seen.stream()
                .filter(one -> mayLieElsewhere || isAt(one, offsetHz))
                .sorted(Comparator.comparingDouble(one -> Math.abs(one.offsetHz() - offsetHz)))
                .map(one -> one.cell().carrier()),
            orders.stream().map(swapped -> Carrier.of(mode, offsetHz, swapped)))
        .distinct()
        .toList();
  }

  private boolean hasEnoughBlocks() {
    return decoding.blockLimit() < Long.MAX_VALUE
        && Differences.leading(results())
            .filter(transport -> transport.blocks().total() >= decoding.blockLimit())
            .isPresent();
  }

  private List<CellAnalysis> results() {
    return decoders.values().stream().map(cell -> cell.decoder().result()).toList();
  }
}
