package utra.io.cellfile;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.fdd.DownlinkChannel;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.FddChannelRules;
import utra.core.fdd.PhaseReferences;
import utra.core.plan.TransportChannel;

/** The keys that every FDD channel has. It leaves the others to the channel's kind. */
final class FddChannelKeys {
  private static final int MOST_SCRAMBLING_CODE = (1 << 24) - 1;
  private static final Choices<Kind> KINDS = Choices.of(Kind.values());

  /** With those that the standard's rules answer better than a list of keys does. */
  private static final List<String> COMMON =
      Stream.of(
              List.of("name", "type", "direction", "scrambling_code", "offset_chips"),
              List.of(FddPayloadKeys.TRANSPORT, CombinationsKey.KEY),
              PowerKeys.POWER.keys())
          .flatMap(List::stream)
          .toList();

  private static final List<String> KEYS =
      Stream.concat(
              COMMON.stream(), FddAllKindKeys.ALL.stream().flatMap(kind -> kind.keys().stream()))
          .distinct()
          .toList();

  private FddChannelKeys() {}

  static FddChannel read(Section section, Names names, Section cell) {
    Kind kind = section.choice("type", KINDS).orElse(Kind.DPCH);
    String name = names.take(section, KINDS.word(kind));
    FddKindKeys keys = keysOf(kind, section);
    section.allow(KEYS);
    Basics basics =
        new Basics(
            name,
            section.largeInteger("scrambling_code", MOST_SCRAMBLING_CODE),
            section.integer("offset_chips", 0),
            PowerKeys.POWER.read(section, FddCellContent.PICH_AND_SCCPCH_DB),
            section.origin());
    FddCommonKeys table = new FddCommonKeys(section, kind, basics, cell);
    // A kind that has no field for one of these would drop it in silence.
    if (section.has(FddCommonKeys.PHASE_REFERENCE) && !keys.isUplink()) {
      PhaseReferences.checkStated(basics, kind, table.beam().phaseReference());
    }
    if (!keys.keys().contains(FddPayloadKeys.TRANSPORT)) {
      FddChannelRules.carried(kind, TransportKeys.readAll(section, TransportChannel.Kind.FACH));
    }
    refuseKeysOfOtherKinds(section, keys);
    return keys.read(table);
  }

  static void write(FddChannel channel, TomlText out) {
    out.table(ChannelKeys.HEADER)
        .text("name", channel.name())
        .text("type", KINDS.word(channel.kind()));
    FddKindKeys own =
        directions(channel.kind()).stream()
            .filter(keys -> keys.isUplink() != channel instanceof DownlinkChannel)
            .findFirst()
            .orElseThrow();
    if (own.hasOwnBasics()) {
      out.number("scrambling_code", channel.scramblingCode())
          .number("offset_chips", channel.offsetChips());
      PowerKeys.POWER.write(channel.power(), out);
    }
    own.write(channel, out);
  }

  private static FddKindKeys keysOf(Kind kind, Section section) {
    List<FddKindKeys> directions = directions(kind);
    if (directions.isEmpty()) {
      throw section
          .origin()
          .refusal(
              "a cell has one " + kind.label() + ", which is implied",
              "TS 25.211 5.3.3",
              "remove this one, and set its power among the cell's keys");
    }
    boolean uplink =
        section.choice("direction", ChannelKeys.DIRECTIONS).orElse(directions.get(0).isUplink());
    return directions.stream()
        .filter(keys -> keys.isUplink() == uplink)
        .findFirst()
        .orElseThrow(
            () ->
                section
                    .originOf("direction")
                    .refusal(
                        "only the "
                            + ChannelKeys.DIRECTIONS.word(!uplink)
                            + " has "
                            + Limits.withArticle(kind.label()),
                        uplink ? "TS 25.211 5.3" : "TS 25.211 5.2",
                        "remove its direction, or use a DPCH"));
  }

  private static List<FddKindKeys> directions(Kind kind) {
    return FddAllKindKeys.ALL.stream().filter(keys -> keys.kind() == kind).toList();
  }

  private static void refuseKeysOfOtherKinds(Section section, FddKindKeys own) {
    for (String key : KEYS) {
      if (section.has(key) && !COMMON.contains(key)) {
        section.refuseUnless(own.keys().contains(key), List.of(key), home(key));
      }
    }
  }

  private static String home(String key) {
    List<FddKindKeys> homes =
        FddAllKindKeys.ALL.stream().filter(keys -> keys.keys().contains(key)).toList();
    String channel =
        homes.stream().allMatch(FddKindKeys::isUplink)
            ? "an uplink channel"
            : homes.stream().anyMatch(FddKindKeys::isUplink) ? "a channel" : "a downlink channel";
    return homes.stream()
        .map(keys -> '"' + KINDS.word(keys.kind()) + '"')
        .distinct()
        .collect(joining(" or ", channel + " of type ", ""));
  }
}
