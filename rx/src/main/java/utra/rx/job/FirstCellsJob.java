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
import utra.rx.search.DwellPacing;
import utra.rx.search.Scope;
import utra.rx.search.SearchSettings;

/** Searches one window after another, and stops at the first that holds a cell. */
public final class FirstCellsJob extends StreamJob {
  private @Nullable SearchResult found;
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
    searchedSeconds = dropWatch.inputOf(capture).toSeconds();
    Supplier<List<Detection>> search = () -> finderFor(capture).dwell(capture).search(scope);
    List<FoundCell> cells =
        withoutDrops(capture, search.get(), CLEAR_SECONDS, search).stream()
            .map(CellReport::of)
            .toList();
    if (cells.isEmpty()) {
      noteNoCell(capture);
    } else {
      found = report(cells, searchedSeconds);
      stop();
    }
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
    noteNoCell(last);
    return report(List.of(), searchedSeconds);
  }
}
