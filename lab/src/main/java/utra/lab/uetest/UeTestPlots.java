package utra.lab.uetest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import utra.rx.measure.Chart;
import utra.rx.result.Plot;

/** The charts of the tests. */
final class UeTestPlots {
  private static final String TIME = "Time (s)";

  private UeTestPlots() {}

  /** A series for each cell that was called. */
  static List<Plot> ofBursts(List<CallBurst> bursts, OptionalDouble fullScaleDbm) {
    String unit = fullScaleDbm.isPresent() ? "dBm" : "dBFS";
    return perCell(
        "ue_burst_power",
        "Power of the bursts",
        "Power (" + unit + ")",
        bursts,
        burst -> burst.powerDbfs() + fullScaleDbm.orElse(0));
  }

  static List<Plot> ofModulation(List<CallBurst> bursts) {
    List<CallBurst> measured = bursts.stream().filter(one -> one.evmPercent().isPresent()).toList();
    List<Plot> plots = new ArrayList<>();
    plots.addAll(
        perCell(
            "ue_burst_evm",
            "EVM of the bursts",
            "EVM (%)",
            measured,
            burst -> burst.evmPercent().orElseThrow()));
    plots.addAll(
        perCell(
            "ue_burst_frequency",
            "Carrier of the bursts",
            "Offset (Hz)",
            measured,
            burst -> burst.frequencyHz().orElseThrow()));
    return plots;
  }

  static List<Plot> ofTrials(List<SensitivityTrial> trials, OptionalDouble limitDbm) {
    if (trials.isEmpty()) {
      return List.of();
    }
    List<Plot.Series> series = new ArrayList<>();
    for (boolean heard : List.of(true, false)) {
      int[] places =
          IntStream.range(0, trials.size()).filter(i -> trials.get(i).heard() == heard).toArray();
      series.add(
          points(
              heard ? "Called" : "Silent",
              Arrays.stream(places).mapToDouble(i -> i + 1),
              Arrays.stream(places).mapToDouble(i -> trials.get(i).levelDbm())));
    }
    series.removeIf(one -> one.x().length == 0);
    limitDbm.ifPresent(
        dbm ->
            series.add(
                Chart.Trace.limit(
                    "Limit", new double[] {1, trials.size()}, new double[] {dbm, dbm})));
    return List.of(lines("ue_trials", "Levels tried", "Trial", "Ior (dBm)", series));
  }

  static Plot ofSwap(CellSwap swap, double endSeconds) {
    double[] times = {0, swap.seconds(), swap.seconds(), Math.max(swap.seconds(), endSeconds)};
    double low = -swap.differenceDb();
    return lines(
        "ue_swap",
        "Levels of the cells",
        TIME,
        "Ior against the level (dB)",
        List.of(
            Chart.Trace.of("Cell " + swap.nowWeaker(), times, new double[] {0, 0, low, low}),
            Chart.Trace.of("Cell " + swap.nowStronger(), times, new double[] {low, low, 0, 0})));
  }

  private static List<Plot> perCell(
      String id,
      String title,
      String yLabel,
      List<CallBurst> bursts,
      ToDoubleFunction<CallBurst> value) {
    List<Plot.Series> series = new ArrayList<>();
    bursts.stream()
        .collect(Collectors.groupingBy(CallBurst::cell, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (cell, own) ->
                series.add(
                    points(
                        "To cell " + cell,
                        own.stream().mapToDouble(CallBurst::seconds),
                        own.stream().mapToDouble(value))));
    return series.isEmpty() ? List.of() : List.of(lines(id, title, TIME, yLabel, series));
  }

  /** No line joins them, since a NaN follows each. */
  private static Plot.Series points(String name, DoubleStream x, DoubleStream y) {
    return Chart.Trace.of(
        name,
        x.flatMap(one -> DoubleStream.of(one, one)).toArray(),
        y.flatMap(one -> DoubleStream.of(one, Double.NaN)).toArray());
  }

  private static Plot lines(
      String id, String title, String xLabel, String yLabel, List<Plot.Series> series) {
    return new Chart(id, title, Plot.Kind.LINES, xLabel, yLabel, "", series);
  }
}
