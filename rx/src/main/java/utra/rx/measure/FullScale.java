package utra.rx.measure;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import utra.rx.cell.CellReading;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/**
 * Puts finished figures and plots in dBm. With no full scale, it leaves them as they are.
 *
 * @param dbm the transmitter's power that 0 dBFS stands for
 */
public record FullScale(OptionalDouble dbm) {
  private static final String DBFS = "dBFS";
  private static final String DBM = "dBm";

  /** Each figure in dBFS is followed by its twin in dBm. */
  public List<Figure> figures(List<Figure> figures) {
    return figures.stream()
        .flatMap(
            one ->
                dbm.isPresent() && one.unit().equals(DBFS)
                    ? Stream.of(one, twin(one))
                    : Stream.of(one))
        .toList();
  }

  public List<Plot> plots(List<Plot> plots) {
    return plots.stream().map(plot -> dbm.isPresent() ? inDbm(plot) : plot).toList();
  }

  public List<CellAnalysis> cells(List<CellAnalysis> cells) {
    return cells.stream().map(cell -> dbm.isPresent() ? inDbm(cell) : cell).toList();
  }

  private CellAnalysis inDbm(CellAnalysis cell) {
    return new CellReading(
        cell.mode(),
        cell.cell(),
        cell.name(),
        cell.codes(),
        cell.channels(),
        figures(cell.figures()),
        plots(cell.plots()));
  }

  private Figure twin(Figure figure) {
    return new Measurand.Reading(
        figure.id().replaceFirst("(_dbfs)?$", "_dbm"),
        figure.title(),
        DBM,
        inDbm(figure.value()),
        inDbm(figure.limit()),
        figure.limitIsLeast(),
        figure.verdict(),
        figure.note(),
        figure.worstSeconds());
  }

  private OptionalDouble inDbm(OptionalDouble dbfs) {
    return dbfs.stream().map(level -> level + dbm.orElseThrow()).findAny();
  }

  private Plot inDbm(Plot plot) {
    return new Chart(
        plot.id(),
        plot.title(),
        plot.kind(),
        plot.xLabel().replace(DBFS, DBM),
        plot.yLabel().replace(DBFS, DBM),
        plot.valueLabel().replace(DBFS, DBM),
        plot.series().stream().map(series -> inDbm(plot, series)).toList());
  }

  private Plot.Series inDbm(Plot plot, Plot.Series series) {
    return new Chart.Trace(
        series.name(),
        series.isLimit(),
        inDbm(plot.xLabel(), series.x()),
        inDbm(plot.yLabel(), series.y()),
        inDbm(plot.valueLabel(), series.values()));
  }

  private double[] inDbm(String label, double[] axis) {
    return label.contains(DBFS)
        ? Arrays.stream(axis).map(level -> level + dbm.orElseThrow()).toArray()
        : axis;
  }
}
