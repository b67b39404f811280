package utra.io.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;

/** A radio's level against its gain at one frequency: straight lines between rising points. */
public record LevelCurve(List<Point> points) {
  /** What rounding may add to a value that lies just at an end. */
  private static final double TOLERANCE_DB = 1e-9;

  /** The level is that of a signal at full scale, so of a back-off of 0. */
  public record Point(double gainDb, double fullScaleDbm) {}

  public LevelCurve {
    points = List.copyOf(points);
  }

  public double minGainDb() {
    return points.get(0).gainDb();
  }

  public double maxGainDb() {
    return points.get(points.size() - 1).gainDb();
  }

  /** Empty for a gain outside those measured. */
  public OptionalDouble fullScaleDbm(double gainDb) {
    if (gainDb < minGainDb() - TOLERANCE_DB) {
      return OptionalDouble.empty();
    }
    Point below = points.get(0);
    for (Point above : points) {
      if (gainDb <= above.gainDb() + TOLERANCE_DB) {
        double span = above.gainDb() - below.gainDb();
        double share = span == 0 ? 0 : (gainDb - below.gainDb()) / span;
        return OptionalDouble.of(between(below.fullScaleDbm(), above.fullScaleDbm(), share));
      }
      below = above;
    }
    return OptionalDouble.empty();
  }

  /** The points that lie {@code share} of the way to another curve, at the gains that both span. */
  List<Point> towards(LevelCurve other, double share) {
    TreeSet<Double> gainsDb = new TreeSet<>();
    points.forEach(point -> gainsDb.add(point.gainDb()));
    other.points.forEach(point -> gainsDb.add(point.gainDb()));
    List<Point> blend = new ArrayList<>();
    for (double gainDb : gainsDb) {
      OptionalDouble here = fullScaleDbm(gainDb);
      OptionalDouble there = other.fullScaleDbm(gainDb);
      if (here.isPresent() && there.isPresent()) {
        blend.add(new Point(gainDb, between(here.getAsDouble(), there.getAsDouble(), share)));
      }
    }
    return blend;
  }

  private static double between(double from, double to, double share) {
    return from + share * (to - from);
  }
}
