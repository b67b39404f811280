package utra.cli.report;

import static utra.cli.report.Html.element;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.cli.output.AnalysisReport;
import utra.cli.output.BroadcastOutput;
import utra.cli.output.SearchText;
import utra.cli.output.Table;
import utra.core.SampleFormat;
import utra.lab.text.Decimals;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.FoundCell;
import utra.rx.result.Plot;
import utra.rx.result.SearchResult;
import utra.rx.result.SystemInformation;

/** An analysis as a page: the verdict first, and then the evidence for it. */
public final class AnalysisPage {
  /** Plots of any other id come last. */
  private static final List<String> PLOT_ORDER =
      List.of(
          "spectrum",
          "spectrogram",
          "search_step",
          "code_power",
          "constellation",
          "impulse_response",
          "evm_by_slot",
          "power_time",
          "ccdf");

  private static final int MOST_WARNINGS = 50;

  private final Analysis analysis;
  private final Page page;

  /** What was analysed. */
  public record Subject(
      String name,
      SampleFormat format,
      double sampleRateHz,
      OptionalDouble centreHz,
      Optional<String> cellFile) {}

  private AnalysisPage(Analysis analysis, String title) {
    this.analysis = analysis;
    page = new Page("Signal analysis", title);
  }

  /** The file appears only when it is complete. */
  public static void write(Analysis analysis, Subject subject, Path path) {
    AnalysisPage report = new AnalysisPage(analysis, subject.name());
    report.addSummary(subject);
    report.addMeasurements();
    report.addPlots();
    report.addCodesAndChannels();
    analysis.systemInformation().forEach(report::addSystemInformation);
    report.page.write(path);
  }

  private void addSummary(Subject subject) {
    SearchResult search = analysis.search();
    page.add(VerdictBanner.of(analysis, subject.cellFile().isPresent()));
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Samples",
        subject.format().id() + " at " + Decimals.upTo(subject.sampleRateHz() / 1e6, 6) + " MS/s");
    subject
        .centreHz()
        .ifPresent(hz -> facts.put("Centre frequency", Decimals.upTo(hz / 1e6, 6) + " MHz"));
    facts.put("Signal searched", Decimals.duration(search.signalSeconds()));
    subject.cellFile().ifPresent(name -> facts.put("Cell file", name));
    page.add(facts(facts));
    page.add(Html.list("ul.warnings", search.warnings().stream().limit(MOST_WARNINGS).toList()));
    page.section("Cells", List.of(Html.table(SearchText.table(search.cells()))));
  }

  private void addMeasurements() {
    for (CellAnalysis cell : analysis.cells()) {
      section("Measurements", cell, FigureTable.of(cell.figures()));
    }
    page.section("Measurements: the recording", List.of(FigureTable.of(analysis.figures())));
  }

  private void addPlots() {
    page.section("Plots: the recording", List.of(plots(analysis.plots())));
    analysis.cells().forEach(cell -> section("Plots", cell, plots(cell.plots())));
  }

  private Html plots(List<Plot> plots) {
    return page.plots(
        plots.stream()
            .sorted(Comparator.comparingInt(AnalysisPage::rank))
            .map(PlotFigure::linear)
            .toList());
  }

  private static int rank(Plot plot) {
    return PLOT_ORDER.contains(plot.id()) ? PLOT_ORDER.indexOf(plot.id()) : PLOT_ORDER.size();
  }

  private void addCodesAndChannels() {
    analysis.cells().forEach(cell -> section("Codes", cell, CodeTable.of(cell)));
    for (CellAnalysis cell : analysis.cells()) {
      section(
          "Channels",
          cell,
          Html.table(AnalysisReport.channelTable(cell.channels())),
          Html.list("ul", AnalysisReport.controlNotes(cell.channels())));
    }
  }

  private void addSystemInformation(SystemInformation information) {
    if (information.schedule().isEmpty()) {
      return;
    }
    FoundCell cell = information.cell();
    Map<String, String> values = new LinkedHashMap<>();
    cell.plmn().ifPresent(plmn -> values.put("plmn", plmn));
    information.values().forEach((key, value) -> values.put(key, value.toString()));
    page.section(
        "System information: " + cell.mode().id() + " cell " + cell.cell(),
        List.of(
            facts(values),
            element(
                "div.codes",
                Html.table(BroadcastOutput.scheduleTable(information)),
                Html.table(neighbours(information)))));
  }

  private static Table<?> neighbours(SystemInformation information) {
    return new Table<>(information.neighbours())
        .column("Neighbour", "", one -> Integer.toString(one.cell()))
        .column(
            "UARFCN",
            "",
            one -> one.uarfcn().isPresent() ? Integer.toString(one.uarfcn().getAsInt()) : "")
        .column("Qoffset", "dB", one -> Integer.toString(one.qOffsetDb()));
  }

  private void section(String topic, CellAnalysis cell, Html... parts) {
    page.section(topic + ": " + AnalysisReport.title(cell), List.of(parts));
  }

  private static Html facts(Map<String, String> facts) {
    return element(
        "dl",
        facts.entrySet().stream()
            .map(
                fact ->
                    element("div", element("dt", fact.getKey()), element("dd", fact.getValue())))
            .toList());
  }
}
