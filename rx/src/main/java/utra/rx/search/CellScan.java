package utra.rx.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.dsp.stream.Cores;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.channel.CellClock;
import utra.rx.channel.Replica;
import utra.rx.front.Capture;
import utra.rx.front.Carrier;
import utra.rx.front.Excision;
import utra.rx.front.NarrowSignal;
import utra.rx.front.Window;

/** The cells found so far on one carrier, and what is left of its window with them cancelled. */
public final class CellScan {
  /** So far under its interferers, a window holds only what the notches let through. */
  private static final double DYNAMIC_RANGE = 1e-6;

  private final Window residual;
  private final SearchSettings settings;
  private final Evidence evidence;
  private final List<Detection> detections = new ArrayList<>();
  private final List<Detection> setAside = new ArrayList<>();
  private Window original;
  private double inputPower;
  private boolean silent;
  private long version;
  private @Nullable FilteredWindow whole;
  private @Nullable FilteredWindow start;

  /** For carriers of this one's chip rate. */
  CellScan(Carrier like, SearchSettings settings, Evidence evidence) {
    this.settings = settings;
    this.evidence = evidence;
    residual = new Window(like);
    original = residual;
  }

  /** Narrow interferers are taken out of the residual alone, so Io still holds them. */
  void begin(Capture capture, Carrier carrier) {
    original = capture.window(carrier);
    residual.copyFrom(original);
    List<NarrowSignal> excised = Excision.cleanse(residual);
    evidence.interferers().add(residual, excised);
    inputPower = residual.meanPower();
    double wholePower = excised.isEmpty() ? inputPower : original.meanPower();
    silent = inputPower < Float.MIN_NORMAL + DYNAMIC_RANGE * wholePower;
    detections.clear();
    setAside.clear();
    version++;
  }

  public Window residual() {
    return residual;
  }

  /** Changes whenever the residual does, so that a step can tell what it has done already. */
  public long version() {
    return version;
  }

  /** The residual after the RRC filter. The modes of one chip rate share it. */
  public FilteredWindow filtered(double centreHz) {
    if (whole == null) {
      whole = new FilteredWindow(residual, residual.capacity(), Cores.count());
    }
    return whole.tuned(centreHz, version, inputPower);
  }

  /** The same for as much as a pre-detection takes. */
  FilteredWindow filteredStart(double centreHz) {
    if (start == null) {
      start = new FilteredWindow(residual, PscSteps.preDetectionSamples(residual), 1);
    }
    return start.tuned(centreHz, version, inputPower);
  }

  public SearchSettings settings() {
    return settings;
  }

  public Evidence evidence() {
    return evidence;
  }

  /** Highest RSCP first. */
  public List<Detection> detections() {
    List<Detection> sorted = new ArrayList<>(detections);
    sorted.sort(Detection.BY_FALLING_RSCP);
    return sorted;
  }

  public int count() {
    return detections.size();
  }

  public boolean holds(CellIdentity identity) {
    return detections.stream().anyMatch(seen -> seen.cell().identity().isSameCell(identity));
  }

  /** These ways to go on, which end once one of them has given a cell. */
  public <T> Stream<T> untilACell(List<T> ways) {
    int before = count();
    return ways.stream().takeWhile(any -> count() == before);
  }

  Carrier carrier() {
    return residual.carrier();
  }

  boolean isSilent() {
    return silent;
  }

  List<CellClock> clocks() {
    return detections.stream().map(seen -> seen.measurement().clock()).toList();
  }

  /** Empty if the cell is already here, or is not seen, or is what one set aside has left. */
  public Optional<Detection> measure(HeldCell cell) {
    // Measuring may settle the cell's parity, and so show it to be one that is already here.
    return holds(cell.identity()) || isSilent()
        ? Optional.empty()
        : cell.measure(residual, original)
            .filter(found -> found.rscp() > 0 && !holds(cell.identity()))
            .filter(found -> setAside.stream().noneMatch(cell::mayBeResidueOf))
            .map(found -> new Detection(cell, found));
  }

  /** Cancels a cell that is not asked for, and may hide the one that is. It is not reported. */
  public void setAside(Detection cell) {
    cell.measurement().replicas().forEach(Replica::takeOut);
    setAside.add(cell);
    version++;
  }

  void cancel(Detection cell) {
    cell.measurement().replicas().forEach(Replica::takeOut);
    detections.add(cell);
    version++;
  }

  /** Measures each cell again, now that those found after it are cancelled too. */
  void refine() {
    for (Detection seen : List.copyOf(detections.subList(0, Math.max(count() - 1, 0)))) {
      if (seen.cell().gainsFromCancelling()) {
        seen.measurement().replicas().forEach(Replica::putBack);
        detections.remove(seen);
        measure(seen.cell()).ifPresent(this::cancel);
      } else {
        seen.cell().readMissedBlocks(residual, seen.measurement());
      }
    }
  }
}
