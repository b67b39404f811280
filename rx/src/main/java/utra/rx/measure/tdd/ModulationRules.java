package utra.rx.measure.tdd;

import utra.rx.measure.Requirement;
import utra.rx.measure.modulation.ModulationLimits;

/**
 * What a measurement of the modulation must know of a TDD mode.
 *
 * @param earlyEndChips how much earlier than the others an uplink burst may end, as type 3 does
 */
public record ModulationRules(
    ModulationLimits baseStation, ModulationLimits ue, int earlyEndChips) {
  public static final ModulationLimits UE =
      new ModulationLimits(
          Requirement.ofMinimum(17.5, "TS 25.102, unconfirmed"),
          Requirement.ofMinimum(-21, "TS 25.102, unconfirmed"));
}
