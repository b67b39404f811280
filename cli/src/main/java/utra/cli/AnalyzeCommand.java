package utra.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.io.Dump;
import utra.lab.file.FileRole;
import utra.lab.file.JobFiles;
import utra.lab.file.PipedInput;
import utra.lab.file.ResultFiles;
import utra.output.AnalysisJson;
import utra.output.AnalysisReport;
import utra.output.AnalysisView;
import utra.output.Printer;
import utra.output.UplinkJson;
import utra.output.UplinkView;
import utra.report.AnalysisPage;
import utra.report.UplinkPage;
import utra.rx.Analyzer;
import utra.rx.UplinkAnalyzer;
import utra.rx.result.Analysis;

/** {@code utra analyze}. */
@Command(
    name = "analyze",
    header = "List a recording's codes, check it against a cell file, or measure a UE.",
    description =
        "With --expect it decodes to the end of the input, and exits with 1 if anything differs.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Examples:",
      "  utra analyze capture.sigmf-meta --report capture.html",
      "  utra tx --preset rmc-12.2 --print-config > my.toml",
      "  utra tx my.toml -o my.sigmf-meta",
      "  utra analyze my.sigmf-meta --expect my.toml",
      "  utra tx --mode fdd --uplink --scrambling-code 4711 --duration 40ms -o ue.sigmf-meta",
      "  utra analyze ue.sigmf-meta --uplink --mode fdd --scrambling-code 4711"
    })
final class AnalyzeCommand implements Callable<Integer> {
  private final Shell shell;

  @Parameters(
      paramLabel = "FILE",
      description = "A SigMF, WAV, NumPy, MAT, text or raw file, or - for stdin.")
  @FileArgument(FileRole.READS_RECORDING)
  Path input = Values.STANDARD_STREAM;

  @Option(
      names = "--expect",
      paramLabel = "CELL.toml",
      description = "The cell file that describes the signal.")
  @FileArgument(FileRole.READS_CELL_FILE)
  Optional<Path> cellFile = Optional.empty();

  @Option(
      names = "--pcap",
      paramLabel = "OUT.pcap",
      description = "Write the BCH blocks of the whole input as GSMTAP, for Wireshark.")
  @FileArgument(FileRole.WRITES_FILE)
  Optional<Path> pcap = Optional.empty();

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write the verdict, the measurements and their plots as one HTML page.")
  @FileArgument(FileRole.WRITES_FILE)
  Optional<Path> report = Optional.empty();

  @Option(names = "--plots", description = "Print JSON, with the numbers behind each plot.")
  boolean plots;

  @Mixin DumpOption dump = new DumpOption();

