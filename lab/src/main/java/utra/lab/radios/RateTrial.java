package utra.lab.radios;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What came of receiving at one rate.
 *
 * @param linkRateHz the samples that arrived in a second of the computer's time
 * @param problem why the rate was refused, or the stream failed
 */
public record RateTrial(
    double rateHz,
    Outcome outcome,
    OptionalDouble linkRateHz,
    long overruns,
    Optional<String> problem) {
  /** Only a rate that was carried can be used. */
  public enum Outcome {
    CARRIED,
    /** The radio does not have it. */
    REFUSED,
    /** Samples were lost, or came at another rate. */
    NOT_CARRIED,
    FAILED
  }

  static RateTrial unmeasured(double rateHz, Outcome outcome, String problem) {
    return new RateTrial(rateHz, outcome, OptionalDouble.empty(), 0, Optional.of(problem));
  }

  /** The part of the samples that did not arrive, whether or not the driver was told of it. */
  public OptionalDouble lostShare() {
    return outcome == Outcome.NOT_CARRIED
        ? linkRateHz.stream().map(hz -> Math.max(0, 1 - hz / rateHz)).findAny()
        : OptionalDouble.empty();
  }
}
