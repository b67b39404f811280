package utra.rx.analysis;

import java.util.List;
import java.util.Optional;
import utra.rx.front.Window;
import utra.rx.measure.modulation.SlotFrequencies;
import utra.rx.result.CellAnalysis;

/** A cell with no description, whose first window has been taken apart. */
public interface UndescribedCell {
  /**
   * Follows the cell into the next window, and measures the slots that end there. It may overlap
   * the one before.
   */
  void measure(Window window, boolean last);

  /** Another cell has turned up on its carrier, so its error is no longer its transmitter's. */
  void shareCarrier();

  /** Counts the slots that it holds back, as no more windows will come. */
  void finish();

  /** Those of its downlink. Empty if no slot was measured, or if the cell shares its carrier. */
  Optional<SlotFrequencies> frequencies();

  /** So far. */
  CellAnalysis result();

  /** Of the times that could not be measured. */
  List<String> warnings();
}