  @Mixin RecordingOptions recording = new RecordingOptions();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description =
          "Sample rate, 3.84M to 122.88M; for tdd128, from 1.28M. Default: from the header or the name.")
  Optional<Double> sampleRateHz = Optional.empty();

  @Mixin ChannelOptions channel = new ChannelOptions();

  @Mixin SearchOptions options = new SearchOptions();
  @Mixin HsdpaOptions hsdpa = new HsdpaOptions();

  @Mixin UplinkOptions ue = new UplinkOptions();
  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The most that the turbo decoder runs, 1 to 32. Default: 8.")
  Optional<Integer> iterations = Optional.empty();

  @Mixin VerdictOptions judging = new VerdictOptions();

  AnalyzeCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    boolean accepted = channel.isUplink() ? analyzeUplink() : analyzeCells();
    return accepted ? ExitStatus.DONE : ExitStatus.NOT_FOUND;
  }

  private boolean analyzeUplink() {
    UplinkOptions.refuseOthers(Objects.requireNonNull(spec).commandLine().getParseResult());
    Scenario cell = ue.cell(options, expected(), shell.tables());
    UplinkAnalyzer.Builder settings =
        UplinkAnalyzer.builder(cell).search(options.settings().build());
    ue.scramblingCode.ifPresent(settings::scramblingCode);
    judging.applyTo(settings);
    UplinkAnalyzer analyzer = settings.build();
    checkOutputs();
    Printer printer = shell.printer();
    if (cellFile.isPresent()) {
      printer.warning(
          "with --uplink the cell file gives only the code or the cell; leave --uplink out to check its channels");
    }
    UplinkView view;
    AnalysisPage.Subject subject;
    try (SampleSource source = open(Optional.of(cell.mode()))) {
      view = judging.view(analyzer.analyze(source));
      subject = subject(source);
    } finally {
      printer.erase();
    }
    report.ifPresent(path -> UplinkPage.write(view, subject, path));
    if (options.json || plots) {
      printer.result(List.of(new UplinkJson(view, plots).render()));
    } else {
      view.print(printer);
    }
    return judging.accepts(view.analysis());
  }

  private boolean analyzeCells() {
    ue.refuseAll();
    Printer printer = shell.printer();
    Analyzer.Builder settings =
        Analyzer.builder().tables(shell.tables()).search(options.settings(printer, shell).build());
    Optional<Scenario> expected = expected();
    checkOutputs();
    settings.allBchBlocks(pcap.isPresent());
    judging.applyTo(settings);
    settings.openEnded(input.equals(Values.STANDARD_STREAM) || PipedInput.isPipe(input));
    iterations.ifPresent(settings::turboIterations);
    hsdpa.applyTo(settings);
    Analysis analysis;
    AnalysisPage.Subject subject;
    try (SampleSource source = open(options.mode)) {
      expected.ifPresent(
          scenario -> settings.expect(channel.onCarrier(scenario, source.centreFrequencyHz())));
      analysis =
          dump.around(
              Dump::commit,
              listener -> {
                listener.ifPresent(settings::listener);
                return settings.build().analyze(source);
              });
      subject = subject(source);
    } finally {
      printer.erase();
    }
    pcap.ifPresent(path -> ResultFiles.writePcap(path, analysis));
    AnalysisView view = judging.view(analysis, cellFile.isPresent());
    report.ifPresent(path -> AnalysisPage.write(view, subject, path));
    if (options.json || plots) {
      printer.result(List.of(new AnalysisJson(view, plots).render()));
    } else {
      AnalysisReport.print(view, printer);
    }
    return judging.accepts(analysis);
  }

  private Optional<Scenario> expected() {
    return cellFile.map(
        file -> shell.files().readCellFile(file).toBuilder().tables(shell.tables()).build());
  }

  private void checkOutputs() {
    pcap.ifPresent(path -> checkOutputName("--pcap", path, "bch.pcap"));
    report.ifPresent(path -> checkOutputName("--report", path, "report.html"));
    report.ifPresent(ResultFiles::requireWritable);
  }

  private SampleSource open(Optional<Mode> mode) {
    channel.in(mode).warnings().forEach(shell.printer()::warning);
    return shell.withProgress(
        recording.open(input, sampleRateHz, channel.in(mode).frequencyHz(), shell));
  }

  private AnalysisPage.Subject subject(SampleSource source) {
    return new AnalysisPage.Subject(
        input.equals(Values.STANDARD_STREAM) ? "stdin" : String.valueOf(input.getFileName()),
        source.format(),
        source.sampleRateHz(),
        source.centreFrequencyHz(),
        cellFile.map(file -> String.valueOf(file.getFileName())));
  }

  /** So that a slip of the hand overwrites no recording and no cell file. */
  private void checkOutputName(String flag, Path path, String example) {
    String name = path.toString();
    if (path.equals(Values.STANDARD_STREAM)
        || (pcap.isPresent() && report.isPresent() && JobFiles.isOneFile(pcap.get(), report.get()))
        || name.matches(".*\\.(sigmf-meta|sigmf-data|toml|c[suf][0-9]+)")) {
      throw UtraException.badInput(
          flag + " cannot write to '" + name + "'", "name a file of its own, such as " + example);
    }
  }
}
