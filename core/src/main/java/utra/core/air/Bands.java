package utra.core.air;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;
import static utra.core.air.Checks.plain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.BandPlan.Numbering;

/**
 * Turns bands, UARFCNs and frequencies into each other. An empty mode means any, and no direction
 * means the downlink.
 */
public final class Bands {
  private static final List<String> ROMAN_UNITS =
      List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix");

  private Bands() {}

  /**
   * A band, or one of the two parts of TDD bands a and b.
   *
   * @param name a letter in TDD, and a number in FDD
   * @param lowHz the centre of the lowest carrier that fits in whole
   * @param highHz the centre of the highest
   * @param standard false where the standard has the band only for another mode
   * @param direction the uplink only for that half of an FDD band
   */
  public record Band(
      String modeId,
      String name,
      double lowHz,
      double highHz,
      boolean standard,
      LinkDirection direction) {
    Band(String modeId, String name, double lowHz, double highHz, boolean standard) {
      this(modeId, name, lowHz, highHz, standard, LinkDirection.DOWNLINK);
    }

    /** How far the downlink lies above the uplink: 0 in TDD, and negative in three FDD bands. */
    public double duplexHz() {
      return UplinkBandPlan.duplexHz(this);
    }

    /** Such as "fdd band 1", or "fdd band 1 uplink". */
    public String describe() {
      return modeId + " band " + name + suffix(direction);
    }
  }

  /**
   * A carrier in a band.
   *
   * @param offRasterHz how far the carrier lies above the UARFCN's own frequency
   * @param confirmed whether the band's numbering was checked against a published table
   */
  public record RfChannel(
      Band band, int uarfcn, double frequencyHz, double offRasterHz, boolean confirmed) {
    /** The carrier of the other direction, in the same band. In TDD it is the same. */
    public RfChannel partner() {
      LinkDirection other = band.direction().opposite();
      double partnerHz = frequencyHz + (other == LinkDirection.UPLINK ? -1 : 1) * band.duplexHz();
      List<Numbering> plan =
          all(other).stream()
              .filter(each -> each.band().modeId().equals(band.modeId()))
              .filter(each -> each.band().name().equals(band.name()))
              .toList();
      return moved(nearest(plan, partnerHz), partnerHz);
    }

    /** Such as "fdd band 1, UARFCN 10700, 2140 MHz". */
    public String describe() {
      String off = (offRasterHz > 0 ? " + " : " - ") + plain(Math.abs(offRasterHz) / 1e3) + " kHz";
      String number = "UARFCN " + uarfcn + (offRasterHz == 0 ? "" : off);
      return band.describe() + ", " + number + ", " + megahertz(frequencyHz);
    }
  }

  /**
   * Refuses a number that no band has, or that stands for two frequencies. A name picks the band.
   * Some numbers are an uplink's and a downlink's.
   */
  public static RfChannel ofUarfcn(
      LinkDirection direction, Optional<Mode> mode, Optional<String> bandName, int uarfcn) {
    List<Numbering> plan = plan(direction, mode, bandName);
    List<RfChannel> found = byFrequency(channels(plan).filter(each -> each.uarfcn() == uarfcn));
    if (found.size() > 1) {
      throw UtraException.badInput(
          "UARFCN " + uarfcn + " is both " + places(found), "choose with --band or --mode");
    }
    if (found.isEmpty()) {
      String subject = "UARFCN " + uarfcn + " is";
      String scope = scope(mode, bandName) + suffix(direction);
      throw numbered(plan(direction.opposite(), mode, bandName), uarfcn, uarfcn)
          .findFirst()
          .map(other -> UtraException.badInput(subject + " not in " + scope, turnRound(other)))
          .orElseGet(
              () -> noSuchUarfcn(direction, subject + " not in " + scope, plan, uarfcn, uarfcn));
    }
    return found.get(0);
  }

  /**
   * The nearest channel of each band that holds the whole carrier, with those right on a channel
   * first. Empty outside every band. One that is not standard counts only where no other does.
   */
  public static List<RfChannel> at(Optional<Mode> mode, double frequencyHz) {
    return at(mode, Optional.empty(), frequencyHz);
  }

  /** As {@link #at(Optional, double)}, in the band of that name if there is a name. */
  public static List<RfChannel> at(
      Optional<Mode> mode, Optional<String> bandName, double frequencyHz) {
    return at(LinkDirection.DOWNLINK, mode, bandName, frequencyHz);
  }

  /** The same in either direction. */
  public static List<RfChannel> at(
      LinkDirection direction, Optional<Mode> mode, Optional<String> bandName, double frequencyHz) {
    Map<Band, List<Numbering>> bands = new LinkedHashMap<>();
    for (Numbering numbering : plan(direction, mode, bandName)) {
      Band band = numbering.band();
      if (band.lowHz() <= frequencyHz && frequencyHz <= band.highHz()) {
        bands.computeIfAbsent(band, unused -> new ArrayList<>()).add(numbering);
      }
    }
    if (bands.keySet().stream().anyMatch(Band::standard)) {
      bands.keySet().removeIf(band -> !band.standard());
    }
    return bands.values().stream()
        .map(plan -> moved(nearest(plan, frequencyHz), frequencyHz))
        .sorted(comparingDouble(channel -> Math.abs(channel.offRasterHz())))
        .toList();
  }

