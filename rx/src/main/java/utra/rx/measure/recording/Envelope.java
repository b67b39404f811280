package utra.rx.measure.recording;

import java.util.List;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.measure.Chart;
import utra.rx.result.Plot;

/** The power in the whole recorded band against time, whoever sends. */
public final class Envelope {
  private static final int POINTS = 1000;
  private static final double RANGE_DB = 90;

  private final TimeColumns columns;
  private double doneSeconds;

  public Envelope(Excerpt first) {
    columns = new TimeColumns(InputClock.PLAIN, first, POINTS, 1);
  }

  /** Takes what is new in it. */
  public void add(Excerpt excerpt) {
    Excerpt fresh = excerpt.from(doneSeconds);
    columns.add(fresh, span -> new double[] {span.meanPower(fresh)});
    doneSeconds = fresh.secondsAt(fresh.length());
  }

  public Plot plot() {
    double[] db = TimeColumns.within(RANGE_DB, columns.decibels(0));
    return new Chart(
        "envelope",
        "Power against time",
        Plot.Kind.LINES,
        "Time (ms)",
        "Power (dBFS)",
        "",
        List.of(Chart.Trace.of("Power", columns.milliseconds(), db)));
  }
}
