package utra.cli;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import picocli.CommandLine.Option;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.lab.air.TransmitConfiguration;
import utra.tx.Transmitter;

/** The options of {@code tx} that shape the signal, wherever it goes. */
final class SignalOptions {
  /** Clear of the oscillator's leakage, flat in any filter, and whole turns in every frame. */
  private static final double DEFAULT_TONE_OFFSET_HZ = 500e3;

  @Option(
      names = "--sfn",
      paramLabel = "N",
      description = "SFN of the first frame, 0 to 4095. Default: 0.")
  int firstSfn;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description =
          "Length in frames of 10 ms, 1 to 1e10. Default: for a file, the shortest loop of 8 or"
              + " more; for a pipe or a radio, until stopped.")
  Optional<Long> frames = Optional.empty();

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = Values.Seconds.class,
      description = "Length as a time, such as 30, 500ms or 10min, cut to whole frames.")
  Optional<Double> seconds = Optional.empty();

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description =
          "Sample rate, 5M to 61.44M. Default: 15.36M. In tdd128 from 2M; default: 5.12M, on a radio 10.24M. More if the carriers need it.")
  Optional<Double> sampleRateHz = Optional.empty();

  @Option(
      names = "--backoff",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description = "RMS of a fully loaded slot under full scale, 0 to 100. Default: 12.")
  double backoffDb = 12;

  @Option(
      names = "--crest",
      paramLabel = "DB",
      converter = Values.Decibels.class,
      description =
          "Lower the peaks to this much over the mean, 1 to 30, and print the cost in EVM and ACLR.")
  Optional<Double> crestDb = Optional.empty();

  @Option(names = "--cw", description = "Send a tone at Ior's power in place of the cell.")
  boolean tone;

  @Option(
      names = "--cw-offset",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "The tone's distance from the centre, -2M to 2M. Default: 500k.")
  Optional<Double> toneOffsetHz = Optional.empty();

  @Option(
      names = "--antenna",
      paramLabel = "1|2",
      description = "Send one antenna alone. Default: both, mixed through the cell file's paths.")
  Optional<Integer> antenna = Optional.empty();

  TransmitConfiguration configuration(Scenario scenario, boolean onRadio) {
    if (toneOffsetHz.isPresent() && !tone) {
      throw UtraException.badInput("--cw-offset has no tone to move", "add --cw");
    }
    return new TransmitConfiguration(
        scenario,
        firstSfn,
        length(),
        sampleRateHz.orElseGet(() -> defaultRateHz(scenario, onRadio)),
        backoffDb,
        tone
            ? OptionalDouble.of(Math.rint(toneOffsetHz.orElse(DEFAULT_TONE_OFFSET_HZ)))
            : OptionalDouble.empty(),
        antenna.map(OptionalInt::of).orElse(OptionalInt.empty()),
        crestDb.map(OptionalDouble::of).orElse(OptionalDouble.empty()));
  }

  private static double defaultRateHz(Scenario scenario, boolean onRadio) {
    return onRadio
        ? TransmitConfiguration.rateOnRadioHz(scenario)
        : Transmitter.builder(scenario).build().defaultSampleRateHz();
  }

  private OptionalLong length() {
    if (seconds.isEmpty()) {
      return frames.map(OptionalLong::of).orElse(OptionalLong.empty());
    }
    if (frames.isPresent()) {
      throw UtraException.badInput("--frames and --duration both set the length", "give only one");
    }
    return OptionalLong.of(TransmitConfiguration.framesIn(seconds.get()));
  }
}
