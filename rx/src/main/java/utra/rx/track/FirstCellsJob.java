package utra.rx.track;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;
import utra.rx.report.CellReport;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.CellFinder;
import utra.rx.search.SearchSettings;

/** Searches one window after another, and stops at the first that holds a cell. */
public final class FirstCellsJob extends SearchJob {
  private @Nullable SearchResult found;
  private final AtomicLong windowsSearched;
  private long searchedTo;
  private Kernels kernels;
  private CellFinder finder;

  /** {@code windowsSearched} counts for all searches that are parts of one job, as in a scan. */
  public FirstCellsJob(SampleSource source, SearchSettings settings, AtomicLong windowsSearched) {
    super(source, settings);
    this.windowsSearched = windowsSearched;
    kernels = kernelsFor(windowsSearched.get() + 1);
    finder = newFinder(kernels);
  }

  @Override
  Kernels kernels() {
    return kernels;
  }

  @Override
  void look(Window window) {
    if (found != null) {
      return;
    }
    // How long the job is shows only as it goes on.
    Kernels best = kernelsFor(windowsSearched.incrementAndGet());
    if (!best.equals(kernels)) {
      kernels = best;
      finder = newFinder(best);
    }
    List<FoundCell> cells =
        finder.survey(window, List.of(), CellFinder.Reach.EVERYWHERE).stream()
            .map(seen -> CellReport.of(seen, seen.measurement().clock()))
            .toList();
    searchedTo = window.end();
    if (!cells.isEmpty()) {
      found = report(cells, searchedTo);
      stop();
    }
  }

  @Override
  SearchResult lookLast(Window window, boolean inputEnded) {
    if (inputEnded && window.end() - searchedTo >= LEAST_SAMPLES / 2) {
      look(window);
    }
    return found != null ? found : report(List.of(), searchedTo);
  }

  private Kernels kernelsFor(long windows) {
    return Kernels.forJob(settings.multiplyAddsAWindow() * (double) windows);
  }
}
