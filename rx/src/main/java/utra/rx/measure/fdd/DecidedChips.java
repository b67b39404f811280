package utra.rx.measure.fdd;

import java.util.List;

/** Ideal chips from decisions. Each round gets the last one's chips, and the first gets zeros. */
interface DecidedChips extends IdealSlots {
  /**
   * What the decisions found in a slot.
   *
   * @param qam the codes that have it
   * @param knowsAntennas whether it is sure which antenna sent what
   */
  record Findings(List<CodeTree.Qam> qam, boolean knowsAntennas) {
    static final Findings NONE = new Findings(List.of(), true);
  }

  /** Ends a slot. */
  Findings conclude();
}
