package utra.core.fdd;

import java.util.List;
import utra.core.air.Limits;
import utra.core.plan.Origin;

/**
 * The preambles of one attempt at random access (TS 25.214 6.1).
 *
 * @param signatures of successive preambles, repeated
 * @param firstSlot the first preamble's access slot, counted from the start of the period
 * @param spacingSlots from one preamble to the next
 */
public record PreambleRamp(
    List<Integer> signatures,
    int count,
    double stepDb,
    AccessSlots timing,
    int firstSlot,
    int spacingSlots) {
  private static final String CLAUSE = "TS 25.214 6.1";
  private static final int MOST_PREAMBLES = 64;
  private static final int MOST_SPACING_SLOTS = 480;

  public PreambleRamp {
    signatures = List.copyOf(signatures);
  }

  int signature(int preamble) {
    return signatures.get(preamble % signatures.size());
  }

  /** The message takes its codes from this one. */
  int lastSignature() {
    return signature(count - 1);
  }

  /** From the start of the period. */
  long startChip(int preamble) {
    return timing.startChip(firstSlot + (long) preamble * spacingSlots);
  }

  /** Where a message follows the last preamble. */
  long messageChip() {
    return startChip(count - 1) + (long) timing.spacingSlots() * AccessSlots.CHIPS;
  }

  /** Over the first preamble. */
  double gainDb(int preamble) {
    return preamble * stepDb;
  }

  void check(Origin origin) {
    FddChannelRules.signatures(origin, signatures);
    Limits.inRange(origin, "number of preambles", count, 1, MOST_PREAMBLES, "TS 25.331 10.3.6");
    Limits.inRange(origin, "AICH timing", timing.aichTiming(), 0, 1, "TS 25.211 7.3");
    Limits.inRange(
        origin,
        "spacing in access slots",
        spacingSlots,
        timing.spacingSlots(),
        MOST_SPACING_SLOTS,
        CLAUSE);
  }
}
