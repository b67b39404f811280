package utra.io.cellfile;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.fdd.DownlinkChannel;
import utra.core.fdd.DownlinkChannel.Beam;
import utra.core.fdd.FddAich;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddChannel.Kind;
import utra.core.fdd.FddChannelRules;
import utra.core.fdd.FddDownlinkDpch;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddPich;
import utra.core.fdd.FddPrach;
import utra.core.fdd.FddSccpch;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.FddUplinkDpch.Dpdchs;
import utra.core.fdd.FractionalDpch;
import utra.core.fdd.PayloadChannel;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.fdd.PhaseReferences;
import utra.core.fdd.Preambles;
import utra.core.fdd.SecondaryCpich;
import utra.core.plan.CommandPattern;
import utra.core.plan.TransportChannel;

/** The keys of an FDD channel. Each has a home: the channels on which it does something. */
final class FddChannelKeys {
  private static final String TEST_MODEL_DATA = "test-model";
  private static final int MOST_SCRAMBLING_CODE = (1 << 24) - 1;
  private static final PowerKeys CONTROL_POWER = PowerKeys.of("control_power");
  private static final Choices<Kind> KINDS = Choices.of(Kind.values());
  private static final Choices<Boolean> POSITIONS = Choices.of("fixed", "flexible");

  /** What decides which keys a channel has. */
  private record Shape(Kind kind, boolean uplink, boolean coded) {
    boolean is(Kind... kinds) {
      return List.of(kinds).contains(kind);
    }
  }

  private record Home(String text, Predicate<Shape> holds, List<String> keys) {}

