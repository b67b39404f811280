package utra.rx.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.plan.PlacedCell;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.InputTimeListener;
import utra.rx.cell.Detection;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.Capture;
import utra.rx.front.SpanSource;
import utra.rx.front.Window;
import utra.rx.measure.FullScale;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.recording.RecordingMeter;
import utra.rx.report.AnalysisReading;
import utra.rx.report.CellReport;
import utra.rx.report.DropText;
import utra.rx.report.SearchReport;
import utra.rx.report.StepPlots;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.FoundCell;
import utra.rx.result.HsdpaReading;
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

  /** A gap that lies at an end of a span is not in it. */
  private static final double SAME_MOMENT_SECONDS = 1e-6;

  private final AnalysisRequest request;
  private final MeasureSettings measuring;
  private final Optional<DescribedCells> described;
  private final UndescribedCells undescribed;
  private final List<Detection> found = new ArrayList<>();
  private final BroadcastWatch broadcasts;
  private final Optional<HsdpaWatch> hsdpa;
  private final RecordingWatch recording;
  private final DwellPacing pacing;
  private final boolean toTheEnd;

  private int windowsSearched;
  private boolean finished;
  private double searchedToSeconds;
  private Optional<TimeSpan> measured = Optional.empty();

  public AnalysisJob(SpanSource source, SearchSettings settings, AnalysisRequest request) {
    super(source, settings);
    this.request = request;

    drops.countFrom(source.startSeconds());
    DecodeSettings decoding = InputTimeListener.within(request.decoding(), drops);
    measuring = new MeasureSettings(request.extent(), request.conditions(), drops);
    AnalysisSettings analysing = new AnalysisSettings(settings, decoding, measuring);
    described = request.expected().map(scenario -> new DescribedCells(scenario, analysing, drops));
    undescribed = new UndescribedCells(analysing);
    // A description names the cells that the listener hears of.
    DecodeSettings blind = described.isPresent() ? decoding.withoutListener() : decoding;
    broadcasts = new BroadcastWatch(request.allBchBlocks(), blind.listener());
    hsdpa =
        request
            .hsdpaUser()
            .map(user -> new HsdpaWatch(user, new AnalysisSettings(settings, blind, measuring)));
    recording = new RecordingWatch(source, settings, measuring);
    if (measuring.isWanted()) {
      evidence.steps().open();
    }
    pacing = new DwellPacing(settings);
    toTheEnd =
        described.isPresent()
            || hsdpa.isPresent()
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
    List<CellAnalysis> cells =
        described.map(DescribedCells::results).orElseGet(undescribed::results);
    List<String> warnings = new ArrayList<>(search.warnings());
    warnings.addAll(broadcasts.warnings());
    warnings.addAll(undescribed.warnings());
    recording.takeFrequencies(
        described.map(DescribedCells::frequencies).orElseGet(undescribed::frequencies));
    RecordingMeter.Readings readings = recording.readings();
    warnings.addAll(readings.warnings());
    if (found.isEmpty() && described.filter(DescribedCells::isSwapped).isPresent()) {
      warnings.add("I and Q are swapped, and were read the other way round");
    }
    List<SystemInformation> information = broadcasts.results(drops);
    List<FoundCell> listed = information.stream().map(SystemInformation::cell).toList();
    List<HsdpaReading> grants = hsdpa.map(watch -> watch.readings(listed)).orElse(List.of());
    warnings.addAll(HsdpaWatch.warnings(grants));
    List<String> differences = new ArrayList<>();
    if (described.isPresent()) {
      differences.addAll(described.get().differences(found));
      (request.strict() ? differences : warnings).addAll(described.get().doubts());
      warnings.addAll(described.get().warnings());
    }
    List<Plot> plots = new ArrayList<>(readings.plots());
    plots.addAll(StepPlots.of(evidence.steps(), search.cells()));
    TimeSpan read =
        new AnalysisReading.Times(drops.inputSeconds(0), drops.inputSeconds(searchedToSeconds));
    FullScale fullScale = new FullScale(request.conditions().fullScaleDbm());
    return new AnalysisReading(
        new SearchReport(
            listed,
            search.interferers(),
            search.drops(),
            search.gaps(),
            search.signalSeconds(),
            warnings,
            search.diagnosis().filter(why -> cells.isEmpty())),
        fullScale.cells(cells),
        information,
        grants,
        List.copyOf(differences),
        fullScale.figures(readings.figures()),
        fullScale.plots(plots),
        described.isPresent() ? read : measured.orElse(read),
        measured.orElse(read),
        Stream.concat(recording.unjudged().stream(), unseen(search, read).stream()).toList(),
        described.isEmpty() || request.limits());
  }

  /** A line on the stated gaps in what the limits are about. */
  private Optional<String> unseen(SearchResult search, TimeSpan read) {
    TimeSpan span = measured.orElse(read);
    return DropText.unseen(
        search.gaps().stream()
            .filter(
                gap ->
                    measuring.takesEverySlot()
                        || (gap.timeSeconds() > span.startSeconds() + SAME_MOMENT_SECONDS
                            && gap.timeSeconds() < span.endSeconds() - SAME_MOMENT_SECONDS))
            .toList());
  }

  @Override
  boolean wantsDiagnosis() {
    return found.isEmpty() && !hasLock();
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
    described.ifPresent(DescribedCells::finish);
    undescribed.finish();
    hsdpa.ifPresent(HsdpaWatch::finish);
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
    boolean listed = described.isEmpty() && !found.isEmpty();
    if (!listed && isSearchDue(capture.main())) {
      lockAtItsPace(capture, last);
    }
    dropWatch.resume(capture, DropWatch.Subject.of(found));
    broadcasts.read(capture);
    boolean ends = last && isAtEnd();
    described.ifPresent(cells -> take(capture, cells.decode(capture, ends, found)));
    hsdpa.ifPresent(watch -> watch.receive(capture, ends));
    recording.measure(capture);
    if ((listed || last) && measuring.takesEverySlot()) {
      undescribed.measure(
          capture, ends, () -> finderFor(capture).dwell(capture).search(Scope.LIKELY));
    }
    if (!found.isEmpty() || hasLock()) {
      noteMeasured(capture.main());
    }
    searchedToSeconds = capture.main().endSeconds();
    if (hasAllItWants()) {
      finished = true;
      stop();
    }
  }

  private void lockAtItsPace(Capture capture, boolean last) {
    lock(capture, last || hasLock() ? Scope.ALL : pacing.next(capture));
    if (!hasLock() && (found.isEmpty() || described.isPresent())) {
      pacing.goOnAfter(capture);
    }
  }

  private boolean isSearchDue(Window window) {
    boolean retry =
        described.filter(DescribedCells::lacksACell).isPresent()
            && window.start() / window.capacity() % WINDOWS_A_RETRY == 0;
    boolean isNew = window.endSeconds() - searchedToSeconds >= leastSeconds();
    return (!hasLock() || retry) && (isNew || pacing.isBehind());
  }

  private boolean hasAllItWants() {
    return described.isPresent()
        ? described.get().hasEnoughBlocks()
        : !found.isEmpty() && broadcasts.isDone() && !request.toTheEnd() && hsdpa.isEmpty();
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

  private boolean hasLock() {
    return described.filter(DescribedCells::hasLock).isPresent();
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
    List<PlacedCell> placed = described.map(DescribedCells::placed).orElse(List.of());
    // An uplink has no cell to show where it lies, and is tried where it is described.
    List<Detection> seen = List.of();
    if (placed.stream().anyMatch(cell -> !cell.content().downlink())
        && dwell.search(Scope.STRONG).isEmpty()) {
      lockMissing(capture, seen);
    }
    if (!hasLock() || placed.stream().anyMatch(cell -> cell.content().downlink())) {
      seen = dwell.search(scope);
    }
    if (found.isEmpty()) {
      // What is decoded starts with the part that is locked to.
      double enoughSeconds = described.isPresent() || hsdpa.isPresent() ? 0 : CLEAR_SECONDS;
      seen =
          withoutDrops(
              capture, seen, enoughSeconds, () -> finderFor(capture).dwell(capture).search(scope));
    }
    take(capture, seen);
    if (scope == Scope.ALL || !seen.isEmpty()) {
      lockMissing(capture, seen);
    }
    if (hasLock()) {
      drops.needFrameCountFrom(
          (double) capture.main().start() / capture.main().carrier().sampleRateHz());
    }
    if (!seen.isEmpty()) {
      List<Detection> describedFirst =
          seen.stream().sorted(Comparator.comparing(one -> !isOnDescribedCarrier(one))).toList();
      recording.takeCells(describedFirst, placed);
    } else if (hasLock()) {
      DescribedCells cells = described.orElseThrow();
      recording.takeDescribed(
          request.expected().orElseThrow().mode(), cells.firstLocked(), cells.isSwapped());
    } else {
      noteNoCell(capture);
    }
  }

  private void take(Capture capture, List<Detection> seen) {
    for (Detection detection : seen) {
      if (found.stream().noneMatch(detection::isSameCell)) {
        found.add(detection);
        String name = broadcasts.add(detection, capture);
        hsdpa.ifPresent(watch -> watch.add(detection, name, capture));
      }
    }
    if (described.isEmpty()) {
      undescribed.add(seen, capture);
    }
  }

  private void lockMissing(Capture capture, List<Detection> seen) {
    described.ifPresent(cells -> cells.lockMissing(capture, seen));
  }

  private boolean isOnDescribedCarrier(Detection seen) {
    return described.filter(cells -> cells.isOnDescribedCarrier(seen)).isPresent();
  }
}
