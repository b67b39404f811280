package utra.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.lab.file.CellMarks;
import utra.lab.file.FileRole;
import utra.lab.file.RecordingNames;
import utra.lab.live.LiveSearch;
import utra.lab.live.RadioSearch;
import utra.lab.live.ReceiveRequest;
import utra.lab.option.Quantity;
import utra.output.Printer;
import utra.output.SearchReports;
import utra.output.SearchReports.Form;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.sdr.Radio;

/** {@code utra search}. */
@Command(
    name = "search",
    header = "Find the cells in recordings, in a pipe or on a radio.",
    customSynopsis = {
      "utra search [OPTIONS] FILE...",
      "       utra search [OPTIONS] --device D (--freq HZ | --uarfcn N)"
    },
    description =
        "It takes 100 ms at a time, and stops after the first capture that holds a cell; on a"
            + " radio, after 2 s. A flag beats the metadata. --max-ppm is taken of the carrier"
            + " frequency, or of 2.2 GHz if that is not known. Of several files, a bad one is"
            + " reported, the others go on, and the status is 2.",
    modelTransformer = ChannelOptions.UplinkHidden.class,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra search capture.sigmf-meta",
      "  utra search capture.sigmf-meta --csv",
      "  utra search capture.cs8 --rate 10M --freq 2.14GHz --max-ppm 60 --json",
      "  utra search capture.cu8 --rate 2.4M --mode tdd128",
      "  utra tx --frames 8 --format cs8 -o - | utra search - --format cs8 --rate 15.36M",
      "  utra search --device hackrf --uarfcn 9537 --lna 16 --vga 20 --follow"
    })
