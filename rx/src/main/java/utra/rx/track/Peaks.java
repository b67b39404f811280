package utra.rx.track;

import java.util.function.DoubleUnaryOperator;

/** Where a smooth function of delay is highest. */
final class Peaks {
  private Peaks() {}

  /** The peak within half a chip of a delay, by two parabolas. */
  static double near(double delayChips, DoubleUnaryOperator height) {
    double peak = delayChips;
    for (double step : new double[] {0.25, 0.1}) {
      double early = height.applyAsDouble(peak - step);
      double late = height.applyAsDouble(peak + step);
      double bend = 2 * height.applyAsDouble(peak) - early - late;
      double move = bend > 0 ? (late - early) / (2 * bend) : Math.signum(late - early);
      peak += step * Math.max(-1.5, Math.min(1.5, move));
    }
    return peak;
  }

  /** The highest peak within so many chips of zero. */
  static double within(int reachChips, DoubleUnaryOperator height) {
    double best = 0;
    double highest = height.applyAsDouble(0);
    for (int half = -2 * reachChips; half <= 2 * reachChips; half++) {
      double here = height.applyAsDouble(half / 2.0);
      if (here > highest) {
        highest = here;
        best = half / 2.0;
      }
    }
    return near(best, height);
  }
}
