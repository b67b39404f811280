package utra.rx.job;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.Detection;
import utra.rx.front.Capture;
import utra.rx.report.CellReport;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.result.StatedGap;
import utra.rx.search.DwellPacing;
import utra.rx.search.Scope;
import utra.rx.search.SearchSettings;

/** Searches one window after another, and stops at the first that holds a cell. */
public final class FirstCellsJob extends StreamJob {
  /**
   * What the vector twins save of further windows, against what they save of other work. By then
   * the JIT has vectorised most of a search's scalar twins.
   */
  private static final double VECTOR_GAIN = 0.125;

  private @Nullable SearchResult found;

  /** From a part that a gap left too short for an SFN. It stands if no later part has a cell. */
  private @Nullable SearchResult provisional;

  private final AtomicLong windowsSearched;
  private final DwellPacing pacing;
  private final boolean diagnose;
  private double searchedSeconds;

  /** {@code windowsSearched} counts for all searches that are parts of one job, as in a scan. */
  public FirstCellsJob(
      SampleSource source, SearchSettings settings, AtomicLong windowsSearched, boolean diagnose) {
    super(source, settings);
    this.windowsSearched = windowsSearched;
    this.diagnose = diagnose;
    pacing = new DwellPacing(settings);
  }

  @Override
  Kernels kernels() {
    double windows = Math.max(1, VECTOR_GAIN * (double) windowsSearched.get());
    return Kernels.forJob(settings.multiplyAddsAWindow() * windows);
  }

  @Override
  boolean wantsDiagnosis() {
    return diagnose;
  }

  @Override
  void dwell(Capture capture) {
    if (found == null) {
      search(capture, pacing.next(capture));
    }
    if (found == null) {
      pacing.goOnAfter(capture);
    }
  }

  private void search(Capture capture, Scope scope) {
    if (scope == Scope.ALL) {
      windowsSearched.incrementAndGet();
    }
    searchedSeconds = dropWatch.inputOf(capture).toSeconds();
    Supplier<List<Detection>> search = () -> finderFor(capture).dwell(capture).search(scope);
    List<FoundCell> cells =
        withoutDrops(capture, search.get(), CLEAR_SECONDS, search).stream()
            .map(CellReport::of)
            .toList();
    if (cells.isEmpty()) {
      noteNoCell(capture);
      return;
    }
    SearchResult result = report(cells, searchedSeconds);
    if (provisional == null && isCutShortByGap(capture, result)) {
      provisional = result;
      searchedSeconds = dropWatch.inputOf(capture).toSeconds();
    } else {
      found = result;
      stop();
    }
  }

  private boolean isCutShortByGap(Capture capture, SearchResult result) {
    return dropWatch.inputOf(capture).seconds() < CLEAR_SECONDS
        && result.cells().get(0).sfn().isEmpty()
        && !result.gaps().isEmpty()
        && result.gaps().stream().allMatch(StatedGap::timingHeld);
  }

  @Override
  void dwellLast(Capture capture) {
    boolean isNew = dropWatch.inputOf(capture).toSeconds() - searchedSeconds >= leastSeconds();
    if (isNew || pacing.isBehind()) {
      search(capture, Scope.ALL);
    }
  }

  @Override
  boolean isFinished() {
    return found != null;
  }

  @Override
  SearchResult result(Capture last) {
    if (found != null) {
      return found;
    }
    if (provisional != null) {
      return provisional;
    }
    noteNoCell(last);
    return report(List.of(), searchedSeconds);
  }
}
