package utra.cli;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import utra.cli.output.ChannelText;
import utra.cli.output.Printer;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.core.modes.AirInterfaces;
import utra.core.plan.ChannelModel;
import utra.core.plan.ChannelModel.Setting;
import utra.core.plan.Propagation;
import utra.io.Recordings;
import utra.io.samples.SignalFacts;
import utra.lab.Impair;

/** {@code utra impair}. */
@Command(
    name = "impair",
    header = "Send a recording through fading, noise and the faults of a radio.",
    customSynopsis = "utra impair IN OUT [OPTIONS]",
    description = "It streams, and the same seed gives the same output.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  utra tx --cell 37 -o cell.sigmf-meta",
      "  utra impair cell.sigmf-meta faded.sigmf-meta --channel case3 --ior-ioc 5",
      "  utra impair cell.sigmf-meta cheap.cs8 --ppm 12 --dc -30 --iq-gain 0.5",
      "  utra impair cell.sigmf-meta - --tap 0 --tap 1.2:-6:90 --snr 10 > echo.cf32"
    })
final class ImpairCommand implements Callable<Integer> {
  private final Shell shell;

  @Mixin InAndOut files = new InAndOut();

  @Option(
      names = "--out-format",
      paramLabel = "F",
      description = "Default: from the extension; cf32 for SigMF, cs16 for WAV; else the input's.")
  Optional<SampleFormat> outFormat = Optional.empty();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "The input's sample rate, if it does not say.")
  Optional<Double> sampleRateHz = Optional.empty();

  @Option(
      names = "--freq",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description =
          "What --ppm and --speed are taken of. Default: from the metadata; else 2G, or 2.14G in fdd.")
  Optional<Double> frequencyHz = Optional.empty();

  @Option(
      names = "--mode",
      paramLabel = "M",
      description = "Sets the cases' taps and the bandwidth of Ioc. Default: tdd384.")
  Optional<Mode> statedMode = Optional.empty();

  @Option(
      names = "--snr",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description =
          "Noise, in the whole sampled band, so far under the mean power of the first 80 ms.")
  Optional<Double> snrDb = Optional.empty();

  @Option(
      names = "--backoff",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "How far the input's Ior is under full scale, as given to tx. Default: 12.")
  double backoffDb = 12;

  @Mixin ImpairOptions options = new ImpairOptions();

  ImpairCommand(Shell shell) {
    this.shell = shell;
  }

  @Override
  public Integer call() {
    Mode mode = statedMode.orElse(Mode.TDD384);
    ChannelModel asked = options.channel();
    if (snrDb.isPresent() && Double.isFinite(asked.iorIocDb())) {
      throw UtraException.badInput("--snr and --ior-ioc both set the noise", "give only one");
    }
    snrDb.ifPresent(db -> Checks.requireInRange("--snr", db, -60, 150));
    Checks.requireInRange("back-off in dB", backoffDb, 0, 100);
    TxOutput target = files.target(shell);
    try (SampleSource source = files.open(sampleRateHz, frequencyHz, shell)) {
      double carrierHz = source.centreFrequencyHz().orElse(0);
      ChannelModel channel =
          carrierHz > 0 ? asked.withDefault(Setting.CARRIER_HZ, carrierHz) : asked;
      String text =
          ChannelText.describe(channel, mode)
              + snrDb.map(db -> ", SNR " + Checks.plain(db) + " dB").orElse("");
      warnOfAssumedMode(channel, source.sampleRateHz());
      try (SampleSink sink = open(target, source, text)) {
        OptionalDouble snr = snrDb.map(OptionalDouble::of).orElse(OptionalDouble.empty());
        Impair.Summary summary =
            new Impair(source, sink, new Impair.Settings(channel, mode, -backoffDb, snr)).run();
        Printer printer = shell.printer();
        summary.warnings().forEach(printer::warning);
        if (summary.complete()) {
          target.warnings(sink, false).forEach(printer::warning);
          printer.status(text);
          printer.status(ChannelText.summarise(summary, target.describe(sink)));
        }
      }
    }
    return ExitStatus.DONE;
  }

  /** Taken for the wrong chip rate, Ioc is 4.8 dB off, and nothing else would show it. */
  private void warnOfAssumedMode(ChannelModel channel, double rateHz) {
    double wideHz = AirInterfaces.of(Mode.TDD384).chipRateHz();
    double narrowHz = AirInterfaces.of(Mode.TDD128).chipRateHz();
    boolean looksNarrow = rateHz < wideHz || (rateHz % narrowHz == 0 && rateHz % wideHz != 0);
    boolean matters =
        Double.isFinite(channel.iorIocDb()) || channel.propagation() != Propagation.STATIC;
    if (statedMode.isEmpty() && looksNarrow && matters) {
      shell
          .printer()
          .warning(
              "the sample rate suggests tdd128, but Ioc and the cases' taps are those of tdd384;"
                  + " state the signal's --mode");
    }
  }

  private SampleSink open(TxOutput target, SampleSource source, String description) {
    Recordings.Writer writer =
        target.writer().sampleRateHz(source.sampleRateHz()).description(description);
    source.centreFrequencyHz().stream()
        .filter(hz -> hz >= SignalFacts.LOWEST_FREQUENCY_HZ)
        .forEach(writer::centreFrequencyHz);
    outFormat
        .or(() -> target.impliesNoFormat() ? Optional.of(source.format()) : Optional.empty())
        .ifPresent(writer::format);
    return target.withProgress(writer.open(), OptionalDouble.empty());
  }
}
