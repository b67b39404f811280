package utra.rx.analysis;

import java.util.List;
import java.util.Optional;
import utra.core.Scenario;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.rx.cell.Detection;
import utra.rx.front.Window;

/** One mode's way of taking cells apart. */
public interface ModeAnalyzer {
  /**
   * Locks to one cell of a description, if it is among the detections or can be found otherwise.
   * The detections are of the window's carrier, as every window that the decoder gets will be.
   */
  Optional<DescribedCell> lock(
      Scenario expected, int cellIndex, Window window, List<Detection> seen);

  /** Lists the codes of a cell that has no description, and is one of {@code all} in a window. */
  UndescribedCell blind(Detection seen, List<Detection> all, Window window);

  /** The channels of a cell that it cannot compare with their description. */
  default List<? extends AirChannel> unchecked(CellPlan cell) {
    return List.of();
  }
}
