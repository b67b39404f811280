package utra.rx;

import static utra.core.air.Checks.requireInRange;

import java.util.OptionalDouble;

/** The ranges of what a user may state about a recording. */
final class Statements {
  private static final double MOST_SECONDS = 1e7;

  private Statements() {}

  static OptionalDouble powerDbm(double dbm) {
    requireInRange("power in dBm", dbm, -100, 70);
    return OptionalDouble.of(dbm);
  }

  static OptionalDouble fullScaleDbm(double dbm) {
    requireInRange("full scale in dBm", dbm, -150, 120);
    return OptionalDouble.of(dbm);
  }

  static double startSeconds(double seconds) {
    requireInRange("start in seconds", seconds, 0, MOST_SECONDS);
    return seconds;
  }

  static double durationSeconds(double seconds) {
    requireInRange("duration in seconds", seconds, 0.002, MOST_SECONDS);
    return seconds;
  }
}
