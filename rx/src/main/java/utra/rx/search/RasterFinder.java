package utra.rx.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Window;
import utra.rx.search.CellFinder.Reach;

/** Runs one mode's search steps on the centre, and on the other carriers of the raster. */
final class RasterFinder {
  private static final int MAX_PASSES = 12;

  /** Other systems can pass the prefilter all over the input. This bounds what they cost. */
  private static final int MOST_EMPTY_UNASKED = 12;

  private static final double STOP_BAND = 1e-6;

  private final RasterSteps steps;
  private final SearchSettings settings;
  private final Evidence evidence;
  private final Window residual;

  RasterFinder(RasterSteps steps, SearchSettings settings, Evidence evidence) {
    this.steps = steps;
    this.settings = settings;
    this.evidence = evidence;
    residual = new Window(centre(false));
  }

  /**
   * Measures those of the held cells that are this mode's, and looks for more.
   *
   * @param preDetect whether the power profile may rule out the centre
   */
  List<Detection> scan(
      Capture capture, List<HeldCell> held, Reach reach, boolean swapped, boolean preDetect) {
    List<HeldCell> own =
        held.stream().filter(cell -> cell.carrier().chipRateHz() == steps.chipRateHz()).toList();
    List<Detection> seen = new ArrayList<>();
    Set<Carrier> first = new LinkedHashSet<>(own.stream().map(HeldCell::carrier).toList());
    boolean widely = reach != Reach.NEAR || held.isEmpty();
    if (widely) {
      first.add(centre(swapped));
    }
    first.forEach(carrier -> visit(capture, carrier, own, preDetect, seen));
    if (widely && (!seen.isEmpty() || settings.modes().size() == 1)) {
      visitOthers(capture, swapped, first, seen, Integer.MAX_VALUE);
    }
    return withoutGhosts(seen);
  }

  /** The cells away from the centre, on carriers that those {@code known} leave free. */
  List<Detection> offCentre(Capture capture, boolean swapped, List<Detection> known) {
    List<Detection> seen = new ArrayList<>(known);
    visitOthers(capture, swapped, Set.of(centre(swapped)), seen, MOST_EMPTY_UNASKED);
    return withoutGhosts(seen.subList(known.size(), seen.size()));
  }

  /** Whether a cell is the image of a stronger one that has I and Q the other way round. */
  boolean isMirrored(Capture capture, Detection cell) {
    List<Detection> seen = new ArrayList<>();
    visit(capture, cell.cell().carrier().image(), List.of(), true, seen);
    return seen.stream().anyMatch(other -> other.measurement().rscp() > cell.measurement().rscp());
  }

  private Carrier centre(boolean swapped) {
    return new Carrier(steps.chipRateHz(), 0, swapped);
  }

  private void visitOthers(
      Capture capture, boolean swapped, Set<Carrier> visited, List<Detection> seen, int mostEmpty) {
    List<Carrier> others = Raster.of(centre(swapped), capture.input().rateHz(), settings);
    others.removeAll(visited);
    int empty = 0;
    for (Carrier carrier : others.isEmpty() ? others : steps.prefilter(capture, others)) {
      if (empty < mostEmpty
          && seen.stream()
              .filter(cell -> !settings.deep() || !cell.isNarrowband())
              .noneMatch(cell -> cell.overlaps(carrier))) {
        int before = seen.size();
        visit(capture, carrier, List.of(), false, seen);
        empty += seen.size() == before ? 1 : 0;
      }
    }
  }

  private static List<Detection> withoutGhosts(List<Detection> seen) {
    return seen.stream()
        .filter(
            cell ->
                seen.stream().noneMatch(other -> cell.isCopyOf(other) || isLeakage(cell, other)))
        .toList();
  }

  /** So far down, only a BCH tells a cell from what the filters let through of another. */
  private static boolean isLeakage(Detection cell, Detection of) {
    return cell.cell().bch().firstFrameSfn().isEmpty()
        && cell.measurement().rscp() < STOP_BAND * of.measurement().rscp();
  }

  private void visit(
      Capture capture,
      Carrier carrier,
      List<HeldCell> held,
      boolean preDetect,
      List<Detection> seen) {
    CellScan cellScan = new CellScan(capture.window(carrier), residual, settings, evidence);
    held.stream().filter(cell -> cell.carrier().equals(carrier)).forEach(cellScan::admit);
    int before = -1;
    for (int pass = 0; pass < MAX_PASSES && cellScan.count() > before; pass++) {
      before = cellScan.count();
      steps.acquire(cellScan, preDetect);
    }
    cellScan.refine();
    // With a large crystal error, a cell is within reach of two points of the raster.
    cellScan.detections().stream()
        .filter(cell -> seen.stream().noneMatch(cell::isSameCell))
        .toList()
        .forEach(seen::add);
    if (cellScan.count() == 0) {
      capture.release(carrier);
    }
  }
}
