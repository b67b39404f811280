package utra.rx.measure;

import java.util.Optional;

/**
 * The two limits of one quantity: the core specification's minimum requirement, and the test limit,
 * which adds the tolerance of the test equipment. Either may be unknown.
 */
public record Requirement(Optional<Limit> minimum, Optional<Limit> test) {
  public static final Requirement UNKNOWN = new Requirement(Optional.empty(), Optional.empty());

  public static Requirement ofMinimum(double value, String source) {
    return new Requirement(Optional.of(new Limit(value, source)), Optional.empty());
  }

  public Requirement withTestLimit(double value, String source) {
    return new Requirement(minimum, Optional.of(new Limit(value, source)));
  }

  /** The one that was asked for, or else the other, which then says so. */
  public Optional<Limit> limit(Conditions conditions) {
    return conditions.testLimits()
        ? test.or(
            () ->
                minimum.map(
                    one ->
                        one.noting("no test limit is known, so this is the minimum requirement")))
        : minimum.or(
            () ->
                test.map(
                    one ->
                        one.noting("no minimum requirement is known, so this is the test limit")));
  }
}
