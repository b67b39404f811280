package utra.rx.measure.tdd384;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd384.Tdd384;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.RadioLimits;
import utra.rx.measure.Requirement;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.ue.UeRules;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.result.BaseStationClass;

/** What is asked of a 3.84 Mcps TDD transmitter. The limits are unconfirmed. */
public final class Tdd384TransmitterRules {
  private static final String SOURCE = "TS 25.105, unconfirmed";
  private static final String UE_SOURCE = "TS 25.102, general knowledge, unconfirmed";

  private Tdd384TransmitterRules() {}

  public static TransmitterRules rules(boolean downlink) {
    BurstGeometry burst = Tdd384.BURST_TYPE_1;
    List<Integer> starts =
        IntStream.range(0, Tdd384.CHIPS_PER_FRAME / burst.slotChips())
            .mapToObj(slot -> slot * burst.slotChips())
            .toList();
    return new TransmitterRules(
        Mode.TDD384,
        5e6,
        downlink ? baseStation() : RadioLimits.ofUe(ofUe(5), ofUe(33), ofUe(43)),
        Optional.of(
            new TransmitterRules.Slots(
                Tdd384.CHIPS_PER_FRAME,
                burst.slotChips(),
                burst.activeChips(),
                starts,
                starts.stream().map(start -> start + burst.activeChips()).toList(),
                burst.guardChips())));
  }

  public static UeRules ue() {
    return new UeRules(
        rules(false),
        Map.of(
            Bound.EVM_PERCENT, ofUe(17.5),
            Bound.PEAK_CODE_DOMAIN_ERROR_DB, ofUe(-21),
            Bound.FREQUENCY_ERROR_PPM, ofUe(0.1)),
        Map.of(),
        List.of());
  }

  private static Requirement ofUe(double value) {
    return Requirement.ofMinimum(value, UE_SOURCE);
  }

  private static RadioLimits baseStation() {
    return new RadioLimits(
        Tdd384TransmitterRules::frequencyError,
        Requirement.ofMinimum(5, SOURCE),
        List.of(Requirement.ofMinimum(45, SOURCE), Requirement.ofMinimum(55, SOURCE)),
        Optional.of(EmissionMask.ofFiveMegahertz(SOURCE, Map.of())));
  }

  private static Requirement frequencyError(BaseStationClass stationClass, double carrierHz) {
    return switch (stationClass) {
      case WIDE_AREA -> RadioLimits.ppm(0.05, carrierHz, SOURCE);
      case MEDIUM_RANGE -> Requirement.UNKNOWN;
      case LOCAL_AREA -> RadioLimits.ppm(0.1, carrierHz, SOURCE);
    };
  }
}
