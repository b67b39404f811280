package utra.rx.measure.ue;

import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.air.Checks;
import utra.rx.measure.Conditions;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.measure.ue.UeRules.Bound;
import utra.rx.measure.ue.UeRules.Step;
import utra.rx.result.Figure;

/**
 * Turns what was measured of a UE into figures. One with no known limit is not judged. Each call
 * takes the figure's name, since a mean and a worst slot have the same limit.
 */
public record UeLimits(UeRules rules, Conditions conditions) {
  public static final Measurand EVM = new Measurand("evm_percent", "EVM", "%");
  public static final Measurand PEAK_CODE_DOMAIN_ERROR =
      new Measurand("peak_code_domain_error_db", "Peak code domain error", "dB");
  public static final Measurand FREQUENCY_ERROR =
      new Measurand("frequency_error_hz", "Frequency error", "Hz");

  /** 300 Hz, at 1500 slots a second. */
  public static final int SLOTS_A_PHASE_JUMP = 5;

  static final String NO_LIMIT = "no limit is known for a UE of this mode";

  /** How many equal steps of the inner loop are judged together. */
  public static int stepsInRun(int stepDb) {
    return Math.abs(stepDb) == 3 ? 7 : 10;
  }

  /** Empty if none is known. */
  public Optional<Limit> limit(Bound bound) {
    return rules.of(bound).limit(conditions);
  }

  public Figure evm(Measurand name, double percent) {
    return atMost(name, percent, limit(Bound.EVM_PERCENT));
  }

  public Figure peakCodeDomainError(Measurand name, double db) {
    return atMost(name, db, limit(Bound.PEAK_CODE_DOMAIN_ERROR_DB));
  }

  /** It is judged only with a locked reference, and a carrier whose radio frequency is known. */
  public Figure frequencyError(Measurand name, double errorHz, OptionalDouble carrierHz) {
    Optional<Limit> ppm = limit(Bound.FREQUENCY_ERROR_PPM);
    if (ppm.isEmpty()) {
      return name.notJudged(errorHz, NO_LIMIT);
    }
    if (!conditions.lockedReference()) {
      return name.notJudged(
          errorHz, "it includes the recorder's error; a verdict needs --locked-reference");
    }
    if (carrierHz.isEmpty()) {
      return name.notJudged(errorHz, "the limit is a share of the carrier; a verdict needs --freq");
    }
    double hz = ppm.get().value() * carrierHz.getAsDouble() / 1e6;
    String share = Checks.plain(ppm.get().value()) + " ppm";
    Limit limit =
        limit(Bound.FREQUENCY_TOLERANCE_HZ)
            .filter(any -> conditions.testLimits())
            .map(
                more ->
                    new Limit(
                        hz + more.value(),
                        share + " + " + Checks.plain(more.value()) + " Hz; " + more.source()))
            .orElse(new Limit(hz, share + "; " + ppm.get().source()));
    return name.within(errorHz, limit);
  }

  /** {@code errorDb} is the measured step less the commanded one, which is 0 to 3 dB. */
  public Figure powerStepError(Measurand name, double errorDb, int stepDb) {
    return within(name, errorDb, rules.of(Step.INNER_LOOP, stepDb).limit(conditions));
  }

  /** The same for the sum of {@link #stepsInRun} steps. */
  public Figure powerRunError(Measurand name, double errorDb, int stepDb) {
    return within(name, errorDb, rules.of(Step.INNER_LOOP_RUN, stepDb).limit(conditions));
  }

  /** The same from one preamble to the next. */
  public Figure rampStepError(Measurand name, double errorDb, int stepDb) {
    return within(name, errorDb, rules.of(Step.RAMP, stepDb).limit(conditions));
  }

  /** {@code errorDb} is the first burst's power less what the open loop asks for. */
  public Figure openLoopError(Measurand name, double errorDb) {
    return within(name, errorDb, limit(Bound.OPEN_LOOP_ERROR_DB));
  }

  public Figure offPower(Measurand name, double dbm) {
    return atMost(name, dbm, limit(Bound.OFF_POWER_DBM));
  }

  public Figure phaseJump(Measurand name, double degrees) {
    return within(name, degrees, limit(Bound.PHASE_JUMP_DEGREES));
  }

  private static Figure atMost(Measurand name, double value, Optional<Limit> limit) {
    return limit.map(one -> name.atMost(value, one)).orElse(name.notJudged(value, NO_LIMIT));
  }

  private static Figure within(Measurand name, double value, Optional<Limit> limit) {
    return limit.map(one -> name.within(value, one)).orElse(name.notJudged(value, NO_LIMIT));
  }
}
