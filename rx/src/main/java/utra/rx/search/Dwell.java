package utra.rx.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.result.Trial.Outcome;

/** The search of one capture: for each hypothesis in turn, propose, confirm and cancel. */
public final class Dwell {
  private final CellFinder finder;
  private final SearchSettings settings;
  private final Commentary commentary;
  private final Planner planner;
  private final Capture capture;
  private final List<HeldCell> held;
  private final List<Hypothesis> tried = new ArrayList<>();

  /** The cells of the carriers that have been left. */
  private final List<Detection> found = new ArrayList<>();

  private @Nullable CellScan open;

  Dwell(CellFinder finder, Planner planner, Capture capture, List<HeldCell> held) {
    this.finder = finder;
    this.planner = planner;
    this.capture = capture;
    this.held = new ArrayList<>(held);
    settings = finder.settings();
    commentary = new Commentary(settings, capture.main().endSeconds());
  }

  /** Highest RSCP first. A later call with a wider scope goes on from where this one ended. */
  public List<Detection> search(Scope scope) {
    if (held.isEmpty() && capture.isSilent()) {
      commentary.announce("silence", 0);
      return List.of();
    }
    for (Carrier carrier : held.stream().map(HeldCell::carrier).distinct().toList()) {
      CellScan scan = scanOf(carrier);
      held.stream()
          .filter(cell -> cell.carrier().equals(carrier))
          .forEach(cell -> scan.measure(cell).ifPresent(scan::cancel));
      run(planner.after(scan, scope), scope);
    }
    held.clear();
    List<SearchStage> stages =
        Stream.of(SearchStage.values()).filter(stage -> stage.suits(settings)).toList();
    for (SearchStage stage : stages) {
      if (stage.scope.compareTo(scope) <= 0) {
        run(stage, (double) stages.indexOf(stage) / stages.size(), scope);
      }
    }
    leave();
    return found.stream().sorted(Detection.BY_FALLING_RSCP).toList();
  }

  /** The known carriers alone, but with the unlikely offsets too. */
  List<Detection> searchKnownWidely() {
    run(SearchStage.KNOWN, 0, Scope.ALL);
    if (SearchStage.OTHER.suits(settings)) {
      run(planner.atOtherOffsetsOfKnown(), Scope.ALL);
    }
    leave();
    return found.stream().sorted(Detection.BY_FALLING_RSCP).toList();
  }

  private void run(SearchStage stage, double shareDone, Scope scope) {
    for (Hypothesis hypothesis : planner.of(stage, cells())) {
      if (tried.stream().anyMatch(earlier -> earlier.covers(hypothesis))) {
        continue;
      }
      tried.add(hypothesis);
      if (cells().stream().anyMatch(cell -> rulesOut(cell, hypothesis.carrier(), stage))) {
        commentary.tell(hypothesis, Outcome.RULED_OUT, List.of());
      } else {
        commentary.announce(
            planner.isMirrored(hypothesis) ? "I and Q swapped" : stage.words, shareDone);
        run(List.of(hypothesis), scope);
      }
    }
  }

  /** Tests these hypotheses. What a new cell leads to takes the place of those that are left. */
  private void run(List<Hypothesis> first, Scope scope) {
    Deque<Hypothesis> next = new ArrayDeque<>(first);
    while (!next.isEmpty()) {
      Hypothesis hypothesis = next.remove();
      CellScan scan = scanOf(hypothesis.carrier());
      if (test(hypothesis, scan) == Outcome.CELLS) {
        next = new ArrayDeque<>(planner.after(scan, scope));
        commentary.announce(settings.deep() ? "weaker cells" : "", 0.5);
      }
    }
  }

  private Outcome test(Hypothesis hypothesis, CellScan scan) {
    List<Detection> cells = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>(List.of(Outcome.NO_CANDIDATE));
    if (!scan.isSilent()) {
      planner
          .stepsOf(hypothesis.mode())
          .propose(hypothesis, scan)
          .forEachOrdered(candidate -> outcomes.add(confirmAndCancel(candidate, scan, cells)));
    }
    Outcome furthest = Collections.max(outcomes);
    commentary.tell(hypothesis, furthest, cells);
    return furthest;
  }

  private Outcome confirmAndCancel(
      SearchSteps.Candidate candidate, CellScan scan, List<Detection> cells) {
    // The carriers that nobody named are many, and their first cell pays for that.
    Optional<Detection> confirmed =
        candidate
            .confirm()
            .flatMap(scan::measure)
            .filter(
                cell -> cell.isBeyondDoubt() || scan.count() > 0 || planner.isNamed(scan.carrier()))
            .filter(planner::isAskedFor);
    if (confirmed.isEmpty()) {
      return Outcome.NOT_CONFIRMED;
    }
    Detection cell = confirmed.get();
    if (cells().stream().anyMatch(other -> Ghosts.isGhost(cell, other))) {
      return Outcome.GHOST;
    }
    found.removeIf(other -> Ghosts.isGhost(other, cell));
    scan.cancel(cell);
    cells.add(cell);
    return Outcome.CELLS;
  }

  /**
   * A cell settles the order of I and Q, and carriers that share more than their roll-offs are not
   * in use together. A deep search allows for that between two chip rates, and any search does for
   * a strong cell at the centre.
   */
  private boolean rulesOut(Detection cell, Carrier carrier, SearchStage stage) {
    boolean mayShare =
        carrier.chipRateHz() != cell.cell().carrier().chipRateHz()
            && (settings.deep() || stage == SearchStage.STRONG);
    return carrier.swapped() != cell.cell().carrier().swapped()
        || (cell.overlaps(carrier.chipRateHz(), carrier.recordedHz(0)) && !mayShare);
  }

  private List<Detection> cells() {
    List<Detection> cells = new ArrayList<>(found);
    if (open != null) {
      cells.addAll(open.detections());
    }
    return cells;
  }

  private CellScan scanOf(Carrier carrier) {
    if (open == null || !open.carrier().equals(carrier)) {
      leave();
      open = finder.scanFor(carrier);
      open.begin(capture, carrier);
    }
    return open;
  }

  private void leave() {
    if (open != null) {
      open.refine();
      List<Detection> again = open.detections();
      found.removeIf(cell -> again.stream().anyMatch(cell::isSameCell));
      found.addAll(again);
      if (open.count() == 0) {
        capture.release(open.carrier());
      }
      open = null;
    }
  }
}
