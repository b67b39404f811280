package utra.cli.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.cli.output.Curve;
import utra.lab.link.DemodulationLimit;
import utra.rx.result.Plot;

/** The page of a sweep: its curve with the standard's limit, and its table. */
public final class LinkPage {
  private record Lines(String id, String title, String xLabel, String yLabel, List<Series> series)
      implements Plot {
    @Override
    public Kind kind() {
      return Kind.LINES;
    }

    @Override
    public String valueLabel() {
      return "";
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Limit(String name, double[] x, double[] y, double[] values)
      implements Plot.Series {
    @Override
    public boolean isLimit() {
      return true;
    }
  }

  private LinkPage() {}

  public static void write(Curve curve, List<String> warnings, Path path) {
    List<Curve.Point> points =
        curve.points().stream().sorted(Comparator.comparingDouble(Curve.Point::db)).toList();
    List<Plot.Series> series = new ArrayList<>();
    series.add(
        new CurvePage.Bounded(
            curve.y().title(),
            points.stream().mapToDouble(Curve.Point::db).toArray(),
            points.stream().mapToDouble(point -> point.rate().value()).toArray(),
            points.stream().mapToDouble(point -> point.rate().low()).toArray(),
            points.stream().mapToDouble(point -> point.rate().high()).toArray()));
    curve
        .limit()
        .ifPresent(
            limit ->
                series.add(
                    new Limit(
                        "Limit of " + limit.standard(),
                        new double[] {limit.iorIocDb()},
                        new double[] {DemodulationLimit.BLER},
                        new double[0])));
    List<Plot> plots =
        List.of(
            new Lines(
                "curve",
                curve.y().title() + ", with 95 % intervals",
                curve.x().title() + " (dB)",
                curve.y().title(),
                series));
    CurvePage page =
        new CurvePage("Link curve", curve.title())
            .lines(curve.notes())
            .lines(warnings.stream().map(text -> "Warning: " + text).toList());
    (curve.y().equals(Curve.FOUND) ? page.plots("Curve", plots) : page.logPlots("Curve", plots))
        .table("Points", curve.table())
        .write(path);
  }
}
