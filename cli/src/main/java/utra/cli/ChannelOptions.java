package utra.cli;

import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Option;
import utra.core.Mode;
import utra.core.Scenario;
import utra.lab.band.CarrierChoice;

/** The options that name a carrier. An empty mode means any. */
final class ChannelOptions {
  @Option(
      names = "--freq",
      paramLabel = "HZ",
      converter = Values.Hertz.class,
      description = "Carrier frequency, such as 1907.4M.")
  Optional<Double> givenHz = Optional.empty();

  @Option(
      names = "--uarfcn",
      paramLabel = "N",
      description = "Downlink channel number, in place of --freq.")
  Optional<Integer> uarfcn = Optional.empty();

  @Option(
      names = "--band",
      paramLabel = "B",
      description =
          "The channel's band, where several have it: a to d, e and f in tdd128, or 1 to 26 in FDD.")
  Optional<String> band = Optional.empty();

  CarrierChoice in(Optional<Mode> mode) {
    return new CarrierChoice(mode, givenHz, uarfcn, band);
  }

  Scenario onCarrier(Scenario scenario, OptionalDouble otherwiseHz) {
    return in(Optional.of(scenario.mode())).onCarrier(scenario, otherwiseHz);
  }
}