  private static final List<Home> HOMES =
      List.of(
          new Home(
              "a downlink channel", shape -> !shape.uplink(), List.of("codes", "phase_reference")),
          new Home(
              "a downlink channel that is no CPICH",
              shape -> !shape.uplink() && !shape.is(Kind.S_CPICH),
              List.of("sttd")),
          new Home("an uplink channel", Shape::uplink, List.of("sf", "puncturing_limit")),
          new Home(
              "an uplink channel that is a DPCH",
              shape -> shape.uplink() && !shape.is(Kind.PRACH),
              List.of("dpdchs", "variable_sf", "short_code")),
          new Home("a channel of type \"prach\"", shape -> shape.is(Kind.PRACH), FddPrachKeys.KEYS),
          new Home("a channel of type \"aich\"", shape -> shape.is(Kind.AICH), FddAichKeys.KEYS),
          new Home(
              "a PRACH or an AICH",
              shape -> shape.is(Kind.PRACH, Kind.AICH),
              List.of("period_frames")),
          new Home(
              "a DPCH, an F-DPCH or an S-CCPCH",
              shape -> shape.is(Kind.DPCH, Kind.F_DPCH, Kind.S_CCPCH),
              List.of("slot_format")),
          new Home(
              "a DPCH or an F-DPCH", shape -> shape.is(Kind.DPCH, Kind.F_DPCH), List.of("tpc")),
          new Home(
              "a DPCH or an S-CCPCH",
              shape -> shape.is(Kind.DPCH, Kind.S_CCPCH),
              Stream.concat(Stream.of("tfci"), CONTROL_POWER.keys().stream()).toList()),
          new Home(
              "an uncoded DPCH or S-CCPCH, an uncoded PRACH, or a " + TransportKeys.HEADER,
              shape -> shape.is(Kind.DPCH, Kind.S_CCPCH, Kind.PRACH) && !shape.coded(),
              List.of(DataKey.KEY)),
          new Home(
              "a downlink channel with " + TransportKeys.HEADER,
              shape -> shape.coded() && !shape.uplink(),
              List.of("positions")),
          new Home(
              "a channel of type \"pich\"",
              shape -> shape.is(Kind.PICH),
              List.of("indicators", "paged", "fixed_indicators")),
          new Home(
              "a channel of type \"s-cpich\"",
              shape -> shape.is(Kind.S_CPICH),
              List.of("phase_deg")));

  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  List.of(
                      "name", "type", "direction", "scrambling_code", "offset_chips", "transport"),
                  List.of(CombinationsKey.KEY),
                  PowerKeys.POWER.keys()),
              HOMES.stream().map(Home::keys))
          .flatMap(List::stream)
          .toList();

  /** The kinds that a file can describe. */
  private static final Set<Kind> BUILT =
      Set.of(Kind.DPCH, Kind.F_DPCH, Kind.S_CCPCH, Kind.PICH, Kind.S_CPICH, Kind.AICH, Kind.PRACH);

  private final Section section;
  private final List<TransportChannel> transport;
  private final Shape shape;
  private final Basics basics;
  private final Beam beam;

  private FddChannelKeys(Section section, String name, Kind kind, Section cell) {
    this.section = section;
    section.allow(KEYS);
    transport = TransportKeys.readAll(section, usualTransport(kind));
    boolean uplink =
        section.choice("direction", TddChannelKeys.DIRECTIONS).orElse(kind == Kind.PRACH);
    if (kind == Kind.PRACH && !uplink) {
      throw section
          .originOf("direction")
          .refusal("only the uplink has a PRACH", "TS 25.211 5.2.2", "remove its direction");
    }
    shape = new Shape(kind, uplink, !transport.isEmpty());
    HOMES.forEach(home -> section.refuseUnless(home.holds().test(shape), home.keys(), home.text()));
    if (!uplink && kind != Kind.AICH) {
      section.require("codes", "96");
    }
    basics =
        new Basics(
            name,
            kind == Kind.PRACH && !section.has("scrambling_code")
                ? Preambles.CODES_PER_CELL * cell.integer("cell", 0)
                : section.largeInteger("scrambling_code", MOST_SCRAMBLING_CODE),
            section.integer("offset_chips", 0),
            PowerKeys.POWER.read(section, FddCellContent.PICH_AND_SCCPCH_DB),
            section.origin());
    beam =
        new Beam(
            section.flag("sttd", cell.flag("diversity", false)),
            section.text("phase_reference", FddChannel.PRIMARY_CPICH));
  }

  private static TransportChannel.Kind usualTransport(Kind kind) {
    return switch (kind) {
      case DPCH -> TransportChannel.Kind.DCH;
      case PRACH -> TransportChannel.Kind.RACH;
      default -> TransportChannel.Kind.FACH;
    };
  }

  /** In a cell with diversity, a downlink channel has STTD unless it says otherwise. */
  static FddChannel read(Section section, Names names, Section cell) {
    Kind kind = section.choice("type", KINDS).orElse(Kind.DPCH);
    String name = names.take(section, KINDS.word(kind));
    if (List.of(Kind.P_CPICH, Kind.P_CCPCH, Kind.SCH).contains(kind)) {
      throw section
          .origin()
          .refusal(
              "a cell has one " + kind.label() + ", which is implied",
              "TS 25.211 5.3.3",
              "remove this one, and set its power among the cell's keys");
    }
    if (!BUILT.contains(kind)) {
      throw section
          .origin()
          .refusal(
              "the " + kind.label() + " is not built",
              "",
              "use a DPCH, F-DPCH, S-CCPCH, PICH, S-CPICH, AICH or PRACH");
    }
    FddChannelKeys keys = new FddChannelKeys(section, name, kind, cell);
    if (keys.shape.uplink() && !keys.shape.is(Kind.DPCH, Kind.PRACH)) {
      throw keys.basics.refusal(
          "is " + Limits.withArticle(kind.label()) + ", which only the downlink has",
          "TS 25.211 5.3",
          "make it downlink, or use a DPCH");
    }
    FddChannel channel = keys.channel();
    // A kind that has no field for one of these would drop it in silence.
    PhaseReferences.check(keys.basics, kind, keys.beam.phaseReference());
    if (!(channel instanceof PayloadChannel || channel instanceof FddPrach)) {
      FddChannelRules.carried(kind, keys.transport);
    }
    return channel;
  }

  private FddChannel channel() {
    return switch (shape.kind()) {
      case F_DPCH ->
          new FractionalDpch(basics, section.integer("slot_format", 0), onlyCode(), beam, tpc());
      case S_CCPCH -> new FddSccpch(basics, slots(), onlyCode(), beam.sttd(), payload());
      case PICH -> pich();
      case AICH ->
          FddAichKeys.read(
              section, basics, section.has("codes") ? onlyCode() : FddAich.USUAL_CODE, beam.sttd());
      case PRACH -> FddPrachKeys.read(section, basics, payload());
      case S_CPICH ->
          new SecondaryCpich(basics, onlyCode(), section.number("phase_deg", 0, -360, 360));
      default -> dpch();
    };
  }

  private FddChannel dpch() {
    if (shape.uplink()) {
      return new FddUplinkDpch(
          basics, slots(), dpdchs(), section.flag("short_code", false), tpc(), payload());
    }
    section.require("slot_format", "11");
    return new FddDownlinkDpch(basics, slots(), section.integers("codes"), beam, tpc(), payload());
  }

  private FddChannel pich() {
    return new FddPich(
        basics,
        onlyCode(),
        beam.sttd(),
        section.integer("indicators", FddPich.FEWEST_INDICATORS),
        section.integers("paged"),
        section.integers("fixed_indicators"));
  }

  private int onlyCode() {
    List<Integer> codes = section.integers("codes");
    FddChannelRules.distinctCodes(basics, codes);
    if (codes.size() > 1) {
      throw basics.refusal(
          "is " + Limits.withArticle(shape.kind().label()) + ", which has one code",
          "TS 25.211 5.3",
          "remove the others");
    }
    return codes.get(0);
  }

  private Slots slots() {
    return new Slots(
        section.integer("slot_format", 0),
        section.flag("tfci", true),
        CONTROL_POWER.stated(section, basics.power().db()));
  }

  private CommandPattern tpc() {
    return section.has("tpc")
        ? CommandPattern.of(DataKey.bits(section, "tpc"))
        : FddChannel.DOWN_AND_UP;
  }

  private FddPayload payload() {
    if (shape.coded()) {
      return new FddPayload.Coded(transport, section.choice("positions", POSITIONS).orElse(false));
    }
    return Section.isWord(section.value(DataKey.KEY), TEST_MODEL_DATA)
        ? new FddPayload.TestModel()
        : new FddPayload.Uncoded(DataKey.read(section));
  }

  private Dpdchs dpdchs() {
    Dpdchs usual = Dpdchs.of(section.integer("dpdchs", 1));
    return new Dpdchs(
        usual.count(),
        section.integer("sf", usual.sf()),
        section.flag("variable_sf", usual.variableSf()),
        section.number(
            "puncturing_limit", usual.puncturingLimit(), Dpdchs.LEAST_PUNCTURING_LIMIT, 1));
  }

  static void write(FddChannel channel, TomlText out) {
    out.table(TddChannelKeys.HEADER)
        .text("name", channel.name())
        .text("type", KINDS.word(channel.kind()));
    writeCodes(channel, out);
    out.number("scrambling_code", channel.scramblingCode())
        .number("offset_chips", channel.offsetChips());
    PowerKeys.POWER.write(channel.power(), out);
    channel.controlPower().ifPresent(power -> CONTROL_POWER.write(power, out));
    if (channel instanceof SecondaryCpich pilot) {
      out.number("phase_deg", pilot.phaseDegrees());
    } else if (channel instanceof DownlinkChannel) {
      out.flag("sttd", channel.sttd());
    }
    if (!channel.phaseReference().equals(FddChannel.PRIMARY_CPICH)) {
      out.text("phase_reference", channel.phaseReference());
    }
    if (channel instanceof PayloadChannel carrier && !carrier.slots().tfci()) {
      out.flag("tfci", false);
    }
    if (!channel.tpc().isEmpty()) {
      out.text("tpc", channel.tpc().toString());
    }
    if (channel instanceof FddPich pich) {
      out.number("indicators", pich.indicators())
          .integers("paged", pich.paged())
          .integers("fixed_indicators", pich.fixed());
    } else if (channel instanceof FddAich aich) {
      FddAichKeys.write(aich, out);
    } else if (channel instanceof FddPrach prach) {
      FddPrachKeys.write(prach, out);
      prach.message().ifPresent(any -> writePayload(prach, out));
    } else if (channel instanceof PayloadChannel) {
      writePayload(channel, out);
    }
  }

  private static void writeCodes(FddChannel channel, TomlText out) {
    if (channel instanceof FddUplinkDpch uplink) {
      out.text("direction", TddChannelKeys.DIRECTIONS.word(true))
          .number("dpdchs", uplink.dpdchs().count())
          .number("sf", uplink.dpdchs().sf())
          .flag("variable_sf", uplink.dpdchs().variableSf())
          .number("puncturing_limit", uplink.dpdchs().puncturingLimit())
          .flag("short_code", uplink.shortCode())
          .number("slot_format", uplink.slots().format());
      return;
    }
    if (channel instanceof PayloadChannel carrier) {
      out.number("slot_format", carrier.slots().format());
    } else if (channel instanceof FractionalDpch fractional) {
      out.number("slot_format", fractional.slotFormat());
    }
    if (channel instanceof DownlinkChannel) {
      out.integers("codes", channel.codes());
    }
  }

  private static void writePayload(FddChannel channel, TomlText out) {
    if (channel.payload() instanceof FddPayload.Uncoded uncoded) {
      DataKey.write(uncoded.data(), out);
    } else if (channel.payload() instanceof FddPayload.Coded coded) {
      if (channel instanceof DownlinkChannel) {
        out.text("positions", POSITIONS.word(coded.flexiblePositions()));
      }
      CombinationsKey.write(coded.transport(), out);
      coded.transport().forEach(one -> TransportKeys.write(one, out));
    } else {
      out.text(DataKey.KEY, TEST_MODEL_DATA);
    }
  }
}