final class SearchCommand implements Callable<Integer> {
  private final Shell shell;
  private volatile boolean stopped;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "SigMF, WAV, NumPy, MAT, text or raw files, or - for stdin.")
  @FileArgument(FileRole.READS_RECORDING)
  List<Path> inputs = new ArrayList<>();

  @Mixin SearchOptions options = new SearchOptions();

  @Option(names = "--csv", description = "Print a title row, and a row a cell, as CSV.")
  boolean csv;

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
    ChannelOptions.refuseUplink(channel.isUplink());
    if (inputs.isEmpty() == receiver.radio.device.isEmpty()) {
      throw UtraException.badInput(
          inputs.isEmpty() ? "FILE is missing" : "both a file and a radio were named",
          "give one of FILE, - and --device");
    }
    if (seconds.isPresent() && (!inputs.isEmpty() || !follow)) {
      throw UtraException.badInput("--duration is for --device with --follow", "leave it out");
    }
    if (annotate && inputs.isEmpty()) {
      throw UtraException.badInput(
          "--annotate is for a SigMF recording", "make one with utra record, and search that");
    }
    if (csv && options.json) {
      throw UtraException.badInput("--csv and --json both print on stdout", "keep one of them");
    }
    seconds.ifPresent(length -> Quantity.requireInRange("duration in seconds", length, 0.02, 1e8));
    return inputs.isEmpty() ? statusOf(searchRadio()) : searchRecordings();
  }

  private Form form() {
    if (csv) {
      return Form.CSV;
    }
    return options.json ? Form.JSON : Form.TEXT;
  }

  private static int statusOf(SearchReports reports) {
    return reports.hadCell() ? ExitStatus.DONE : ExitStatus.NOT_FOUND;
  }

  private int searchRecordings() {
    if (receiver.hasSettings()) {
      throw UtraException.badInput(
          "a radio's settings were given for a recording", "leave them out, or use --device");
    }
    if (Collections.frequency(inputs, Values.STANDARD_STREAM) > 1) {
      throw UtraException.badInput("stdin can be read only once", "keep one - of them");
    }
    Printer printer = shell.printer();
    CellSearch search = options.settings(printer, shell).build();
    channel.in(options.mode).warnings().forEach(printer::warning);
    if (follow) {
      shell.onSignal().accept(() -> stop(search));
    }
    // A Path drops doubled and trailing slashes, and the reports name each file as it was typed.
    List<String> typed = spec.positionalParameters().get(0).originalStringValues();
    SearchReports reports = new SearchReports(printer, form());
    if (inputs.size() > 1) {
      return Math.max(searchEach(typed, search, reports), statusOf(reports));
    }
    if (csv) {
      reports.begin(typed.get(0));
    }
    searchRecording(inputs.get(0), search, reports);
    return statusOf(reports);
  }

  /** Returns the status of the worst failure, or 0. */
  private int searchEach(List<String> typed, CellSearch search, SearchReports reports) {
    Set<Path> secondHalves = RecordingNames.secondHalves(inputs);
    int status = ExitStatus.DONE;
    for (int i = 0; i < inputs.size() && !stopped && !reports.isReaderGone(); i++) {
      if (secondHalves.contains(inputs.get(i))) {
        continue;
      }
      reports.begin(typed.get(i));
      if (options.verbose) {
        shell.printer().status(typed.get(i) + ":");
      }
      try {
        searchRecording(inputs.get(i), search, reports);
      } catch (RuntimeException e) {
        if (shell.printer().hasFailed()) {
          throw e;
        }
        Failure failure = Failure.of(e, shell.printer());
        reports.printError(failure.problem(), failure.cure());
        // A file that cannot be read is a bad file, whatever the reason.
        int ofFile = e instanceof UtraException ? ExitStatus.BAD_INPUT : failure.status();
        status = Math.max(status, ofFile);
      }
    }
    return status;
  }

  private void stop(CellSearch search) {
    stopped = true;
    search.stop();
  }

  private void searchRecording(Path path, CellSearch search, SearchReports reports) {
    Optional<CellMarks> marks = annotate ? Optional.of(new CellMarks(path)) : Optional.empty();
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
        if (!result.cells().isEmpty()) {
          marks.ifPresent(all -> trackForMarks(path, result, all));
        }
      }
    } finally {
      shell.printer().erase();
    }
    marks.ifPresent(all -> shell.printer().status(all.write()));
  }

  /** A search stops at its first cell, and its clock is too rough to count frames far from it. */
  private void trackForMarks(Path path, SearchResult found, CellMarks marks) {
    try (SampleSource source = open(path)) {
      marks.track(options.settings().build(), source, found);
    }
  }

  private SampleSource open(Path path) {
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
    receiver.radio.fillIn(channel, options.mode);
    receiver.radio.declare(shell.printer());
    double carrierHz = ReceiverOptions.carrierHz(channel, options.mode);
    ReceiveRequest request = receiver.request(options.swapIq);
    Printer printer = shell.printer();
    // The warm-up searches a simulated cell, before the radio starts.
    AtomicBoolean radioStarted = new AtomicBoolean();
    Consumer<String> log =
        line -> {
          if (radioStarted.get()) {
            printer.status(line);
          }
        };
    // What is wrong with the options is refused before the radio is opened.
    options.onRadio(request.nominal(), log);
    printer.status(channel.in(options.mode).describe());
    try (Radio radio = receiver.open()) {
      RadioSearch search = options.onRadio(request.on(radio.capabilities(), printer::status), log);
      LiveSearch live =
          new LiveSearch(
              radio,
              carrierHz,
              search,
              ReceiverOptions.bandWarnings(channel, options.mode),
              applied -> {
                radioStarted.set(true);
                ReceiverOptions.printApplied(printer, radio, applied);
              });
      SearchReports reports = new SearchReports(printer, form(), live::ppmToUse);
      if (csv) {
        reports.begin(receiver.radio.device.orElseThrow());
      } else if (!options.json) {
        receiver.radio.declareInReport(printer);
      }
      if (follow) {
        shell.onSignal().accept(live::stop);
        OptionalDouble length = seconds.map(OptionalDouble::of).orElse(OptionalDouble.empty());
        follow(live::stop, reports, listener -> live.follow(length, listener));
      } else {
        reports.printOnly(live.search());
      }
      return reports;
    }
  }

  private static void follow(
      Runnable stop, SearchReports reports, Function<Consumer<SearchResult>, SearchResult> run) {
    reports.conclude(
        run.apply(
            report -> {
              if (!reports.printNext(report)) {
                stop.run();
              }
            }));
  }
}