  /** A band's channels, one for each frequency, rising. It takes a, I, 1, B1 and "band 1". */
  public static List<RfChannel> inBand(Optional<Mode> mode, String name) {
    return inBand(LinkDirection.DOWNLINK, mode, name);
  }

  /** The same in either direction. */
  public static List<RfChannel> inBand(LinkDirection direction, Optional<Mode> mode, String name) {
    return byFrequency(channels(plan(direction, mode, Optional.of(name))));
  }

  /**
   * Where a UE answers a cell at this frequency: on the same carrier in TDD, and a duplex distance
   * away in FDD. Where bands overlap, the name picks one, or else the first does.
   *
   * @return empty outside every band
   */
  public static Optional<RfChannel> uplinkOf(
      Mode mode, Optional<String> bandName, double downlinkHz) {
    return at(Optional.of(mode), bandName, downlinkHz).stream().findFirst().map(RfChannel::partner);
  }

  /** The bands that the standard has for a mode. */
  public static List<String> namesIn(Mode mode) {
    return distinctNames(plan(LinkDirection.DOWNLINK, Optional.of(mode), Optional.empty()));
  }

  /** The channels with these numbers, both included: one for each frequency, rising. */
  public static List<RfChannel> inRange(Optional<Mode> mode, int firstUarfcn, int lastUarfcn) {
    String range = "UARFCNs " + firstUarfcn + " to " + lastUarfcn;
    if (firstUarfcn > lastUarfcn) {
      throw UtraException.badInput(range + " run backwards", "give the lower one first");
    }
    List<Numbering> plan = plan(LinkDirection.DOWNLINK, mode, Optional.empty());
    List<RfChannel> found = byFrequency(numbered(plan, firstUarfcn, lastUarfcn));
    if (found.isEmpty()) {
      String scope = scope(mode, Optional.empty());
      throw noSuchUarfcn(
          LinkDirection.DOWNLINK, range + " are not in " + scope, plan, firstUarfcn, lastUarfcn);
    }
    return found;
  }

  /**
   * For a frequency outside every band: says so, and asks what may have been meant. A transmitter
   * throws it, and a receiver warns with it.
   */
  public static Optional<UtraException> objection(
      LinkDirection direction, Optional<Mode> mode, double frequencyHz) {
    if (!at(direction, mode, Optional.empty(), frequencyHz).isEmpty()) {
      return Optional.empty();
    }
    String scope =
        mode.map(known -> known.id() + " ").orElse("")
            + (direction == LinkDirection.UPLINK ? "uplink " : "");
    return Optional.of(
        UtraException.badInput(
            "a carrier at " + megahertz(frequencyHz) + " is outside every " + scope + "band",
            guess(direction, mode, frequencyHz)));
  }

  /** For each of these channels' bands that the standard does not have in its mode. */
  public static List<String> warnings(List<RfChannel> channels) {
    return channels.stream()
        .map(RfChannel::band)
        .distinct()
        .filter(band -> !band.standard())
        .map(
            band ->
                "TS 25.102 5.4.4 lists band "
                    + band.name()
                    + " only for 1.28 Mcps, so a UE of "
                    + band.modeId()
                    + " may not tune to it; its bands are "
                    + names(
                        BandPlan.ALL.stream()
                            .filter(each -> each.band().modeId().equals(band.modeId()))
                            .toList()))
        .toList();
  }

  /** Such as "2140 MHz", or "1900 Hz" for what would be hard to read so. */
  public static String megahertz(double hz) {
    return Math.abs(hz) < 1e5 ? plain(hz) + " Hz" : plain(Math.rint(hz) / 1e6) + " MHz";
  }

  private static String suffix(LinkDirection direction) {
    return direction == LinkDirection.UPLINK ? " uplink" : "";
  }

  /** The cure for naming this channel while asking for the other direction. */
  private static String turnRound(RfChannel named) {
    LinkDirection direction = named.band().direction();
    String flag =
        direction == LinkDirection.UPLINK
            ? "add --uplink to send, record or analyze an uplink"
            : "leave out --uplink";
    return "that is "
        + named.describe()
        + ": "
        + flag
        + ", or name its "
        + direction.opposite().word()
        + ", --uarfcn "
        + named.partner().uarfcn();
  }

