package utra.rx.measure.fdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.fdd.Fdd;
import utra.rx.measure.TransmitterRules;

/** What is asked of an FDD transmitter. docs/reference/conformance.md gives the sources. */
public final class FddTransmitterRules {
  private FddTransmitterRules() {}

  public static TransmitterRules rules(boolean downlink) {
    return new TransmitterRules(
        Fdd.CHIP_RATE_HZ,
        5e6,
        downlink ? "TS 25.104" : "TS 25.101, unconfirmed",
        OptionalDouble.empty(),
        downlink ? List.of(45.0, 50.0) : List.of(33.0, 43.0),
        OptionalDouble.of(downlink ? 0.05 : 0.1),
        downlink ? OptionalDouble.of(43) : OptionalDouble.empty(),
        Optional.empty());
  }
}
