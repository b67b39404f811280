package utra.rx.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.channel.CellClock;
import utra.rx.channel.Replica;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/** The cells found so far in one window, and what is left of it with them cancelled. */
public final class CellScan {
  private final Window original;
  private final Window residual;
  private final SearchSettings settings;
  private final Evidence evidence;
  private final List<Detection> detections = new ArrayList<>();

  CellScan(Window original, Window residual, SearchSettings settings, Evidence evidence) {
    this.original = original;
    this.residual = residual;
    this.settings = settings;
    this.evidence = evidence;
    residual.copyFrom(original);
  }

  public Window residual() {
    return residual;
  }

  public SearchSettings settings() {
    return settings;
  }

  public Evidence evidence() {
    return evidence;
  }

  /** Highest RSCP first. */
  public List<Detection> detections() {
    return detections.stream().sorted(Detection.BY_FALLING_RSCP).toList();
  }

  public boolean holds(CellIdentity identity) {
    return detections.stream().anyMatch(seen -> seen.cell().identity().isSameCell(identity));
  }

  /** Measures a cell and cancels it, unless it is already here or cannot be measured. */
  public void admit(HeldCell cell) {
    if (!holds(cell.identity())) {
      measureAndCancel(cell).ifPresent(detections::add);
    }
  }

  Carrier carrier() {
    return original.carrier();
  }

  int count() {
    return detections.size();
  }

  List<CellClock> clocks() {
    return detections.stream().map(seen -> seen.measurement().clock()).toList();
  }

  /** Measures each cell again, now that those admitted after it are cancelled too. */
  void refine() {
    for (Detection seen : List.copyOf(detections.subList(0, Math.max(count() - 1, 0)))) {
      if (seen.cell().gainsFromCancelling()) {
        seen.measurement().replicas().forEach(Replica::putBack);
        detections.remove(seen);
        admit(seen.cell());
      }
    }
  }

  private Optional<Detection> measureAndCancel(HeldCell cell) {
    // Measuring may settle the cell's parity, and so show it to be one that is already here.
    Optional<Measurement> measurement =
        cell.measure(residual, original)
            .filter(found -> found.rscp() > 0 && !holds(cell.identity()));
    measurement.ifPresent(found -> found.replicas().forEach(Replica::takeOut));
    return measurement.map(found -> new Detection(cell, found));
  }
}
