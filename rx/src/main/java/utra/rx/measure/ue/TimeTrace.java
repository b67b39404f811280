package utra.rx.measure.ue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import utra.rx.measure.Chart;
import utra.rx.measure.Limit;
import utra.rx.result.Plot;

/** A value against time, in a plot of fixed size. Of those that share a point, the worst stays. */
final class TimeTrace {
  private static final int MOST_POINTS = 2000;

  private final String id;
  private final String title;
  private final String label;
  private final BinaryOperator<Extreme> worse;
  private final List<Extreme> points = new ArrayList<>();
  private long valuesAPoint = 1;
  private long values;

  TimeTrace(String id, String title, String label, BinaryOperator<Extreme> worse) {
    this.id = id;
    this.title = title;
    this.label = label;
    this.worse = worse;
  }

  void add(double seconds, double value) {
    if (values == MOST_POINTS * valuesAPoint) {
      for (int i = 0; i < MOST_POINTS / 2; i++) {
        points.set(i, worse.apply(points.get(2 * i), points.get(2 * i + 1)));
      }
      points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
      valuesAPoint *= 2;
    }
    if (values++ % valuesAPoint == 0) {
      points.add(Extreme.NONE);
    }
    int last = points.size() - 1;
    points.set(last, worse.apply(points.get(last), new Extreme(value, seconds)));
  }

  /** Empty with no value. */
  Optional<Plot> plot(Plot.Kind kind, Optional<Limit> limit) {
    if (points.isEmpty()) {
      return Optional.empty();
    }
    double[] ms = points.stream().mapToDouble(point -> 1e3 * point.seconds()).toArray();
    List<Plot.Series> series = new ArrayList<>();
    series.add(Chart.Trace.of(title, ms, points.stream().mapToDouble(Extreme::value).toArray()));
    double[] ends = {ms[0], ms[ms.length - 1]};
    limit
        .map(one -> Chart.Trace.limit("Limit", ends, new double[] {one.value(), one.value()}))
        .ifPresent(series::add);
    return Optional.of(new Chart(id, title, kind, "Time (ms)", label, "", series));
  }
}
