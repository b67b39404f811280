package utra.core.coding;

import java.util.List;

/** The physical channels that carry a CCTrCH, and how its bits are put on them. */
public sealed interface PhysicalLayout {
  /** In TDD's uplink, codes take bits in proportion to their rates (TS 25.222 4.2.12). */
  enum Direction {
    DOWNLINK,
    UPLINK
  }

  /** What TDD's second interleaver spans (TS 25.222 4.2.11). */
  enum Interleaving {
    BY_FRAME,
    BY_SLOT
  }

  /** Whether each transport channel keeps its place in a frame (TS 25.212 4.2.9). */
  enum Positions {
    FIXED,
    FLEXIBLE
  }

  /**
   * TDD, whose order of steps is unconfirmed.
   *
   * @param options the sets of physical channels that a frame may use, by rising size, each in the
   *     order p; a frame takes the first that keeps to the puncturing limit
   */
  record Tdd(
      List<List<PhysicalCapacity>> options,
      Direction direction,
      double puncturingLimit,
      Interleaving interleaving)
      implements PhysicalLayout {}

  /** {@code options} are the sets of DPDCHs that a frame may use, by rising size. */
  record FddUplink(List<List<PhysicalCapacity>> options, double puncturingLimit)
      implements PhysicalLayout {}

  /** It has one option, and its frames may hold {@link CodingChain#DTX}. */
  record FddDownlink(int codes, int bitsOfEachCode, Positions positions)
      implements PhysicalLayout {}
}
