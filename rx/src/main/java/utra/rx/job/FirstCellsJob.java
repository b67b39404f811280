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
import utra.rx.search.CellFinder;
import utra.rx.search.SearchSettings;

/** Searches one window after another, and stops at the first that holds a cell. */
public final class FirstCellsJob extends StreamJob {
  private @Nullable SearchResult found;
  private final AtomicLong windowsSearched;
  private double searchedSeconds;

  /** {@code windowsSearched} counts for all searches that are parts of one job, as in a scan. */
  public FirstCellsJob(SampleSource source, SearchSettings settings, AtomicLong windowsSearched) {
    super(source, settings);
    this.windowsSearched = windowsSearched;
  }

  @Override
  Kernels kernels() {
    return Kernels.forJob(settings.multiplyAddsAWindow() * (double) (windowsSearched.get() + 1));
  }

  @Override
  void dwell(Capture capture) {
    if (found != null) {
      return;
    }
    CellFinder finder = finderFor(capture);
    windowsSearched.incrementAndGet();
    List<FoundCell> cells =
        finder.scan(capture, List.of(), CellFinder.Reach.EVERYWHERE).stream()
            .map(CellReport::of)
            .toList();
    searchedSeconds = capture.main().endSeconds();
    if (!cells.isEmpty()) {
      found = report(cells, searchedSeconds);
      stop();
    }
  }

  @Override
  SearchResult dwellLast(Capture capture, boolean inputEnded) {
    if (inputEnded && capture.main().endSeconds() - searchedSeconds >= LEAST_SECONDS / 2) {
      dwell(capture);
    }
    return found != null ? found : report(List.of(), searchedSeconds);
  }
}
