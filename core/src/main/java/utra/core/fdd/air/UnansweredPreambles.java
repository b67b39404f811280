package utra.core.fdd.air;

import java.util.stream.Stream;
import utra.core.air.AccessAttempt;
import utra.core.air.AccessAttempt.AccessBurst;
import utra.core.fdd.AccessSlots;
import utra.core.fdd.Preambles;
import utra.core.rrc.RandomAccess;

/** The preambles of a UE that sees no acquisition indicator (TS 25.214 6.1). */
final class UnansweredPreambles {
  private UnansweredPreambles() {}

  static Stream<AccessBurst> of(AccessAttempt attempt) {
    if (!(attempt.access() instanceof RandomAccess.ByPreamble prach)
        || prach.signatures().isEmpty()
        || prach.subChannels().isEmpty()) {
      return Stream.empty();
    }
    AccessSlots slots = new AccessSlots(prach.aichTiming());
    long first = attempt.anyOf(slots.firstChoices(attempt.fromChip(), prach.subChannels()));
    return Stream.iterate(first, slot -> slots.nextAllowed(slot, prach.subChannels()))
        .map(
            slot ->
                new AccessBurst(
                    slots.startChip(slot),
                    Preambles.chips(prach.scramblingCode(), attempt.code(prach.signatures()))));
  }
}
