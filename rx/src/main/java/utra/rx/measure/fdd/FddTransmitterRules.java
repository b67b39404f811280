package utra.rx.measure.fdd;

import static utra.rx.measure.EmissionMask.NARROW_FILTER_HZ;
import static utra.rx.measure.EmissionMask.WIDE_FILTER_HZ;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.EmissionMask.Range;
import utra.rx.measure.EmissionMask.Section;
import utra.rx.measure.RadioLimits;
import utra.rx.measure.Requirement;
import utra.rx.measure.TransmitterRules;
import utra.rx.result.BaseStationClass;

/** What is asked of an FDD transmitter. docs/reference/conformance.md gives the sources. */
public final class FddTransmitterRules {
  private static final String SOURCE = "TS 25.104";
  private static final String MASK_SOURCE = "TS 37.105 6.6.4.3.2";

  private FddTransmitterRules() {}

  public static TransmitterRules rules(boolean downlink) {
    RadioLimits limits =
        downlink
            ? new RadioLimits(
                FddTransmitterRules::frequencyError,
                RadioLimits.testedOccupiedMhz(5),
                List.of(
                    RadioLimits.testedAclr(45, SOURCE, 44.2),
                    RadioLimits.testedAclr(50, SOURCE, 49.2)),
                Optional.of(EmissionMask.ofFiveMegahertz(MASK_SOURCE, secondMasks())))
            : FddUeRules.radioLimits();
    return new TransmitterRules(Mode.FDD, 5e6, limits, Optional.empty());
  }

  private static Requirement frequencyError(BaseStationClass stationClass, double carrierHz) {
    return stationClass == BaseStationClass.WIDE_AREA
        ? RadioLimits.testedPpm(0.05, carrierHz, SOURCE)
        : RadioLimits.testedPpm(0.1, carrierHz, SOURCE + ", inferred from the test limit");
  }

  /** Tables 6.6.4.3.2-5 to -7. */
  private static Map<String, Section> secondMasks() {
    Map<String, Section> masks = new HashMap<>();
    Range near = new Range(2.515e6, 3.515e6, NARROW_FILTER_HZ, (hz, dbm) -> -15);
    Range nearest = new Range(2.515e6, 2.615e6, NARROW_FILTER_HZ, (hz, dbm) -> -13);
    Stream.of("2", "4", "10", "25")
        .forEach(band -> masks.put(band, second(near, 4e6, WIDE_FILTER_HZ)));
    Stream.of("5", "26").forEach(band -> masks.put(band, second(near, 3.55e6, 100e3)));
    Stream.of("12", "13", "14").forEach(band -> masks.put(band, second(nearest, 2.65e6, 100e3)));
    return Map.copyOf(masks);
  }

  private static Section second(Range near, double farFromHz, double farFilterHz) {
    Range far = new Range(farFromHz, 12.5e6, farFilterHz, (hz, dbm) -> -13);
    return Section.of("mask_band_margin_db", MASK_SOURCE, near, far);
  }
}
