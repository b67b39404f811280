package utra.rx.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import utra.core.Mode;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;

/** What one search keeps from dwell to dwell: the modes' steps, and their buffers. */
public final class CellFinder {
  private final Map<Mode, SearchSteps> steps;
  private final SearchSettings settings;
  private final Map<Double, CellScan> scans = new HashMap<>();
  private final Evidence evidence;

  public CellFinder(Map<Mode, SearchSteps> steps, SearchSettings settings, Evidence evidence) {
    this.steps = steps;
    this.settings = settings;
    this.evidence = evidence;
  }

  /** Begins the search of a capture, and ends the one before. */
  public Dwell dwell(Capture capture) {
    return dwell(capture, List.of(), List.of());
  }

  /**
   * The same for an input that is being followed.
   *
   * @param held cells to measure and cancel first, the strongest first
   * @param known the carriers that held cells before, those of {@code held} among them
   */
  public Dwell dwell(Capture capture, List<HeldCell> held, List<Carrier> known) {
    return new Dwell(this, new Planner(steps, settings, capture, known), capture, held);
  }

  /** Searches the carrier of a capture's main window at all offsets, and no other carrier. */
  public List<Detection> searchAlone(Capture capture) {
    return dwell(capture, List.of(), List.of(capture.main().carrier())).searchKnownWidely();
  }

  SearchSettings settings() {
    return settings;
  }

  /** One carrier at a time is searched, so memory does not grow with their number. */
  CellScan scanFor(Carrier carrier) {
    return scans.computeIfAbsent(
        carrier.chipRateHz(), any -> new CellScan(carrier, settings, evidence));
  }
}
