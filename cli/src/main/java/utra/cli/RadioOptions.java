package utra.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import utra.sdr.RadioSettings;

/** The options of every command that runs a radio. */
final class RadioOptions {
  @Option(
      names = "--device",
      paramLabel = "D",
      description = "The radio: hackrf, hackrf:SERIAL or soapy:ARGS. 'utra devices' lists them.")
  Optional<String> device = Optional.empty();

  @Option(
      names = "--ppm",
      paramLabel = "P",
      converter = Values.Ppm.class,
      description =
          "How fast the radio's crystal runs, -200 to 200. It corrects the carrier and the sample"
              + " clock. Default: 0.")
  Optional<Double> ppm = Optional.empty();

  @Option(names = "--amp", description = "Switch the radio's RF amplifier on.")
  boolean amplifier;

  @Option(names = "--antenna-power", description = "Put DC on the antenna port (bias tee).")
  boolean antennaPower;

  @Option(
      names = "--filter",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Width of the radio's baseband filter. Default: to suit the rate.")
  Optional<Double> filterHz = Optional.empty();

  RadioSettings.Builder settings() {
    RadioSettings.Builder settings =
        RadioSettings.builder().amplifier(amplifier).antennaPower(antennaPower);
    ppm.ifPresent(settings::ppm);
    filterHz.ifPresent(settings::filterHz);
    return settings;
  }

  /** Whether an option was given that means nothing without {@code --device}. */
  boolean hasSettings() {
    return ppm.isPresent() || amplifier || antennaPower || filterHz.isPresent();
  }
}
