package utra.rx.measure;

import java.util.List;
import java.util.Optional;
import utra.core.air.Checks;
import utra.rx.result.BaseStationClass;

/**
 * A transmitter's limits that are not about its modulation.
 *
 * @param aclrDb for the first and the second neighbouring channel
 */
public record RadioLimits(
    FrequencyError frequencyErrorHz,
    Requirement occupiedMhz,
    List<Requirement> aclrDb,
    Optional<EmissionMask> mask) {
  /** The source of test limits, which has FDD and 1.28 Mcps. A clause follows it. */
  private static final String TEST_SPECIFICATION = "TS 37.145-1 ";

  private static final double FREQUENCY_TOLERANCE_HZ = 12;

  /** The limit of a carrier's frequency error. */
  public interface FrequencyError {
    Requirement of(BaseStationClass stationClass, double carrierHz);
  }

  /** A UE's frequency error and mask are among its own rules. */
  public static RadioLimits ofUe(Requirement occupiedMhz, Requirement... aclrDb) {
    return new RadioLimits(
        (any, hz) -> Requirement.UNKNOWN, occupiedMhz, List.of(aclrDb), Optional.empty());
  }

  /** A minimum requirement that is a share of the carrier's frequency. */
  public static Requirement ppm(double ppm, double carrierHz, String source) {
    return Requirement.ofMinimum(ppm * carrierHz / 1e6, Checks.plain(ppm) + " ppm; " + source);
  }

  /** The same with its test limit. */
  public static Requirement testedPpm(double ppm, double carrierHz, String source) {
    return ppm(ppm, carrierHz, source)
        .withTestLimit(
            ppm * carrierHz / 1e6 + FREQUENCY_TOLERANCE_HZ,
            Checks.plain(ppm) + " ppm + 12 Hz; " + TEST_SPECIFICATION + "6.5.2.5");
  }

  public static Requirement testedOccupiedMhz(double mhz) {
    return Requirement.UNKNOWN.withTestLimit(mhz, TEST_SPECIFICATION + "6.6.2.5");
  }

  public static Requirement testedAclr(double minimumDb, String source, double testDb) {
    return Requirement.ofMinimum(minimumDb, source)
        .withTestLimit(testDb, TEST_SPECIFICATION + "6.6.3.5");
  }
}
