package utra.rx.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.result.FoundCell;
import utra.rx.search.CellFinder;
import utra.rx.search.Scope;

/** Holds cells from one dwell to the next. */
public final class Tracker {
  /** A cell in a fade keeps its clock for this long, but is left out of the reports. */
  private static final double UNSEEN_SECONDS = 3.9;

  private final CellFinder finder;
  private List<Track> tracks = List.of();

  /** The cells of one dwell, highest RSCP first. */
  public record View(List<FoundCell> cells, boolean hasNewCell) {}

  public Tracker(CellFinder finder) {
    this.finder = finder;
  }

  public boolean isEmpty() {
    return tracks.isEmpty();
  }

  /** For cells that turn out to have been found across dropped samples. */
  public void forget() {
    tracks = List.of();
  }

  /** The held cells, as they should be in a capture; those of the last dwell first. */
  public List<DropWatch.Subject> subjects(Capture capture) {
    return tracks.stream().map(track -> track.subject(secondsOf(capture))).toList();
  }

  public View dwell(Capture capture, Scope scope) {
    double seconds = secondsOf(capture);
    List<Track> next = new ArrayList<>();
    List<FoundCell> cells = new ArrayList<>();
    boolean hasNewCell = false;
    for (Detection seen : scan(capture, scope, seconds)) {
      hasNewCell |= tracks.stream().noneMatch(track -> track.mayBe(seen));
      Track track =
          trackOf(seen)
              .filter(held -> held.follow(seen, seconds))
              .orElseGet(() -> new Track(seen, seconds, lenderFor(seen)));
      next.add(track);
      cells.add(track.report());
    }
    for (Track track : tracks) {
      if (next.stream().noneMatch(now -> now.last().isSameCell(track.last()))
          && seconds - track.seenSeconds() < UNSEEN_SECONDS) {
        next.add(track);
      }
    }
    tracks = next;
    return new View(cells, hasNewCell);
  }

  /**
   * After lost samples, a held cell may lock to another of its own midambles. So one that is not as
   * it was is searched for afresh, and kept as it is only if that fails.
   */
  private List<Detection> scan(Capture capture, Scope scope, double seconds) {
    List<HeldCell> held =
        new ArrayList<>(tracks.stream().filter(Track::isSure).map(Track::cell).toList());
    List<Carrier> known = tracks.stream().map(track -> track.cell().carrier()).distinct().toList();
    List<Detection> seen = finder.dwell(capture, held, known).search(scope);
    List<Detection> doubted =
        seen.stream().filter(one -> isDoubted(one, capture, scope, seconds)).toList();
    if (doubted.isEmpty()) {
      return seen;
    }
    doubted.forEach(one -> held.remove(one.cell()));
    List<Detection> afresh = finder.dwell(capture, held, known).search(Scope.KNOWN);
    return Stream.concat(
            afresh.stream(),
            seen.stream().filter(one -> afresh.stream().noneMatch(one::isSameCell)))
        .sorted(Detection.BY_FALLING_RSCP)
        .toList();
  }

  private boolean isDoubted(Detection seen, Capture capture, Scope scope, double seconds) {
    Window window = capture.window(seen.cell().carrier());
    return trackOf(seen)
        .filter(track -> track.doubts(seen, seconds, window, scope == Scope.ALL))
        .isPresent();
  }

  private static double secondsOf(Capture capture) {
    return capture.main().middle() / capture.main().carrier().sampleRateHz();
  }

  private Optional<Track> trackOf(Detection seen) {
    return tracks.stream().filter(track -> track.cell().equals(seen.cell())).findAny();
  }

  /** A known clock that the cell's is like: best its own, from before it was lost. */
  private Optional<PathHistory> lenderFor(Detection seen) {
    return tracks.stream()
        .sorted(Comparator.comparing(track -> !track.mayBe(seen)))
        .map(Track::timeline)
        .filter(timeline -> timeline.canLendTo(seen.measurement().clock()))
        .findFirst();
  }
}
