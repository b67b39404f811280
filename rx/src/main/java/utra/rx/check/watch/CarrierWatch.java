package utra.rx.check.watch;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import utra.rx.cell.Detection;
import utra.rx.check.Landmarks;
import utra.rx.front.InputClock;
import utra.rx.front.Window;

/**
 * Watches the described cells of one carrier, window by window. While nothing changes, it takes a
 * quarter of every other slot.
 */
public final class CarrierWatch {
  /** A search costs as much as several windows, so only so many may follow each other. */
  private static final double MOST_SEARCHES = 6;

  /** After those, a residue that keeps changing is searched in one window of so many. */
  private static final double WINDOWS_A_SEARCH = 30;

  /** A site is watched in every other frame, so a cell may be on this far beyond the snapshots. */
  private static final double UNSEEN_SECONDS = 0.022;

  /** The SCH is measured in each frame of the first window, and then in one of so many. */
  private static final int FRAMES_A_SYNC_LEVEL = 49;

  private static final int SYNC_BURSTS_A_FRAME = 2;

  private final Canceller canceller;
  private final boolean comparing;
  private @Nullable ResidueRise rise;
  private List<SiteSnapshot> latest = List.of();
  private double describedPower;
  private double searches = MOST_SEARCHES;

  /** {@code comparing} is whether the description has several cells, on any carriers. */
  public CarrierWatch(InputClock input, boolean comparing) {
    this.comparing = comparing;
    canceller = new Canceller(input);
  }

  public void add(WatchedCell cell) {
    canceller.add(cell);
  }

  public List<WatchedCell> cells() {
    return canceller.cells();
  }

  /** That of the first cell's strongest slot. */
  public double describedPower() {
    return describedPower;
  }

  /** Whether the latest snapshots lack the cell that was locked to by this detection. */
  public boolean misses(Detection seen) {
    return cells().stream()
        .anyMatch(cell -> cell.isFoundAs(seen) && cell.attendance.missedSinceSeconds().isPresent());
  }

  /** Watches some of the cells, once all have been placed in the window. */
  public void watch(Window window, List<WatchedCell> some, boolean last) {
    canceller.adapt(window, some.stream().filter(WatchedCell::hasMoved).toList());
    for (WatchedCell cell : some) {
      boolean isNew = cell.isNew();
      List<WatchedCell.Visit> visits =
          cell.takeNewVisits(window).stream()
              .filter(visit -> canceller.isSound(cell.snippet(window, visit)))
              .toList();
      List<SiteSnapshot> snapshots =
          snapshots(window, cell, isNew || last ? visits : fewOf(visits, cell));
      if (snapshots.stream()
          .anyMatch(snapshot -> snapshot.isBeacon() && cell.attendance.lacks(snapshot))) {
        canceller.adapt(window, List.of(cell));
        snapshots = snapshots(window, cell, visits);
      }
      cell.attendance.add(snapshots);
      cell.stand(comparing ? Standing.of(window, cell, snapshots, canceller) : Optional.empty());
      measureSync(window, cell, snapshots, isNew);
      if (cell.equals(cells().get(0))) {
        latest = snapshots;
      }
    }
  }

  /**
   * What is left of the window that was last watched, if that is more than before: so at the start,
   * unless next to nothing is left.
   *
   * @param scratch gives a window to hold it
   */
  public Optional<Window> risenResidue(Window window, Supplier<Window> scratch) {
    WatchedCell first = cells().get(0);
    if (rise == null) {
      rise = new ResidueRise(first.landmarks.sites().size(), first.snapshotChips());
    }
    double sentPower = latest.stream().mapToDouble(one -> one.share().sentPower()).max().orElse(0);
    describedPower = sentPower > 0 ? sentPower * first.attendance.usualLevel() : describedPower;
    searches = Math.min(MOST_SEARCHES, searches + 1 / WINDOWS_A_SEARCH);
    Optional<ResidueRise.Risen> risen = rise.add(latest, describedPower);
    if (risen.isEmpty() || searches < 1) {
      return Optional.empty();
    }
    searches--;
    rise.settle(latest);
    // What has risen may be a new echo.
    canceller.adapt(window, cells().stream().filter(cell -> !cell.hasMoved()).toList());
    double rateHz = window.carrier().sampleRateHz();
    long from = (long) ((risen.get().fromSeconds() - UNSEEN_SECONDS) * rateHz);
    long to = (long) ((risen.get().toSeconds() + UNSEEN_SECONDS) * rateHz);
    Window residue = scratch.get();
    canceller.cancel(window, Math.max(from, window.start()), Math.min(to, window.end()), residue);
    return Optional.of(residue);
  }

  private List<SiteSnapshot> snapshots(
      Window window, WatchedCell cell, List<WatchedCell.Visit> visits) {
    // The first cell's snapshots watch the residue too, so they alone take in its empty slots.
    boolean everySite = cell.equals(cells().get(0));
    return visits.stream()
        .filter(visit -> everySite || cell.sendsAt(visit))
        .map(visit -> canceller.snapshot(window, cell, visit))
        .toList();
  }

  /** Each site in every other frame; and every beacon, unless all sites are beacons. */
  private static List<WatchedCell.Visit> fewOf(List<WatchedCell.Visit> visits, WatchedCell cell) {
    boolean beaconsAreRare = !cell.landmarks.sites().stream().allMatch(Landmarks.Site::beacon);
    return visits.stream()
        .filter(
            visit ->
                (visit.frame() + visit.siteIndex()) % 2 == 0
                    || (beaconsAreRare && visit.site().beacon()))
        .toList();
  }

  private void measureSync(
      Window window, WatchedCell cell, List<SiteSnapshot> snapshots, boolean isNew) {
    if (cell.hasOtherSyncChips()) {
      return;
    }
    Set<Long> spoilt = new HashSet<>();
    Set<Long> frames = new TreeSet<>();
    for (SiteSnapshot snapshot : snapshots) {
      if (snapshot.isBeacon()) {
        (cell.attendance.shows(snapshot) ? frames : spoilt).add(snapshot.visit().frame());
      }
    }
    frames.removeIf(one -> spoilt.contains(one) || !(isNew || one % FRAMES_A_SYNC_LEVEL == 0));
    for (long frame : frames) {
      cell.syncLevel.add(window, cell, frame, SYNC_BURSTS_A_FRAME, canceller);
    }
  }
}
