package utra.core.air;

import static java.util.Comparator.comparingDouble;
import static utra.core.air.Checks.plain;
import static utra.core.air.Numberings.all;
import static utra.core.air.Numberings.byFrequency;
import static utra.core.air.Numberings.channels;
import static utra.core.air.Numberings.distinctNames;
import static utra.core.air.Numberings.moved;
import static utra.core.air.Numberings.names;
import static utra.core.air.Numberings.nearest;
import static utra.core.air.Numberings.numbered;
import static utra.core.air.Numberings.plan;
import static utra.core.air.Numberings.standard;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.BandPlan.Numbering;

/**
 * Turns bands, UARFCNs and frequencies into each other. An empty mode means any, and no direction
 * means the downlink.
 */
public final class Bands {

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
          "UARFCN " + uarfcn + " is both " + BandAdvice.places(found),
          "choose with --band or --mode");
    }
    if (found.isEmpty()) {
      String subject = "UARFCN " + uarfcn + " is";
      String scope = BandAdvice.scope(mode, bandName) + suffix(direction);
      throw numbered(plan(direction.opposite(), mode, bandName), uarfcn, uarfcn)
          .findFirst()
          .map(
              other ->
                  UtraException.badInput(
                      subject + " not in " + scope, BandAdvice.forOtherDirection(other)))
          .orElseGet(
              () ->
                  BandAdvice.noSuchUarfcn(
                      direction, subject + " not in " + scope, plan, uarfcn, uarfcn));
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
      String scope = BandAdvice.scope(mode, Optional.empty());
      throw BandAdvice.noSuchUarfcn(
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
            BandAdvice.forFrequency(direction, mode, frequencyHz)));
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
}
