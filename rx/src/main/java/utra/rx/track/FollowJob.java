package utra.rx.track;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import utra.core.SampleSource;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.report.CellReport;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.CellFinder;
import utra.rx.search.CellFinder.Reach;
import utra.rx.search.HeldCell;
import utra.rx.search.SearchSettings;
import utra.rx.search.Sighting;

/**
 * Tracks the cells in every window. Once a second it measures them, looks for more, and reports.
 */
public final class FollowJob extends SearchJob {
  private static final long REPORT_SAMPLES = (long) Window.SAMPLE_RATE_HZ;

  /** At the other reports, new cells are looked for only at the held cells' tunings. */
  private static final int REPORTS_A_WIDE_SEARCH = 10;

  /** A cell in a fade keeps its clock for this many reports, but is left out of them. */
  private static final int MISSES_ALLOWED = 3;

  /** An input that ends this soon after a report has nothing to add to it. */
  private static final long SAME_MOMENT_SAMPLES = REPORT_SAMPLES / 1000;

  private final Consumer<SearchResult> reports;
  private final CellFinder finder;
  private List<Track> tracks = List.of();
  private @Nullable SearchResult latest;
  private long reportedTo;

  private record Track(HeldCell cell, CellClock firstClock, int misses) {}

  public FollowJob(SampleSource source, SearchSettings settings, Consumer<SearchResult> reports) {

    super(source, settings);
    this.reports = reports;
    finder = newFinder(Kernels.fastest());
  }

  @Override
  Kernels kernels() {
    return Kernels.fastest();
  }

  @Override
  void look(Window window) {
    if (window.end() % REPORT_SAMPLES == 0) {
      boolean wide = window.end() / REPORT_SAMPLES % REPORTS_A_WIDE_SEARCH == 0;
      publish(window, wide ? Reach.EVERYWHERE : Reach.NEAR);
    } else if (window.start() == 0) {
      survey(window, Reach.EVERYWHERE);
    } else {
      tracks.forEach(track -> track.cell().track(window));
    }
  }

  @Override
  SearchResult lookLast(Window window, boolean inputEnded) {
    if (latest != null && window.end() - reportedTo < SAME_MOMENT_SAMPLES) {
      return latest;
    }
    return publish(window, tracks.isEmpty() ? Reach.EVERYWHERE : Reach.NEAR);
  }

  private SearchResult publish(Window window, Reach reach) {
    SearchResult result = report(survey(window, reach), window.end());
    latest = result;
    reportedTo = window.end();
    reports.accept(result);
    return result;
  }

  private List<FoundCell> survey(Window window, Reach reach) {
    List<Track> next = new ArrayList<>();
    List<FoundCell> cells = new ArrayList<>();
    for (Sighting seen : finder.survey(window, tracks.stream().map(Track::cell).toList(), reach)) {
      CellClock firstClock =
          tracks.stream()
              .filter(track -> track.cell().equals(seen.cell()))
              .map(Track::firstClock)
              .findAny()
              .orElse(seen.measurement().clock());
      cells.add(CellReport.of(seen, firstClock));
      next.add(new Track(seen.cell(), firstClock, 0));
    }
    for (Track track : tracks) {
      boolean seen =
          next.stream().anyMatch(now -> now.cell().identity().isSameCell(track.cell().identity()));
      if (!seen && track.misses() < MISSES_ALLOWED) {
        next.add(new Track(track.cell(), track.firstClock(), track.misses() + 1));
      }
    }
    // A cell of unsure parity is acquired afresh, which gives it another chance to be sure.
    next.removeIf(track -> track.cell().identity().alternative().isPresent());
    tracks = next;
    return cells;
  }
}
