package utra.rx.measure.fdd;

import utra.rx.measure.Requirement;
import utra.rx.measure.modulation.ModulationLimits;

/** What the standard allows the modulation of a base station. */
final class DownlinkLimits {
  private static final String TEST = "TS 37.145-1 6.5.4.7";
  private static final String CORE = "TS 25.104 6.8, inferred from the test limit";

  private static final Requirement PEAK_CODE_DOMAIN_ERROR_DB = lessTolerance(-32, 1);

  static final ModulationLimits QPSK_ALONE =
      new ModulationLimits(lessTolerance(17.5, 0), PEAK_CODE_DOMAIN_ERROR_DB);
  static final ModulationLimits WITH_QAM =
      new ModulationLimits(lessTolerance(12.5, 0), PEAK_CODE_DOMAIN_ERROR_DB);

  /** The mean over the codes with 64QAM. */
  static final Requirement RELATIVE_CODE_DOMAIN_ERROR_DB = lessTolerance(-20, 1);

  private DownlinkLimits() {}

  private static Requirement lessTolerance(double testLimit, double tolerance) {
    return Requirement.ofMinimum(testLimit - tolerance, CORE).withTestLimit(testLimit, TEST);
  }
}
