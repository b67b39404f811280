package utra.rx.measure.fdd;

import static utra.rx.measure.EmissionMask.NARROW_FILTER_HZ;
import static utra.rx.measure.EmissionMask.WIDE_FILTER_HZ;
import static utra.rx.measure.TransmitterRules.FILTER_LOSS_DB;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import utra.rx.measure.EmissionMask.Range;
import utra.rx.measure.EmissionMask.Section;
import utra.rx.measure.RadioLimits;
import utra.rx.measure.Requirement;
import utra.rx.measure.ue.UeRules;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.measure.ue.UeRules.Step;

/** What is asked of an FDD UE. docs/reference/uplink.md gives the sources. */
public final class FddUeRules {
  private static final String TEST = "TS 34.121, general knowledge, unconfirmed";

  private FddUeRules() {}

  public static UeRules rules() {
    return new UeRules(
        FddTransmitterRules.rules(false),
        Map.of(
            Bound.EVM_PERCENT, quoted(17.5, "6.8.2").withTestLimit(17.5, TEST),
            Bound.PEAK_CODE_DOMAIN_ERROR_DB, quoted(-15, "6.8.3").withTestLimit(-14, TEST),
            Bound.MODULATION_FROM_DBM, quoted(-20, "6.8.2"),
            Bound.FREQUENCY_ERROR_PPM, Requirement.ofMinimum(0.1, "TS 25.101 6.3"),
            Bound.FREQUENCY_TOLERANCE_HZ, Requirement.UNKNOWN.withTestLimit(10, TEST),
            Bound.OPEN_LOOP_ERROR_DB, quoted(9, "6.4.1").withTestLimit(10, TEST),
            Bound.OFF_POWER_DBM, quoted(-56, "6.5.1").withTestLimit(-55, TEST),
            Bound.LEAKAGE_FROM_DBM, recalled(-50, "6.6.2.2"),
            Bound.PHASE_JUMP_DEGREES, recalled(60, "6.8.4").withTestLimit(66, TEST),
            Bound.FREE_PHASE_JUMP_DEGREES, recalled(30, "6.8.4").withTestLimit(36, TEST)),
        Map.of(
            Step.INNER_LOOP, FddUeRules::innerLoop,
            Step.INNER_LOOP_RUN, FddUeRules::run,
            Step.RAMP, FddUeRules::ramp),
        mask());
  }

  static RadioLimits radioLimits() {
    return RadioLimits.ofUe(
        quoted(5, "6.6.1").withTestLimit(5, TEST),
        quoted(33, "6.6.2.2").withTestLimit(32.2, TEST),
        quoted(43, "6.6.2.2").withTestLimit(42.2, TEST));
  }

  private static Requirement innerLoop(int stepDb) {
    return stepDb > 3 ? Requirement.UNKNOWN : quoted(Math.max(1, stepDb) / 2.0, "6.4.2");
  }

  /** Ten steps make 8 to 12 or 16 to 24 dB, and seven of 3 dB make 16 to 26. */
  private static Requirement run(int stepDb) {
    return switch (stepDb) {
      case 0 -> recalled(1, "6.4.2");
      case 1, 2 -> quoted(2 * stepDb, "6.4.2");
      case 3 -> recalled(5, "6.4.2");
      default -> Requirement.UNKNOWN;
    };
  }

  private static Requirement ramp(int stepDb) {
    int[] upToDb = {1, 2, 3, 10, 15, 20, Integer.MAX_VALUE};
    double[] toleranceDb = {1, 1.5, 2, 2.5, 3.5, 4.5, 6.5};
    int row = 0;
    while (stepDb > upToDb[row]) {
      row++;
    }
    return recalled(toleranceDb[row], "Table 6.7");
  }

  /** Its dBc are against the power through the RRC filter. */
  private static List<Section> mask() {
    Requirement margin = quoted(0, "6.6.2.1").withTestLimit(-1.5, TEST);
    Range near =
        new Range(
            2.515e6,
            3.485e6,
            NARROW_FILTER_HZ,
            (hz, dbm) -> Math.max(-71.1, dbm + FILTER_LOSS_DB - 35 - 15 * (hz / 1e6 - 2.5)));
    Range middle = wide(4e6, 7.5e6, mhz -> -35 - (mhz - 3.5));
    Range far = wide(7.5e6, 12e6, mhz -> Math.max(-49, -39 - 10 * (mhz - 7.5)));
    return List.of(
        new Section("mask_near_margin_db", List.of(near), margin),
        new Section("mask_middle_margin_db", List.of(middle), margin),
        new Section("mask_far_margin_db", List.of(far), margin));
  }

  private static Range wide(double fromHz, double toHz, DoubleUnaryOperator dbcAtMhz) {
    return new Range(
        fromHz,
        toHz,
        WIDE_FILTER_HZ,
        (hz, dbm) -> Math.max(-55.8, dbm + FILTER_LOSS_DB + dbcAtMhz.applyAsDouble(hz / 1e6)));
  }

  private static Requirement quoted(double value, String clause) {
    return Requirement.ofMinimum(
        value, "TS 25.101 " + clause + " as service manuals quote it, unconfirmed");
  }

  private static Requirement recalled(double value, String clause) {
    return Requirement.ofMinimum(value, "TS 25.101 " + clause + ", general knowledge, unconfirmed");
  }
}
