package utra.server.scpi;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.lab.instrument.LiveMeasurement;
import utra.lab.instrument.SpectrumTrace;
import utra.rx.result.ActiveCode;
import utra.rx.result.Figure;
import utra.rx.result.FoundCell;
import utra.rx.result.Plot;

/** A measurement's results. FETCh reads the last one, and READ and MEASure first make one. */
final class ResultScpi {
  private static final String VERBS = "{FETCh|READ|MEASure}";
  private static final String VERB = VERBS + ":";

  private ResultScpi() {}

  static void addTo(CommandTable table) {
    table.section("Results");
    table.query(
        VERBS + "[:POWer]?",
        "The channel's mean power. It is under Ior unless the cell fills all of that in every slot",
        call -> ScpiAnswer.number(measurement(call).spectrum().channelPower()));
    add(
        table,
        "POWer:UNIT?",
        "That of all levels: DBM, or DBFS if the receiver's full scale is not known",
        result -> ScpiAnswer.word(result.origin().levelUnit()));
    addCells(table);
    add(table, "EVM?", "The cell's EVM in %", result -> ScpiAnswer.number(result.evmPercent()));
    add(
        table,
        "FERRor?",
        "Its frequency error in Hz",
        result -> ScpiAnswer.number(result.frequencyErrorHz()));
    add(
        table,
        "CDPower?",
        "For each of its active codes: slot, SF, code, and power in dB against the P-CPICH, or in TDD the P-CCPCH",
        result -> ScpiAnswer.numbers(codes(result).flatMapToDouble(ResultScpi::fields).toArray()));
    add(table, "VERDict?", "PASS, FAIL or INCOMPLETE", result -> result.verdict().name());
    FigureScpi.addTo(table, VERB, call -> figures(measurement(call)));
    addTraces(table);
  }

  private static void addCells(CommandTable table) {
    add(table, "CELL:COUNt?", "How many cells were found", result -> "" + cells(result).size());
    add(
        table,
        "CELL:ALL?",
        "For each: mode, number, RSCP, Ec/Io in dB, and offset in Hz",
        result ->
            cells(result).isEmpty()
                ? ScpiAnswer.NO_NUMBER
                : String.join(
                    ",", cells(result).stream().map(one -> fields(one, result)).toList()));
    addOfCell(table, "CELL?", "The measured cell's number", (result, cell) -> cell.cell());
    addOfCell(table, "RSCP?", "Its RSCP", (result, cell) -> result.origin().level(cell.rscpDbfs()));
    addOfCell(table, "ECIO?", "Its Ec/Io in dB", (result, cell) -> cell.ecIoDb());
  }

  private static void addTraces(CommandTable table) {
    table.query(
        VERB + "SPECtrum?",
        "A trace: the level in each bin",
        call -> call.trace(levels(measurement(call).spectrum())));
    add(
        table,
        "SPECtrum:AXIS?",
        "The first bin's frequency, the step and the resolution bandwidth in Hz, and the count",
        result -> {
          SpectrumTrace trace = result.spectrum();
          return ScpiAnswer.numbers(
              trace.startHz(), trace.stepHz(), trace.resolutionHz(), trace.levels().length);
        });
    table.query(
        "TRACe[:DATA]? [TRACE1]",
        "As `FETCh:SPECtrum?`",
        call -> {
          call.optional(0).ifPresent(name -> name.choice(List.of("TRACE1")));
          return call.trace(levels(call.session().acquisition().fetch().spectrum()));
        });
    table.query(
        VERB + "PLOT? <id>",
        "A trace: x and y of each point of [a plot](report.md#the-numbers), such as `constellation`",
        call ->
            call.trace(
                points(ScpiNames.pick(call.parameter(0), plots(measurement(call)), Plot::id))));
    add(
        table,
        "PLOT:CATalog?",
        "The plots' ids",
        result -> ScpiAnswer.strings(plots(result).stream().map(Plot::id).distinct().toList()));
  }

  private static void add(
      CommandTable table, String header, String meaning, Function<LiveMeasurement, String> answer) {
    table.query(VERB + header, meaning, call -> answer.apply(measurement(call)));
  }

  private static void addOfCell(
      CommandTable table,
      String header,
      String meaning,
      ToDoubleBiFunction<LiveMeasurement, FoundCell> figure) {
    add(
        table,
        header,
        meaning,
        result ->
            ScpiAnswer.number(
                result.cell().map(cell -> figure.applyAsDouble(result, cell)).orElse(Double.NaN)));
  }

  private static LiveMeasurement measurement(ScpiCall call) {
    ScpiAcquisition acquisition = call.session().acquisition();
    if (!call.has("FETCh")) {
      acquisition.initiate();
    }
    return acquisition.fetch();
  }

  private static List<FoundCell> cells(LiveMeasurement result) {
    return result.analysis().search().cells();
  }

  private static String fields(FoundCell cell, LiveMeasurement result) {
    double rscp = result.origin().level(cell.rscpDbfs());
    return ScpiAnswer.word(cell.mode().id())
        + ","
        + ScpiAnswer.numbers(cell.cell(), rscp, cell.ecIoDb(), cell.frequencyOffsetHz());
  }

  private static DoubleStream fields(ActiveCode code) {
    return DoubleStream.of(code.slot(), code.spreadingFactor(), code.code(), code.powerDb());
  }

  private static Stream<ActiveCode> codes(LiveMeasurement result) {
    return result.modulation().stream().flatMap(cell -> cell.codes().stream());
  }

  private static List<Figure> figures(LiveMeasurement result) {
    return Stream.concat(
            result.modulation().stream().flatMap(cell -> cell.figures().stream()),
            result.analysis().figures().stream())
        .toList();
  }

  private static List<Plot> plots(LiveMeasurement result) {
    return Stream.concat(
            result.modulation().stream().flatMap(cell -> cell.plots().stream()),
            result.analysis().plots().stream())
        .filter(plot -> plot.kind() != Plot.Kind.MAP)
        .toList();
  }

  private static double[] points(Plot plot) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (Plot.Series series : plot.series()) {
      double[] x = series.x();
      double[] y = series.y();
      for (int i = 0; i < x.length && !series.isLimit(); i++) {
        points.add(x[i]).add(y[i]);
      }
    }
    return points.build().toArray();
  }

  private static double[] levels(SpectrumTrace trace) {
    float[] levels = trace.levels();
    return IntStream.range(0, levels.length).mapToDouble(bin -> levels[bin]).toArray();
  }
}
