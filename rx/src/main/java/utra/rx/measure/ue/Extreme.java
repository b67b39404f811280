package utra.rx.measure.ue;

import java.util.function.DoubleFunction;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/** The worst of many values, and when in the input it came. */
record Extreme(double value, double seconds) {
  static final Extreme NONE = new Extreme(Double.NaN, 0);

  boolean isPresent() {
    return !Double.isNaN(value);
  }

  Extreme max(Extreme other) {
    return !isPresent() || other.value > value ? other : this;
  }

  Extreme min(Extreme other) {
    return !isPresent() || other.value < value ? other : this;
  }

  /** The one that is further from zero. */
  Extreme furthest(Extreme other) {
    return !isPresent() || Math.abs(other.value) > Math.abs(value) ? other : this;
  }

  Extreme less(double nominal) {
    return new Extreme(value - nominal, seconds);
  }

  Figure figure(DoubleFunction<Figure> judge) {
    return Measurand.at(seconds, judge.apply(value));
  }
}
