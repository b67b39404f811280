package utra.rx.measure.recording;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import utra.dsp.Decibels;
import utra.dsp.kernel.Buffers;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;

/**
 * Mean powers against the input's time, for a plot of fixed size. The first excerpt fills it, and
 * whenever twice as much has come, neighbours are merged.
 */
final class TimeColumns {
  private final InputClock clock;
  private final int points;
  private final double startSeconds;
  private final double[][] sums;
  private final double[] weights;
  private final double firstSeconds;
  private double columnSeconds;
  private int used;

  /** Each of its {@code points} has a power for each of {@code rows}. */
  TimeColumns(InputClock clock, Excerpt first, int points, int rows) {
    this.clock = clock;
    this.points = points;
    startSeconds = clock.inputSeconds(first.startSeconds());
    double endSeconds = clock.inputSeconds(first.secondsAt(first.length()));
    firstSeconds = Math.max(endSeconds - startSeconds, 1 / first.rateHz()) / points;
    columnSeconds = firstSeconds;
    sums = new double[2 * points][];
    Arrays.setAll(sums, column -> Buffers.JOB.doubles(rows));
    weights = new double[2 * points];
  }

  /** Takes the powers of each part of an excerpt in which no samples were dropped. */
  void add(Excerpt excerpt, Function<Span, double[]> powers) {
    double partSeconds =
        Math.min(columnSeconds, Math.max(firstSeconds, excerpt.seconds() / points));
    for (Span part : Span.all(excerpt).parts(partSeconds * excerpt.rateHz())) {
      if (part.isUnbroken(excerpt, clock)) {
        double middle = excerpt.secondsAt(part.from() + part.length() / 2.0);
        add(columnAt(clock.inputSeconds(middle)), powers.apply(part), part.length());
      }
    }
  }

  /** The middle of each point. */
  double[] milliseconds() {
    double pointSeconds = columns() * columnSeconds / points;
    return IntStream.range(0, points)
        .mapToDouble(i -> 1e3 * (startSeconds + (i + 0.5) * pointSeconds))
        .toArray();
  }

  /** NaN where nothing was added. */
  double[] decibels(int row) {
    double[] db = new double[points];
    for (int i = 0; i < points; i++) {
      double sum = 0;
      double weight = 0;
      for (int column = i * columns() / points; column < (i + 1) * columns() / points; column++) {
        sum += sums[column][row];
        weight += weights[column];
      }
      db[i] = Decibels.ofPowerFloored(sum / weight);
    }
    return db;
  }

  /**
   * Cuts levels off so far under their highest, so that digital silence does not flatten a plot.
   */
  static double[] within(double rangeDb, double[] db) {
    double leastDb = Arrays.stream(db).filter(Double::isFinite).max().orElse(0) - rangeDb;
    return Arrays.stream(db).map(one -> Math.max(one, leastDb)).toArray();
  }

  private int columns() {
    return Math.max(points, used);
  }

  private int columnAt(double inputSeconds) {
    while (inputSeconds - startSeconds >= weights.length * columnSeconds) {
      int before = used;
      used = 0;
      for (int column = 0; column < before; column++) {
        double[] sum = sums[column];
        double weight = weights[column];
        sums[column] = new double[sum.length];
        weights[column] = 0;
        Arrays.setAll(sum, row -> weight > 0 ? sum[row] / weight : 0);
        add(column / 2, sum, weight);
      }
      columnSeconds *= 2;
    }
    return Math.max(
        0, Math.min(weights.length - 1, (int) ((inputSeconds - startSeconds) / columnSeconds)));
  }

  private void add(int column, double[] powers, double weight) {
    for (int row = 0; row < powers.length; row++) {
      sums[column][row] += weight * powers[row];
    }
    weights[column] += weight;
    used = Math.max(used, column + 1);
  }
}
