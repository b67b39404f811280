package utra.rx.measure.tdd128;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.measure.TransmitterRules;

/** What is asked of a 1.28 Mcps TDD transmitter. The limits are unconfirmed. */
public final class Tdd128TransmitterRules {
  private Tdd128TransmitterRules() {}

  public static TransmitterRules rules(boolean downlink) {
    // A burst's own guard of 16 chips is filled by the pulses' tails, so the main one is measured.
    int mainGuardStart = SubFrame.SYNC_DL_START_CHIP + SyncDl.CHIPS;
    return new TransmitterRules(
        SubFrame.CHIP_RATE_HZ,
        1.6e6,
        (downlink ? "TS 25.105" : "TS 25.102") + ", unconfirmed",
        OptionalDouble.empty(),
        downlink ? List.of(40.0, 45.0) : List.of(33.0, 43.0),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        Optional.of(
            new TransmitterRules.Slots(
                SubFrame.CHIPS,
                SubFrame.CHIPS_PER_SLOT,
                Ts0Beacon.BURST.activeChips(),
                IntStream.range(0, SubFrame.SLOTS).mapToObj(SubFrame::slotStartChip).toList(),
                List.of(mainGuardStart),
                SubFrame.SYNC_UL_START_CHIP - mainGuardStart)));
  }
}
