package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import utra.core.air.CellPlan;
import utra.core.air.CodeUse;
import utra.core.air.SignalPlan;

/** Where other cells may send along with a cell, so that its error is not its own. */
public enum Company {
  NONE,
  /** They share the carrier, but keep out of its uplink slots. */
  OUTSIDE_UPLINK,
  EVERY_SLOT;

  /**
   * Of one cell of a description.
   *
   * @param cellsSeen how many downlinks a search has found on its carrier
   */
  public static Company of(SignalPlan plan, int cellIndex, int cellsSeen) {
    CellPlan own = plan.cells().get(cellIndex);
    List<CellPlan> onCarrier =
        plan.cells().stream()
            .filter(
                cell ->
                    Math.abs(cell.placed().offsetHz() - own.placed().offsetHz())
                        < plan.air().chipRateHz())
            .toList();
    if (cellsSeen <= 1 && onCarrier.size() == 1) {
      return NONE;
    }
    Set<Integer> uplinkSlots =
        own.uses().stream().filter(CodeUse::uplink).map(CodeUse::slot).collect(Collectors.toSet());
    long downlinks = onCarrier.stream().filter(cell -> cell.placed().content().downlink()).count();
    boolean keepOut =
        onCarrier.stream()
            .filter(other -> !other.placed().name().equals(own.placed().name()))
            .allMatch(
                other ->
                    Math.abs(other.placed().delayChips() - own.placed().delayChips())
                            <= plan.air().guardChips()
                        && other.uses().stream()
                            .noneMatch(use -> uplinkSlots.contains(use.slot())));
    return keepOut && !uplinkSlots.isEmpty() && cellsSeen <= downlinks
        ? OUTSIDE_UPLINK
        : EVERY_SLOT;
  }

  Optional<String> intruder(boolean inUplink) {
    return this == NONE || (this == OUTSIDE_UPLINK && inUplink)
        ? Optional.empty()
        : Optional.of("other cells");
  }
}
