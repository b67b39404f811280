package utra.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import utra.cli.output.Printer;
import utra.cli.output.SearchReports;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.lab.file.CellMarks;
import utra.lab.live.LiveSearch;
import utra.lab.live.RadioSearch;
import utra.lab.live.Reception;
import utra.lab.option.Quantity;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.sdr.Radio;

/** {@code utra search}. */
@Command(
    name = "search",
    header = "Find the cells in a recording, in a pipe or on a radio.",
    customSynopsis = {
      "utra search [OPTIONS] FILE",
      "       utra search [OPTIONS] --device D (--freq HZ | --uarfcn N)"
    },
    description =
        "It takes 100 ms at a time, and stops after the first capture that holds a cell; on a"
            + " radio, after 2 s. A flag beats the metadata. --max-ppm is taken of the carrier"
            + " frequency, or of 2.2 GHz if that is not known. Where the centre has no cell, I and Q are tried swapped, and then the carriers on the 200 kHz raster.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra search capture.sigmf-meta",
      "  utra search capture.cs8 --rate 10M --freq 2.14GHz --max-ppm 60 --json",
      "  utra search capture.cu8 --rate 2.4M --mode tdd128",
      "  utra tx --frames 8 --format cs8 -o - | utra search - --format cs8 --rate 15.36M",
      "  utra search --device hackrf --uarfcn 9537 --lna 16 --vga 20 --follow"
    })
final class SearchCommand implements Callable<Integer> {
  private final Shell shell;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A SigMF, WAV, NumPy, MAT, text or raw file, or - for stdin.")
  Optional<Path> input = Optional.empty();

  @Mixin SearchOptions options = new SearchOptions();

  @Option(
      names = "--follow",
      description = "Track cells to the end of the input, and report once a second of signal.")
  boolean follow;

  @Option(
      names = "--annotate",
      description = "Mark the cells' frames and SCH bursts in the recording's SigMF metadata.")
  boolean annotate;

  @Mixin RecordingOptions recording = new RecordingOptions();

  @Mixin ChannelOptions channel = new ChannelOptions();

  @Mixin ReceiverOptions receiver = new ReceiverOptions();

  @Option(
      names = "--duration",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "With --device and --follow: for how long. Default: until stopped.")
  Optional<Double> seconds = Optional.empty();

  SearchCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    if (input.isPresent() == receiver.radio.device.isPresent()) {
      throw UtraException.badInput(
          input.isPresent() ? "both a file and a radio were named" : "FILE is missing",
          "give one of FILE, - and --device");
    }
    if (seconds.isPresent() && (input.isPresent() || !follow)) {
      throw UtraException.badInput("--duration is for --device with --follow", "leave it out");
    }
    if (annotate && input.isEmpty()) {
      throw UtraException.badInput(
          "--annotate is for a SigMF recording", "make one with utra record, and search that");
    }
    seconds.ifPresent(length -> Quantity.requireInRange("duration in seconds", length, 0.02, 1e8));
    SearchReports reports = input.isPresent() ? searchRecording(input.get()) : searchRadio();
    return reports.hadCell() ? ExitStatus.DONE : ExitStatus.NOT_FOUND;
  }

  private SearchReports searchRecording(Path path) {
    if (receiver.hasSettings()) {
      throw UtraException.badInput(
          "a radio's settings were given for a recording", "leave them out, or use --device");
    }
    Optional<CellMarks> marks = annotate ? Optional.of(new CellMarks(path)) : Optional.empty();
    Printer printer = shell.printer();
    CellSearch search = options.settings(printer, shell).build();
    SearchReports reports = new SearchReports(printer, options.json);
    try (SampleSource source = open(path)) {
      if (follow) {
        follow(
            search::stop,
            reports,
            listener ->
                search.follow(
                    source,
                    listener.andThen(report -> marks.ifPresent(all -> all.add(report, source)))));
      } else {
        SearchResult result = search.search(source);
        reports.printOnly(result);
        if (reports.hadCell()) {
          marks.ifPresent(all -> trackForMarks(path, result, all));
        }
      }
    } finally {
      printer.erase();
    }
    marks.ifPresent(all -> shell.printer().status(all.write()));
    return reports;
  }

  /** A search stops at its first cell, and its clock is too rough to count frames far from it. */
  private void trackForMarks(Path path, SearchResult found, CellMarks marks) {
    try (SampleSource source = open(path)) {
      marks.track(options.settings().build(), source, found);
    }
  }

  private SampleSource open(Path path) {
    channel.in(options.mode).warnings().forEach(shell.printer()::warning);
    SampleSource source =
        recording.open(path, receiver.sampleRateHz, channel.in(options.mode).frequencyHz(), shell);
    return follow || annotate ? shell.withProgress(source) : source;
  }

  private SearchReports searchRadio() {
    if (recording.format.isPresent()) {
      throw UtraException.badInput("a radio has its own sample format", "leave out --format");
    }
    if (recording.choosesAPart()) {
      throw UtraException.badInput(
          "--input-channel, --capture and --iq are for a recording", "leave them out");
    }
    double carrierHz = ReceiverOptions.carrierHz(channel, options.mode);
    Reception reception = receiver.reception(options.swapIq);
    RadioSearch search = options.onRadio(reception, reception.reachHz());
    Printer printer = shell.printer();
    printer.status(channel.in(options.mode).describe());
    try (Radio radio = receiver.open()) {
      LiveSearch live =
          new LiveSearch(
              radio,
              carrierHz,
              search,
              ReceiverOptions.bandWarnings(channel, options.mode),
              applied -> ReceiverOptions.printApplied(printer, radio, applied));
      SearchReports reports = new SearchReports(printer, options.json, live::ppmToUse);
      if (follow) {
        OptionalDouble length = seconds.map(OptionalDouble::of).orElse(OptionalDouble.empty());
        follow(live::stop, reports, listener -> live.follow(length, listener));
      } else {
        reports.printOnly(live.search());
      }
      return reports;
    }
  }

  private void follow(
      Runnable stop, SearchReports reports, Function<Consumer<SearchResult>, SearchResult> run) {
    shell.onSignal().accept(stop);
    reports.conclude(
        run.apply(
            report -> {
              if (!reports.printNext(report)) {
                stop.run();
              }
            }));
  }
}
