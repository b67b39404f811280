package utra.core.air;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;
import static utra.core.air.Checks.plain;
import static utra.core.air.Numberings.all;
import static utra.core.air.Numberings.canonical;
import static utra.core.air.Numberings.channels;
import static utra.core.air.Numberings.nearest;
import static utra.core.air.Numberings.numbered;
import static utra.core.air.Numberings.plan;
import static utra.core.air.Numberings.standard;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.UtraException;
import utra.core.air.BandPlan.Numbering;
import utra.core.air.Bands.RfChannel;

/** Words the refusals of a frequency or a UARFCN, with what the user may have meant. */
final class BandAdvice {
  private BandAdvice() {}

  /** The cure for naming this channel while asking for the other direction. */
  static String forOtherDirection(RfChannel named) {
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

  /** The cure for a frequency outside every band: what may have been meant. */
  static String forFrequency(LinkDirection direction, Optional<Mode> mode, double frequencyHz) {
    List<RfChannel> opposite = Bands.at(direction.opposite(), mode, Optional.empty(), frequencyHz);
    if (!opposite.isEmpty()) {
      return forOtherDirection(opposite.get(0));
    }
    List<Numbering> plan = standard(plan(direction, mode, Optional.empty()));
    for (double factor : new double[] {1e3, 1e6, 1e9, 1e-3}) {
      double meantHz = frequencyHz * factor;
      if (!Bands.at(direction, Optional.empty(), Optional.empty(), Math.rint(meantHz)).isEmpty()) {
        return "check the unit: did you mean " + Bands.megahertz(meantHz) + "?";
      }
    }
    if (channels(plan).anyMatch(channel -> channel.uarfcn() == frequencyHz)) {
      return "did you mean --uarfcn " + plain(frequencyHz) + "?";
    }
    String hint =
        "the nearest " + direction.word() + " channel is " + nearest(plan, frequencyHz).describe();
    return frequencyHz < 1e7 ? "check the unit, as in 1907.4M or 2.14G" : hint;
  }

  static UtraException noSuchUarfcn(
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

  static String scope(Optional<Mode> mode, Optional<String> bandName) {
    String prefix = mode.map(known -> known.id() + " ").orElse("");
    return bandName
        .map(name -> prefix + "band " + canonical(name))
        .orElse("any " + prefix + "band");
  }

  static String places(List<RfChannel> channels) {
    return channels.stream()
        .map(channel -> Bands.megahertz(channel.frequencyHz()) + " in " + channel.band().describe())
        .collect(joining(" and "));
  }
}
