package utra.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.Bands;
import utra.core.air.Bands.RfChannel;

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

  /** Empty if no carrier was named. It may lie outside every band: see {@link #objection}. */
  Optional<Double> frequencyHz(Optional<Mode> mode) {
    if (givenHz.isPresent() && uarfcn.isPresent()) {
      throw UtraException.badInput("--freq and --uarfcn both name the carrier", "give only one");
    }
    if (uarfcn.isPresent()) {
      return Optional.of(Bands.ofUarfcn(mode, band, uarfcn.get()).frequencyHz());
    }
    band.ifPresent(name -> requireInBand(mode, name));
    return givenHz;
  }

  /** The carrier in each band that has it, the one to name it by first. */
  List<RfChannel> channels(Optional<Mode> mode) {
    Optional<Double> frequencyHz = frequencyHz(mode);
    if (uarfcn.isPresent()) {
      return List.of(Bands.ofUarfcn(mode, band, uarfcn.get()));
    }
    return frequencyHz.map(hz -> Bands.at(mode, band, hz)).orElse(List.of());
  }

  /** The scenario with the carrier that was named, or else with that at {@code otherwiseHz}. */
  Scenario onCarrier(Scenario scenario, OptionalDouble otherwiseHz) {
    Optional<Mode> mode = Optional.of(scenario.mode());
    Stream<RfChannel> carriers =
        frequencyHz(mode).isPresent()
            ? channels(mode).stream()
            : otherwiseHz.stream().boxed().flatMap(hz -> Bands.at(mode, hz).stream());
    return carriers
        .findFirst()
        .map(carrier -> scenario.toBuilder().uarfcn(carrier.uarfcn()).build())
        .orElse(scenario);
  }

  /** Band, UARFCN and frequency. Empty if no carrier was named. */
  String describe(Optional<Mode> mode) {
    List<RfChannel> channels = channels(mode);
    if (channels.isEmpty()) {
      return givenHz.map(hz -> "no band, " + Bands.megahertz(hz)).orElse("");
    }
    String others =
        channels.stream().skip(1).map(channel -> channel.band().describe()).collect(joining(", "));
    return channels.get(0).describe() + (others.isEmpty() ? "" : " (also in " + others + ")");
  }

  /** For a carrier outside every band: what a transmitter throws, and a receiver warns with. */
  Optional<UtraException> objection(Optional<Mode> mode) {
    return frequencyHz(mode).flatMap(hz -> Bands.objection(mode, hz));
  }

  /** For a carrier in a band that the standard has only for another mode. */
  List<String> warnings(Optional<Mode> mode) {
    return Bands.warnings(channels(mode));
  }

  private void requireInBand(Optional<Mode> mode, String name) {
    List<RfChannel> all = Bands.inBand(mode, name);
    String example = "such as --uarfcn " + all.get(all.size() / 4).uarfcn();
    if (givenHz.isEmpty()) {
      throw UtraException.badInput("--band names no carrier", "add a channel, " + example);
    }
    if (Bands.at(mode, band, givenHz.get()).isEmpty()) {
      throw UtraException.badInput(
          "a carrier at " + Bands.megahertz(givenHz.get()) + " is outside band '" + name + "'",
          "leave out --band, or name one of its channels, " + example);
    }
  }
}
