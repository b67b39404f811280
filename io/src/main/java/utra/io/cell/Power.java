package utra.io.cell;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A power through time, in dB. It is immutable. Times count from SFN 0, in whole frames of 0.01 s,
 * and a level of minus infinity is off.
 */
public final class Power {
  public static final Power OFF = db(Double.NEGATIVE_INFINITY);

  record Change(double seconds, double db) {}

  final double firstDb;
  final List<Change> steps;
  final OptionalDouble periodSeconds;

  private Power(double firstDb, List<Change> steps, OptionalDouble periodSeconds) {
    this.firstDb = firstDb;
    this.steps = steps;
    this.periodSeconds = periodSeconds;
  }

  /** This level until any first step. */
  public static Power db(double db) {
    return new Power(db, List.of(), OptionalDouble.empty());
  }

  /** The same with one more step, later than the others. */
  public Power dbAt(double seconds, double db) {
    List<Change> all = Stream.concat(steps.stream(), Stream.of(new Change(seconds, db))).toList();
    return new Power(firstDb, all, periodSeconds);
  }

  /** The same with a step that switches off. */
  public Power offAt(double seconds) {
    return dbAt(seconds, Double.NEGATIVE_INFINITY);
  }

  /** The same, starting again after so long. Without a period, the last step holds. */
  public Power repeatedEvery(double seconds) {
    return new Power(firstDb, steps, OptionalDouble.of(seconds));
  }
}
