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
  void look(Capture capture) {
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
        finder.survey(capture, List.of(), CellFinder.Reach.EVERYWHERE).stream()
            .map(seen -> CellReport.of(seen, seen.measurement().clock()))
            .toList();
    searchedSeconds = capture.main().endSeconds();
    if (!cells.isEmpty()) {
      found = report(cells, searchedSeconds);
      stop();
    }
  }

  @Override
  SearchResult lookLast(Capture capture, boolean inputEnded) {
    if (inputEnded && capture.main().endSeconds() - searchedSeconds >= LEAST_SECONDS / 2) {
      look(capture);
    }
    return found != null ? found : report(List.of(), searchedSeconds);
  }

  private Kernels kernelsFor(long windows) {
    return Kernels.forJob(settings.multiplyAddsAWindow() * (double) windows);
  }
}
