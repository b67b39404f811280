package utra.core.air;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.BandPlan.Numbering;
import utra.core.air.Bands.RfChannel;

/** Picks rows of the band plans by direction, mode and name, and finds channels in them. */
final class Numberings {
  private static final List<String> ROMAN_UNITS =
      List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix");

  private Numberings() {}

  static List<Numbering> all(LinkDirection direction) {
    return direction == LinkDirection.UPLINK ? UplinkBandPlan.ALL : BandPlan.ALL;
  }

  static List<Numbering> plan(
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

  static String names(List<Numbering> plan) {
    return String.join(", ", distinctNames(plan));
  }

  static List<String> distinctNames(List<Numbering> plan) {
    return standard(plan).stream().map(each -> each.band().name()).distinct().toList();
  }

  static List<Numbering> standard(List<Numbering> plan) {
    return plan.stream().filter(each -> each.band().standard()).toList();
  }

  static String canonical(String bandName) {
    String name =
        bandName.strip().toLowerCase(Locale.ROOT).replaceFirst("^(band[ _-]*|b(?=\\d))?0*", "");
    String units = name.replaceFirst("^x{0,3}", "");
    if (name.isEmpty() || !ROMAN_UNITS.contains(units)) {
      return name;
    }
    return Integer.toString(10 * (name.length() - units.length()) + ROMAN_UNITS.indexOf(units));
  }

  static Stream<RfChannel> channels(List<Numbering> plan) {
    return plan.stream().flatMap(each -> each.uarfcns().stream().map(each::channel));
  }

  static Stream<RfChannel> numbered(List<Numbering> plan, int first, int last) {
    return channels(plan).filter(each -> first <= each.uarfcn() && each.uarfcn() <= last);
  }

  static List<RfChannel> byFrequency(Stream<RfChannel> channels) {
    Map<Double, RfChannel> first = new TreeMap<>();
    channels.forEachOrdered(channel -> first.putIfAbsent(channel.frequencyHz(), channel));
    return List.copyOf(first.values());
  }

  static RfChannel nearest(List<Numbering> plan, double frequencyHz) {
    return channels(plan)
        .min(comparingDouble(channel -> Math.abs(channel.frequencyHz() - frequencyHz)))
        .orElseThrow();
  }

  static RfChannel moved(RfChannel channel, double frequencyHz) {
    double offHz = Math.rint(frequencyHz) - channel.frequencyHz();
    return new RfChannel(channel.band(), channel.uarfcn(), frequencyHz, offHz, channel.confirmed());
  }
}
