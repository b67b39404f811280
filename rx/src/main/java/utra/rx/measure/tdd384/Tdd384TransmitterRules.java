package utra.rx.measure.tdd384;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd384.Tdd384;
import utra.rx.measure.TransmitterRules;

/** What is asked of a 3.84 Mcps TDD transmitter. The limits are unconfirmed. */
public final class Tdd384TransmitterRules {
  private Tdd384TransmitterRules() {}

  public static TransmitterRules rules(boolean downlink) {
    BurstGeometry burst = Tdd384.BURST_TYPE_1;
    List<Integer> starts =
        IntStream.range(0, Tdd384.CHIPS_PER_FRAME / burst.slotChips())
            .mapToObj(slot -> slot * burst.slotChips())
            .toList();
    return new TransmitterRules(
        Tdd384.CHIP_RATE_HZ,
        5e6,
        (downlink ? "TS 25.105" : "TS 25.102") + ", unconfirmed",
        OptionalDouble.of(5e6),
        downlink ? List.of(45.0, 55.0) : List.of(33.0, 43.0),
        OptionalDouble.of(downlink ? 0.05 : 0.1),
        downlink ? OptionalDouble.of(Double.NEGATIVE_INFINITY) : OptionalDouble.empty(),
        Optional.of(
            new TransmitterRules.Slots(
                Tdd384.CHIPS_PER_FRAME,
                burst.slotChips(),
                burst.activeChips(),
                starts,
                starts.stream().map(start -> start + burst.activeChips()).toList(),
                burst.guardChips())));
  }
}
