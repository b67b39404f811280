package utra.rx.measure.tdd128;

import static utra.rx.measure.EmissionMask.NARROW_FILTER_HZ;
import static utra.rx.measure.EmissionMask.WIDE_FILTER_HZ;
import static utra.rx.measure.EmissionMask.bounded;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.Mode;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.EmissionMask.Range;
import utra.rx.measure.EmissionMask.Section;
import utra.rx.measure.RadioLimits;
import utra.rx.measure.Requirement;
import utra.rx.measure.TransmitterRules;
import utra.rx.measure.ue.UeRules;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.result.BaseStationClass;

/**
 * What is asked of a 1.28 Mcps TDD transmitter. docs/reference/conformance.md gives the sources.
 */
public final class Tdd128TransmitterRules {
  private static final String SOURCE = "TS 25.105, inferred from the test limit";
  private static final String MASK_SOURCE = "TS 37.105 6.6.4.3.3";

  private Tdd128TransmitterRules() {}

  public static TransmitterRules rules(boolean downlink) {
    // A burst's own guard of 16 chips is filled by the pulses' tails, so the main one is measured.
    int mainGuardStart = SubFrame.SYNC_DL_START_CHIP + SyncDl.CHIPS;
    return new TransmitterRules(
        Mode.TDD128,
        1.6e6,
        downlink ? baseStation() : RadioLimits.ofUe(Requirement.UNKNOWN, ofUe(33), ofUe(43)),
        Optional.of(
            new TransmitterRules.Slots(
                SubFrame.CHIPS,
                SubFrame.CHIPS_PER_SLOT,
                Ts0Beacon.BURST.activeChips(),
                IntStream.range(0, SubFrame.SLOTS).mapToObj(SubFrame::slotStartChip).toList(),
                List.of(mainGuardStart),
                SubFrame.SYNC_UL_START_CHIP - mainGuardStart)));
  }

  public static UeRules ue() {
    return new UeRules(
        rules(false),
        Map.of(
            Bound.EVM_PERCENT,
            ofUe(17.5),
            Bound.PEAK_CODE_DOMAIN_ERROR_DB,
            ofUe(-21),
            Bound.FREQUENCY_ERROR_PPM,
            ofUe(0.1)),
        Map.of(),
        List.of());
  }

  private static Requirement ofUe(double value) {
    return Requirement.ofMinimum(value, "TS 25.102, general knowledge, unconfirmed");
  }

  private static RadioLimits baseStation() {
    return new RadioLimits(
        Tdd128TransmitterRules::frequencyError,
        RadioLimits.testedOccupiedMhz(1.6),
        List.of(RadioLimits.testedAclr(40, SOURCE, 39.2), RadioLimits.testedAclr(45, SOURCE, 44.2)),
        Optional.of(mask()));
  }

  private static Requirement frequencyError(BaseStationClass stationClass, double carrierHz) {
    return switch (stationClass) {
      case WIDE_AREA -> RadioLimits.testedPpm(0.05, carrierHz, SOURCE);
      case MEDIUM_RANGE -> RadioLimits.testedPpm(0.1, carrierHz, SOURCE);
      case LOCAL_AREA -> RadioLimits.ppm(0.1, carrierHz, SOURCE + " of the medium range");
    };
  }

  private static EmissionMask mask() {
    Range near =
        new Range(
            0.815e6,
            2.3e6,
            NARROW_FILTER_HZ,
            (hz, dbm) -> bounded(dbm, 26, 34) - 54 - 10 * bounded(hz / 1e6 - 1.015, 0, 0.8));
    Range far = new Range(2.3e6, 4e6, WIDE_FILTER_HZ, (hz, dbm) -> bounded(dbm, 26, 34) - 47);
    return new EmissionMask(
        List.of(
            Section.of("mask_near_margin_db", MASK_SOURCE, near),
            Section.of("mask_far_margin_db", MASK_SOURCE, far),
            Section.of("mask_margin_db", MASK_SOURCE, near, far)),
        EmissionMask.beyond(far, MASK_SOURCE),
        Map.of());
  }
}
