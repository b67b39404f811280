package utra.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import utra.cli.output.SearchReports;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;

/** {@code utra search}. */
@Command(
    name = "search",
    header = "Find the cells in a recording or a pipe.",
    description =
        "It looks at 100 ms at a time, and stops after the first piece that holds a cell."
            + " A flag beats the metadata.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Examples:",
      "  utra search capture.sigmf-meta",
      "  utra search capture.cs8 --rate 10M --freq 2.14GHz --max-ppm 60 --json",
      "  utra tx --format cs8 -o - | utra search - --format cs8 --rate 15.36M --follow"
    })
final class SearchCommand implements Callable<Integer> {
  private final Shell shell;

  @Parameters(
      paramLabel = "FILE",
      description = "Either file of a SigMF pair, a raw file, or - for stdin.")
  Path input = Values.STANDARD_STREAM;

  @Option(names = "--mode", paramLabel = "M", description = "tdd384 or fdd. Default: both.")
  Optional<Mode> mode = Optional.empty();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Sample rate, 5M to 61.44M. Raw samples need it.")
  Optional<Double> sampleRateHz = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "cs8, cu8, cs16 or cf32. Default: from the metadata or the extension.")
  Optional<SampleFormat> format = Optional.empty();

  @Option(
      names = "--freq",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Centre frequency, for --max-ppm. Default: from the metadata, else 2.2G.")
  Optional<Double> frequencyHz = Optional.empty();

  @Option(
      names = "--max-ppm",
      paramLabel = "P",
      converter = Values.Ppm.class,
      description = "Largest error of the radio's crystal, up to 100. Default: 20.")
  Optional<Double> maxPpm = Optional.empty();

  @Option(names = "--deep", description = "Spend more time, to find weaker cells.")
  boolean deep;

  @Option(
      names = "--follow",
      description = "Track cells to the end of the input, and report once a second of signal.")
  boolean follow;

  @Option(names = "--json", description = "Print each report as one line of JSON.")
  boolean json;

  SearchCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    CellSearch.Builder settings = CellSearch.builder().deep(deep);
    mode.ifPresent(settings::mode);
    maxPpm.ifPresent(settings::maxPpm);
    CellSearch search = settings.build();
    SearchReports reports = new SearchReports(shell.printer(), json);
    try (SampleSource source = open()) {
      if (follow) {
        follow(search, source, reports);
      } else {
        reports.printOnly(search.search(source));
      }
    }
    return reports.hadCell() ? ExitStatus.DONE : ExitStatus.NOT_FOUND;
  }

  private void follow(CellSearch search, SampleSource source, SearchReports reports) {
    shell.onSignal().accept(search::stop);
    SearchResult last =
        search.follow(
            source,
            report -> {
              if (!reports.printNext(report)) {
                search.stop();
              }
            });
    reports.conclude(last);
  }

  private SampleSource open() {
    boolean isStdin = input.equals(Values.STANDARD_STREAM);
    if (isStdin ? shell.terminals().stdin() : Terminals.isTerminal(input)) {
      throw UtraException.badInput(
          "the input is a terminal", "pipe samples into it, or name a recording");
    }
    Recordings.Reader reader = isStdin ? Recordings.reader(shell.in()) : Recordings.reader(input);
    format.ifPresent(reader::format);
    sampleRateHz.ifPresent(reader::sampleRateHz);
    frequencyHz.ifPresent(reader::centreFrequencyHz);
    return reader.open();
  }
}
