package utra.rx.check.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import utra.rx.front.InputClock;
import utra.rx.front.Window;

/** Takes the described cells of one carrier out of its samples, all of them together. */
final class Canceller {
  private static final int MOST_PROBES = 8;

  /** Data that leaves less than this share of the cell is the described data. */
  private static final double WELL_FITTED = 0.1;

  /** The pilots alone must explain so much more to be trusted in place of the description. */
  private static final double CLEAR_GAIN = 1.05;

  private final List<WatchedCell> cells = new ArrayList<>();
  private final InputClock input;

  /** A cell's power in some snippets, and what is left in them. */
  private record Outcome(double fittedPower, double residuePower) {}

  Canceller(InputClock input) {
    this.input = input;
  }

  void add(WatchedCell cell) {
    cells.add(cell);
    if (cells.size() > 1) {
      cells.forEach(WatchedCell::share);
    }
  }

  List<WatchedCell> cells() {
    return cells;
  }

  /** False where samples were dropped. */
  boolean isSound(Snippet snippet) {
    return input.isUnbroken(snippet.fromSeconds(), snippet.toSeconds());
  }

  SiteSnapshot snapshot(Window window, WatchedCell cell, WatchedCell.Visit visit) {
    Snippet snippet = cell.snippet(window, visit);
    SnippetFit fit = new SnippetFit(snippet, arrivals(snippet, 0));
    double residuePower = fit.residuePower();
    long slotStart = visit.frame() * cell.frameChips + visit.site().slotStartChip();
    return new SiteSnapshot(
        visit,
        cell.clock().secondsOf((double) slotStart),
        snippet.fromSeconds(),
        snippet.toSeconds(),
        fit.shareOf(cell, 0, residuePower),
        residuePower);
  }

  List<Arrival> arrivals(Snippet snippet, int reach) {
    List<Arrival> all = new ArrayList<>();
    cells.forEach(cell -> all.addAll(cell.arrivals(snippet, reach)));
    return all;
  }

  /** Finds these cells' echoes afresh, and whether they send the described data. */
  void adapt(Window window, List<WatchedCell> changed) {
    changed.forEach(WatchedCell::forgetEchoes);
    // One cell's echoes may hide another's.
    for (int pass = 0; pass < Math.min(2, changed.size()); pass++) {
      for (WatchedCell cell : changed) {
        List<Snippet> probes = probes(window, cell);
        if (!probes.isEmpty()) {
          findEchoes(cell, probes);
          if (pass == 0 && changesPart(cell, probes)) {
            findEchoes(cell, probes);
          }
        }
      }
    }
  }

  /** Makes {@code residue} the part of a window between two positions, without the cells. */
  void cancel(Window window, long from, long to, Window residue) {
    residue.copyFrom(window, from, to);
    residue.samples().clear();
    int length = (int) (to - from);
    int parts = Math.max(1, length / (Window.SAMPLES_PER_CHIP * cells.get(0).snapshotChips()));
    int first = (int) window.indexOf((double) from);
    for (long part = 0; part < parts; part++) {
      int start = (int) (part * length / parts);
      int count = (int) ((part + 1) * length / parts) - start;
      Snippet snippet = new Snippet(window, first + start, count);
      if (isSound(snippet)) {
        new SnippetFit(snippet, arrivals(snippet, 0))
            .residue()
            .copyTo(0, residue.samples(), Window.MARGIN + start, count);
      }
    }
  }

  private void findEchoes(WatchedCell cell, List<Snippet> probes) {
    new EchoFinder(
            probes.stream()
                .map(one -> new EchoFinder.Probe(one, arrivals(one, EchoFinder.REACH)))
                .toList())
        .extend(cell);
  }

  private boolean changesPart(WatchedCell cell, List<Snippet> probes) {
    KnownChips.Part before = cell.fitted();
    cell.fit(KnownChips.Part.DESCRIBED);
    Outcome described = outcome(cell, probes);
    if (described.residuePower > WELL_FITTED * described.fittedPower) {
      cell.fit(KnownChips.Part.PILOTS);
      double pilotsPower = outcome(cell, probes).fittedPower;
      if (pilotsPower <= CLEAR_GAIN * described.fittedPower) {
        cell.fit(KnownChips.Part.DESCRIBED);
      }
    }
    return cell.fitted() != before;
  }

  private Outcome outcome(WatchedCell cell, List<Snippet> probes) {
    double fitted = 0;
    double left = 0;
    for (Snippet snippet : probes) {
      SnippetFit fit = new SnippetFit(snippet, arrivals(snippet, 0));
      double residuePower = fit.residuePower();
      fitted += fit.shareOf(cell, 0, residuePower).power();
      left += residuePower;
    }
    return new Outcome(fitted, left);
  }

  /** Beacons from all through the window. */
  private List<Snippet> probes(Window window, WatchedCell cell) {
    List<Snippet> all =
        cell.visits(window).stream()
            .filter(visit -> visit.site().beacon())
            .map(visit -> cell.snippet(window, visit))
            .filter(this::isSound)
            .toList();
    int count = Math.min(MOST_PROBES, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
        .toList();
  }
}
