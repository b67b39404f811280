package utra.lab.band;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.Bands;
import utra.core.air.Bands.RfChannel;
import utra.core.air.LinkDirection;

/**
 * A carrier as a user names it: by frequency or by UARFCN, perhaps in a band. An empty mode means
 * any.
 */
public record CarrierChoice(
    Optional<Mode> mode,
    Optional<Double> givenHz,
    Optional<Integer> uarfcn,
    Optional<String> band,
    LinkDirection direction) {
  /** A downlink's. */
  public CarrierChoice(
      Optional<Mode> mode,
      Optional<Double> givenHz,
      Optional<Integer> uarfcn,
      Optional<String> band) {
    this(mode, givenHz, uarfcn, band, LinkDirection.DOWNLINK);
  }

  /** The same frequency or number, read as an uplink's. */
  public CarrierChoice asUplink() {
    return new CarrierChoice(mode, givenHz, uarfcn, band, LinkDirection.UPLINK);
  }

  /** Empty if no carrier was named. It may lie outside every band: see {@link #objection}. */
  public Optional<Double> frequencyHz() {
    if (givenHz.isPresent() && uarfcn.isPresent()) {
      throw UtraException.badInput("--freq and --uarfcn both name the carrier", "give only one");
    }
    if (uarfcn.isPresent()) {
      return Optional.of(Bands.ofUarfcn(direction, mode, band, uarfcn.get()).frequencyHz());
    }
    band.ifPresent(this::requireInBand);
    return givenHz;
  }

  /** The channel to name it by. Empty outside every band. */
  public Optional<BandChannel> channel() {
    return BandChannel.of(channels()).stream().findFirst();
  }

  /** The other direction's carrier, a duplex distance away in FDD. Empty outside every band. */
  public Optional<BandChannel> partner() {
    return BandChannel.of(channels().stream().map(RfChannel::partner).toList()).stream()
        .findFirst();
  }

  /** The carrier in each band that has it, the one to name it by first. */
  private List<RfChannel> channels() {
    Optional<Double> frequencyHz = frequencyHz();
    if (uarfcn.isPresent()) {
      return List.of(Bands.ofUarfcn(direction, mode, band, uarfcn.get()));
    }
    return frequencyHz.map(hz -> Bands.at(direction, mode, band, hz)).orElse(List.of());
  }

  /**
   * The scenario with the carrier that was named, or else with that at {@code otherwiseHz}. A cell
   * goes by its downlink.
   */
  public Scenario onCarrier(Scenario scenario, OptionalDouble otherwiseHz) {
    Stream<RfChannel> carriers =
        frequencyHz().isPresent()
            ? channels().stream()
            : otherwiseHz.stream()
                .boxed()
                .flatMap(hz -> Bands.at(direction, mode, Optional.empty(), hz).stream());
    return carriers
        .findFirst()
        .map(carrier -> direction == LinkDirection.UPLINK ? carrier.partner() : carrier)
        .map(carrier -> scenario.toBuilder().uarfcn(carrier.uarfcn()).build())
        .orElse(scenario);
  }

  /** Band, UARFCN and frequency. Empty if no carrier was named. */
  public String describe() {
    List<RfChannel> channels = channels();
    if (channels.isEmpty()) {
      return givenHz.map(hz -> "no band, " + Bands.megahertz(hz)).orElse("");
    }
    String others =
        channels.stream()
            .skip(1)
            .map(channel -> channel.band().describe())
            .collect(Collectors.joining(", "));
    return channels.get(0).describe() + (others.isEmpty() ? "" : " (also in " + others + ")");
  }

  /** For a carrier outside every band: what a transmitter throws, and a receiver warns with. */
  public Optional<UtraException> objection() {
    return frequencyHz().flatMap(hz -> Bands.objection(direction, mode, hz));
  }

  /** For a carrier in a band that the standard has only for another mode. */
  public List<String> warnings() {
    return Bands.warnings(channels());
  }

  /** For an uplink that is sent on a UARFCN which was read as a downlink's. */
  public Optional<String> downlinkDoubt() {
    return channels().stream()
        .findFirst()
        .filter(named -> uarfcn.isPresent() && direction == LinkDirection.DOWNLINK)
        .filter(named -> named.band().duplexHz() != 0)
        .map(
            named ->
                "--uarfcn names a downlink ("
                    + named.describe()
                    + "); add --uplink for an uplink's number");
  }

  private void requireInBand(String name) {
    List<RfChannel> all = Bands.inBand(direction, mode, name);
    String example = "such as --uarfcn " + all.get(all.size() / 4).uarfcn();
    if (givenHz.isEmpty()) {
      throw UtraException.badInput("--band names no carrier", "add a channel, " + example);
    }
    if (Bands.at(direction, mode, band, givenHz.get()).isEmpty()) {
      throw UtraException.badInput(
          "a carrier at " + Bands.megahertz(givenHz.get()) + " is outside band '" + name + "'",
          "leave out --band, or name one of its channels, " + example);
    }
  }
}
