package utra.rx.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import utra.core.modes.AirInterfaces;
import utra.rx.front.Carrier;
import utra.rx.front.NarrowSignal;
import utra.rx.front.Window;
import utra.rx.result.FoundCell;
import utra.rx.result.Interferer;

/** What the latest dwell took out of each carrier that it searched. */
public final class InterfererLog {
  /** Windows of one capture end within a sample of each other. */
  private static final double SAME_CAPTURE_SECONDS = 1e-5;

  private final Map<Carrier, List<NarrowSignal>> byCarrier = new LinkedHashMap<>();
  private double endSeconds;

  void add(Window window, List<NarrowSignal> signals) {
    if (Math.abs(window.endSeconds() - endSeconds) > SAME_CAPTURE_SECONDS) {
      byCarrier.clear();
      endSeconds = window.endSeconds();
    }
    Carrier carrier = window.carrier();
    byCarrier.put(carrier, signals.stream().map(one -> one.asRecorded(carrier)).toList());
  }

  /**
   * Those on these cells' carriers, by rising frequency: a window that holds a slice of some other
   * carrier may take that for an interferer. With no cell, those on the widest carrier at the
   * centre.
   */
  public List<Interferer> on(List<FoundCell> cells) {
    List<NarrowSignal> signals = new ArrayList<>();
    double widestHz = byCarrier.keySet().stream().mapToDouble(Carrier::chipRateHz).max().orElse(0);
    byCarrier.forEach(
        (carrier, found) -> {
          if (cells.isEmpty()
              ? carrier.chipRateHz() == widestHz && carrier.centreHz() == 0
              : cells.stream().anyMatch(cell -> isOn(cell, carrier))) {
            signals.addAll(found.stream().filter(one -> isNew(one, signals)).toList());
          }
        });
    signals.sort(Comparator.comparingDouble(NarrowSignal::frequencyOffsetHz));
    return List.copyOf(signals);
  }

  private static boolean isNew(NarrowSignal signal, List<NarrowSignal> known) {
    return known.stream().noneMatch(other -> other.covers(signal.frequencyOffsetHz()));
  }

  private static boolean isOn(FoundCell cell, Carrier carrier) {
    return AirInterfaces.of(cell.mode()).chipRateHz() == carrier.chipRateHz()
        && Math.abs(cell.frequencyOffsetHz() - carrier.recordedHz(0)) < carrier.chipRateHz() / 4;
  }
}