  private static String guess(LinkDirection direction, Optional<Mode> mode, double frequencyHz) {
    List<RfChannel> opposite = at(direction.opposite(), mode, Optional.empty(), frequencyHz);
    if (!opposite.isEmpty()) {
      return turnRound(opposite.get(0));
    }
    List<Numbering> plan = standard(plan(direction, mode, Optional.empty()));
    for (double factor : new double[] {1e3, 1e6, 1e9, 1e-3}) {
      double meantHz = frequencyHz * factor;
      if (!at(direction, Optional.empty(), Optional.empty(), Math.rint(meantHz)).isEmpty()) {
        return "check the unit: did you mean " + megahertz(meantHz) + "?";
      }
    }
    if (channels(plan).anyMatch(channel -> channel.uarfcn() == frequencyHz)) {
      return "did you mean --uarfcn " + plain(frequencyHz) + "?";
    }
    String hint =
        "the nearest " + direction.word() + " channel is " + nearest(plan, frequencyHz).describe();
    return frequencyHz < 1e7 ? "check the unit, as in 1907.4M or 2.14G" : hint;
  }

  private static UtraException noSuchUarfcn(
      LinkDirection direction, String problem, List<Numbering> plan, int first, int last) {
    Optional<RfChannel> elsewhere = numbered(all(direction), first, last).findFirst();
    if (elsewhere.isPresent()) {
      return UtraException.badInput(
          problem, "check --mode and --band: there is " + elsewhere.get().describe());
    }
    RfChannel nearest =
        channels(plan)
            .min(comparingDouble(channel -> Math.abs((double) channel.uarfcn() - first)))
            .orElseThrow();
    return UtraException.badInput(
        problem,
        (direction == LinkDirection.UPLINK ? "use an uplink" : "use a downlink")
            + " number: the nearest is "
            + nearest.describe());
  }

  private static List<Numbering> all(LinkDirection direction) {
    return direction == LinkDirection.UPLINK ? UplinkBandPlan.ALL : BandPlan.ALL;
  }

  private static List<Numbering> plan(
      LinkDirection direction, Optional<Mode> mode, Optional<String> bandName) {
    List<Numbering> ofMode =
        all(direction).stream()
            .filter(each -> mode.isEmpty() || mode.get().id().equals(each.band().modeId()))
            .toList();
    if (bandName.isEmpty()) {
      return ofMode;
    }
    String name = canonical(bandName.get());
    List<Numbering> named =
        ofMode.stream().filter(each -> each.band().name().equals(name)).toList();
    if (named.isEmpty()) {
      String owner = mode.map(known -> known.id() + " has").orElse("there is");
      throw UtraException.badInput(
          owner + " no band '" + bandName.get() + "'", "use one of " + names(ofMode));
    }
    return named;
  }

  private static String names(List<Numbering> plan) {
    return String.join(", ", distinctNames(plan));
  }

  private static List<String> distinctNames(List<Numbering> plan) {
    return standard(plan).stream().map(each -> each.band().name()).distinct().toList();
  }

  private static List<Numbering> standard(List<Numbering> plan) {
    return plan.stream().filter(each -> each.band().standard()).toList();
  }

  private static String canonical(String bandName) {
    String name =
        bandName.strip().toLowerCase(Locale.ROOT).replaceFirst("^(band[ _-]*|b(?=\\d))?0*", "");
    String units = name.replaceFirst("^x{0,3}", "");
    if (name.isEmpty() || !ROMAN_UNITS.contains(units)) {
      return name;
    }
    return Integer.toString(10 * (name.length() - units.length()) + ROMAN_UNITS.indexOf(units));
  }

  private static String scope(Optional<Mode> mode, Optional<String> bandName) {
    String prefix = mode.map(known -> known.id() + " ").orElse("");
    return bandName
        .map(name -> prefix + "band " + canonical(name))
        .orElse("any " + prefix + "band");
  }

  private static String places(List<RfChannel> channels) {
    return channels.stream()
        .map(channel -> megahertz(channel.frequencyHz()) + " in " + channel.band().describe())
        .collect(joining(" and "));
  }

  private static Stream<RfChannel> channels(List<Numbering> plan) {
    return plan.stream().flatMap(each -> each.uarfcns().stream().map(each::channel));
  }

  private static Stream<RfChannel> numbered(List<Numbering> plan, int first, int last) {
    return channels(plan).filter(each -> first <= each.uarfcn() && each.uarfcn() <= last);
  }

  private static List<RfChannel> byFrequency(Stream<RfChannel> channels) {
    Map<Double, RfChannel> first = new TreeMap<>();
    channels.forEachOrdered(channel -> first.putIfAbsent(channel.frequencyHz(), channel));
    return List.copyOf(first.values());
  }

  private static RfChannel nearest(List<Numbering> plan, double frequencyHz) {
    return channels(plan)
        .min(comparingDouble(channel -> Math.abs(channel.frequencyHz() - frequencyHz)))
        .orElseThrow();
  }

  private static RfChannel moved(RfChannel channel, double frequencyHz) {
    double offHz = Math.rint(frequencyHz) - channel.frequencyHz();
    return new RfChannel(channel.band(), channel.uarfcn(), frequencyHz, offHz, channel.confirmed());
  }
}
