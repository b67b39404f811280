package utra.rx.job;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Capture;
import utra.rx.report.CellReport;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.Pacing;
import utra.rx.search.Scope;
import utra.rx.search.SearchSettings;

/** Searches one window after another, and stops at the first that holds a cell. */
public final class FirstCellsJob extends StreamJob {
  private @Nullable SearchResult found;
  private final AtomicLong windowsSearched;
  private final Pacing pacing;
  private final boolean diagnose;
  private double searchedSeconds;

  /** {@code windowsSearched} counts for all searches that are parts of one job, as in a scan. */
  public FirstCellsJob(
      SampleSource source, SearchSettings settings, AtomicLong windowsSearched, boolean diagnose) {
    super(source, settings);
    this.windowsSearched = windowsSearched;
    this.diagnose = diagnose;
    pacing = new Pacing(settings);
  }

  @Override
  Kernels kernels() {
    return Kernels.forJob(
        settings.multiplyAddsAWindow() * (double) Math.max(1, windowsSearched.get()));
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
  }

  private void search(Capture capture, Scope scope) {
    if (scope == Scope.ALL) {
      windowsSearched.incrementAndGet();
    }
    List<FoundCell> cells =
        finderFor(capture).dwell(capture).search(scope).stream().map(CellReport::of).toList();
    searchedSeconds = capture.main().endSeconds();
    if (cells.isEmpty()) {
      noteNoCell(capture);
    } else {
      found = report(cells, searchedSeconds);
      stop();
    }
  }

  @Override
  SearchResult dwellLast(Capture capture, boolean inputEnded) {
    boolean isNew = capture.main().endSeconds() - searchedSeconds >= leastSeconds();
    if (found == null && inputEnded && (isNew || pacing.isBehind())) {
      search(capture, Scope.ALL);
    }
    if (found != null) {
      return found;
    }
    noteNoCell(capture);
    return report(List.of(), searchedSeconds);
  }
}
