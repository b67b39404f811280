package utra.rx.measure.ue;

import java.util.List;
import java.util.Map;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.Requirement;
import utra.rx.measure.TransmitterRules;

/**
 * What a mode asks of a UE's transmitter. What is left out has no known limit.
 *
 * @param radio its bandwidth and ACLR
 * @param bySize tolerances in dB, by the size of the step that was commanded
 */
public record UeRules(
    TransmitterRules radio,
    Map<Bound, Requirement> bounds,
    Map<Step, Tolerance> bySize,
    List<EmissionMask.Section> mask) {
  /** A quantity with one limit. */
  public enum Bound {
    EVM_PERCENT,
    PEAK_CODE_DOMAIN_ERROR_DB,
    /** The least power from which the two above apply. */
    MODULATION_FROM_DBM,
    FREQUENCY_ERROR_PPM,
    /** What the test adds to that. */
    FREQUENCY_TOLERANCE_HZ,
    OPEN_LOOP_ERROR_DB,
    OFF_POWER_DBM,
    /** The power in a neighbouring channel up to which the ACLR does not apply. */
    LEAKAGE_FROM_DBM,
    PHASE_JUMP_DEGREES,
    /** A greater jump may come once in {@link UeLimits#SLOTS_A_PHASE_JUMP} slots. */
    FREE_PHASE_JUMP_DEGREES
  }

  /** A kind of change in power. */
  public enum Step {
    INNER_LOOP,
    /** The sum of {@link UeLimits#stepsInRun} equal steps of the inner loop. */
    INNER_LOOP_RUN,
    /** From one preamble to the next. */
    RAMP
  }

  /** How far a step may be off, either way. */
  public interface Tolerance {
    Requirement of(int stepDb);
  }

  Requirement of(Bound bound) {
    return bounds.getOrDefault(bound, Requirement.UNKNOWN);
  }

  Requirement of(Step step, int stepDb) {
    return bySize.getOrDefault(step, any -> Requirement.UNKNOWN).of(Math.abs(stepDb));
  }
}
