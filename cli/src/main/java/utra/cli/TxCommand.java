package utra.cli;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import utra.cli.output.AirReports;
import utra.cli.output.Printer;
import utra.cli.output.TransmitText;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.io.Recordings;
import utra.lab.air.AirRequest;
import utra.lab.air.AirSummary;
import utra.lab.air.OnAir;
import utra.lab.air.Programme;
import utra.lab.air.SteeredOutput;
import utra.sdr.Radio;
import utra.tx.TransmitSummary;
import utra.tx.Transmitter;

/** {@code utra tx}. */
@Command(
    name = "tx",
    header = "Send the downlink of a cell to a file, a pipe or a radio.",
    customSynopsis = {
      "utra tx [OPTIONS] -o FILE",
      "       utra tx [OPTIONS] --device D (--freq HZ | --uarfcn N) --shielded"
    },
    description = {
      "A file appears only when it is complete, and can be played in a loop.",
      "A radio starts at its lowest gain, and is switched off however the run ends."
    },
    sortOptions = false,
    footer = {
      "",
      "Control lines: level DBM, gain DB, backoff DB, cell NAME DB|on|off, and",
      "channel NAME DB|on|off. A cell's name is its --cell number.",
      "",
      "Examples:",
      "  utra tx --cell 37 --freq 1.9GHz -o cell.sigmf-meta",
      "  utra tx --edition final --sch-case 2 --sch-slot 3 --rate 10M -o cell.cs16",
      "  utra tx --preset full-load --frames 100 --format cs8 -o - | wc -c",
      "  utra tx --device hackrf --uarfcn 9550 --shielded --gain 20 --duration 60"
    })
final class TxCommand implements Callable<Integer> {
  private final Shell shell;
  private final Function<String, Radio> radios;

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A .sigmf-meta or .sigmf-data name, a raw file, or - for stdout.")
  Optional<Path> output = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "cs8, cu8, cs16 or cf32. Default: from the extension; cf32 for SigMF.")
  Optional<SampleFormat> format = Optional.empty();

  @Mixin ScenarioOptions cell = new ScenarioOptions();
  @Mixin ProgrammeOptions signal = new ProgrammeOptions();
  @Mixin ChannelOptions channel = new ChannelOptions();

  @Mixin(name = "radio")
  RadioOptions radio = new RadioOptions();

  @Mixin(name = "air")
  AirOptions air = new AirOptions();

  @Option(names = "--control", description = "Read lines on stdin that change levels and powers.")
  boolean control;

  @Option(names = "--json", description = "Print events and answers as lines of JSON.")
  boolean json;

  TxCommand(Shell shell, Function<String, Radio> radios) {
    this.shell = shell;
    this.radios = radios;
  }

  @Override
  public Integer call() {
    if (output.isPresent() == radio.device.isPresent()) {
      throw output.isPresent()
          ? UtraException.badInput("-o and --device both take the signal", "give only one")
          : UtraException.badInput(
              "-o FILE is missing", "add it, or --device for a radio, or see 'utra tx --help'");
    }
    Programme programme = signal.programme(cell.scenario());
    return output.isPresent() ? write(programme, output.get()) : send(programme);
  }

  private int send(Programme programme) {
    if (format.isPresent()) {
      throw UtraException.badInput("a radio has its own sample format", "leave out --format");
    }
    Optional<Mode> mode = Optional.of(programme.scenario().mode());
    double frequencyHz =
        channel
            .frequencyHz(mode)
            .orElseThrow(
                () -> UtraException.badInput("--device needs a carrier", "add --freq or --uarfcn"));
    AirRequest request = air.request(programme, radio.settings(), frequencyHz);
    OnAir job = new OnAir(request);
    shell.onSignal().accept(job::stop);
    AirReports reports =
        new AirReports(shell.printer(), request, json, shell.terminals().stderr(), job::stop);
    reports.begin(channel.describe(mode), channel.channels(mode));
    Optional<InputStream> lines = control ? Optional.of(shell.in()) : Optional.empty();
    try {
      Optional<AirSummary> summary =
          job.run(() -> radios.apply(radio.device.orElseThrow()), lines, reports);
      reports.end(summary);
      boolean hadGaps = summary.filter(run -> run.last().underruns() > 0).isPresent();
      return hadGaps ? ExitStatus.STREAM_FAILED : ExitStatus.DONE;
    } catch (UtraException e) {
      reports.fail(e);
      throw e;
    }
  }

  private int write(Programme asked, Path path) {
    refuseRadioOptions();
    TxOutput target = new TxOutput(path, shell);
    Programme programme =
        asked.frames().isPresent() || target.isPipe()
            ? asked
            : asked.withFrames(OptionalLong.of(asked.transmitter().shortestLoopFrames()));
    Transmitter transmitter = programme.transmitter();
    double rateHz = programme.sampleRateHz();
    Optional<Double> frequencyHz = channel.frequencyHz(Optional.of(programme.scenario().mode()));

    String description = TransmitText.describe(programme);
    Recordings.Writer writer = target.writer().sampleRateHz(rateHz).description(description);
    format.ifPresent(writer::format);
    frequencyHz.ifPresent(writer::centreFrequencyHz);
    try (SampleSink sink = writer.open()) {
      AtomicBoolean signalled = new AtomicBoolean();
      OptionalLong length = programme.frames();
      if (length.isEmpty()) { // Only then is a signal the normal end.
        shell
            .onSignal()
            .accept(
                () -> {
                  signalled.set(true);
                  transmitter.stop();
                });
      }
      Printer printer = shell.printer();
      TransmitSummary summary =
          control
              ? SteeredOutput.run(
                  programme,
                  transmitter,
                  sink,
                  shell.in(),
                  answer -> printer.status(AirReports.render(answer, json)))
              : transmitter.run(sink);
      summary.warnings().forEach(printer::warning);
      boolean readerStayed =
          length.isPresent() ? length.getAsLong() == summary.frames() : signalled.get();
      if (readerStayed) {
        transmitter.loopWarnings(rateHz).forEach(printer::warning);
        target.warnings(sink.format(), frequencyHz.isPresent()).forEach(printer::warning);
        printer.status(description);
        printer.status(TransmitText.summarise(summary, sink, target.name()));
      }
    }
    return ExitStatus.DONE;
  }

  private void refuseRadioOptions() {
    CommandSpec command = Objects.requireNonNull(spec);
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      if (hasOption(command, "radio", name) || hasOption(command, "air", name)) {
        throw UtraException.badInput(name + " is for a radio", "leave it out, or use --device");
      }
    }
    if (json && !control) {
      throw UtraException.badInput(
          "--json is for a radio, or for --control", "leave it out, or use --device");
    }
  }

  private static boolean hasOption(CommandSpec command, String mixin, String name) {
    return Objects.requireNonNull(command.mixins().get(mixin)).findOption(name) != null;
  }
}
