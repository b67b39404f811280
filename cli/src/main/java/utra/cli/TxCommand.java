package utra.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import utra.cli.output.Printer;
import utra.cli.output.TransmitText;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.Scenario;
import utra.io.Recordings;
import utra.tx.TransmitSummary;
import utra.tx.Transmitter;

/** {@code utra tx}. */
@Command(
    name = "tx",
    header = "Write the downlink of a cell to a file or a pipe.",
    customSynopsis = "utra tx [OPTIONS] -o FILE",
    description = "A file appears only when it is complete, and can be played in a loop.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra tx --cell 37 --freq 1.9GHz -o cell.sigmf-meta",
      "  utra tx --edition final --sch-case 2 --sch-slot 3 --rate 10M -o cell.cs16",
      "  utra tx --preset full-load --frames 100 --format cs8 -o - | wc -c"
    })
final class TxCommand implements Callable<Integer> {
  private final Shell shell;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A .sigmf-meta or .sigmf-data name, a raw file, or - for stdout.")
  Path output = Values.STANDARD_STREAM;

  @Mixin ScenarioOptions cell = new ScenarioOptions();

  @Option(
      names = "--sfn",
      paramLabel = "N",
      description = "SFN of the first frame, 0 to 4095. Default: 0.")
  Optional<Integer> firstSfn = Optional.empty();

  @Option(
      names = "--frames",
      paramLabel = "N",
      description =
          "Length in frames of 10 ms, 1 to 1e10. Default: for a file, the shortest loop of 8 or"
              + " more; for a pipe, until stopped.")
  Optional<Long> frames = Optional.empty();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Sample rate, 5M to 61.44M. Default: 15.36M.")
  Optional<Double> sampleRateHz = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "cs8, cu8, cs16 or cf32. Default: from the extension; cf32 for SigMF.")
  Optional<SampleFormat> format = Optional.empty();

  @Option(
      names = "--backoff",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "RMS of a fully loaded slot under full scale, 0 to 100. Default: 12.")
  Optional<Double> backoffDb = Optional.empty();

  @Option(
      names = "--freq",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Centre frequency to note in SigMF metadata. The samples stay at baseband.")
  Optional<Double> frequencyHz = Optional.empty();

  TxCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    Scenario scenario = cell.scenario();
    TxOutput target = new TxOutput(output, shell);
    Transmitter.Builder settings = Transmitter.builder(scenario);
    firstSfn.ifPresent(settings::firstSfn);
    backoffDb.ifPresent(settings::backoffDb);
    Optional<Long> length =
        frames.isPresent() || target.isPipe()
            ? frames
            : Optional.of(settings.build().shortestLoopFrames());
    length.ifPresent(settings::frames);
    Transmitter transmitter = settings.build();
    double rateHz = sampleRateHz.orElse(transmitter.defaultSampleRateHz());
    transmitter.checkSampleRate(rateHz);

    String description = TransmitText.describe(scenario, firstSfn.orElse(0));
    Recordings.Writer writer = target.writer().sampleRateHz(rateHz).description(description);
    format.ifPresent(writer::format);
    frequencyHz.ifPresent(writer::centreFrequencyHz);
    try (SampleSink sink = writer.open()) {
      AtomicBoolean signalled = new AtomicBoolean();
      if (length.isEmpty()) { // Only then is a signal the normal end.
        shell
            .onSignal()
            .accept(
                () -> {
                  signalled.set(true);
                  transmitter.stop();
                });
      }
      TransmitSummary summary = transmitter.run(sink);
      Printer printer = shell.printer();
      summary.warnings().forEach(printer::warning);
      boolean readerStayed = length.map(n -> n == summary.frames()).orElse(signalled.get());
      if (readerStayed) {
        transmitter.loopWarnings(rateHz).forEach(printer::warning);
        target.warnings(sink.format(), frequencyHz.isPresent()).forEach(printer::warning);
        printer.status(description);
        printer.status(TransmitText.summarise(summary, sink, target.name()));
      }
    }
    return ExitStatus.DONE;
  }
}
