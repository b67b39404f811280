package utra.io.cellfile;

import java.util.List;
import java.util.stream.Stream;
import utra.core.plan.CommandPattern;
import utra.core.plan.FramePattern;
import utra.core.plan.TransportChannel;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannelBuilder;
import utra.core.tdd.TddRules;

/** The keys of a TDD channel. */
final class TddChannelKeys {
  static final String HEADER = "[[cell.channel]]";
  static final Choices<Boolean> DIRECTIONS = Choices.of("downlink", "uplink");

  static final List<String> FRAME_KEYS = List.of("period_frames", "offset_frames", "length_frames");

  private static final Choices<Boolean> INTERLEAVING = Choices.of("frame", "slot");
  private static final Choices<Kind> KINDS = Choices.of(Kind.values());
  private static final List<String> COMMON_KEYS =
      List.of("name", "type", "direction", "tfci_bits", "tpc", "variable_sf", "transport");
  private static final List<String> CODING_KEYS =
      List.of("puncturing_limit", "interleaving", "fewer_codes");
  private static final List<String> PICH_KEYS =
      List.of("indicator_symbols", "paged", "pch", "gap_frames", "sub_channels");
  private static final List<String> PRACH_KEYS = List.of("odd_shifts_only", "inverted_code");
  private static final List<String> KEYS =
      Stream.of(
              COMMON_KEYS,
              FRAME_KEYS,
              Tdd384Keys.CHANNEL_KEYS,
              Tdd128Keys.CHANNEL_KEYS,
              TddCodeKeys.KEYS,
              PowerKeys.POWER.keys(),
              List.of(DataKey.KEY, CombinationsKey.KEY),
              CODING_KEYS,
              PICH_KEYS,
              PRACH_KEYS)
          .flatMap(List::stream)
          .toList();

  private TddChannelKeys() {}

  static TddChannel read(Section section, Names names, TddCell cell, TddKeys option) {
    section.allow(KEYS);
    option.refuseOtherOptionsKeys(section);
    TddRules rules = option.rules();
    Kind kind = section.choice("type", KINDS).orElse(Kind.DPCH);
    List<TransportChannel> transport =
        TransportKeys.readAll(
            section,
            kind.carried().stream().findFirst().orElse(TransportChannel.Kind.FACH),
            kind == Kind.P_CCPCH
                ? rules.beacon().bch().coding()
                : TransportChannel.Coding.CONVOLUTIONAL_HALF);
    section.refuseUnless(kind == Kind.PICH, PICH_KEYS, "a channel of type \"pich\"");
    section.refuseUnless(kind == Kind.PRACH, PRACH_KEYS, "a channel of type \"prach\"");
    section.refuseUnless(
        !transport.isEmpty(), CODING_KEYS, "a channel with " + TransportKeys.HEADER);
    section.refuseUnless(
        transport.isEmpty() && kind != Kind.PICH,
        List.of(DataKey.KEY),
        "an uncoded channel, or a " + TransportKeys.HEADER);
    String name = names.take(section, KINDS.word(kind));
    int tfciBits = section.integer("tfci_bits", 0);
    List<TddChannel.Code> usual =
        kind == Kind.P_CCPCH ? rules.beacon().codesIn(cell.pccpchSlot()) : List.of();
    TddChannelBuilder channel =
        TddChannel.builder(name, kind)
            .codes(TddCodeKeys.read(section, usual, tfciBits > 0))
            .frames(frames(section))
            .tfciBits(tfciBits)
            .variableSf(section.flag("variable_sf", false))
            .transport(transport)
            .rawData(DataKey.read(section))
            .puncturingLimit(
                section.number("puncturing_limit", Payload.Coded.LEAST_PUNCTURING_LIMIT, 0, 1))
            .interleaveBySlot(section.choice("interleaving", INTERLEAVING).orElse(false))
            .fewerCodes(section.flag("fewer_codes", false))
            .paging(paging(section))
            .origin(section.origin());
    section.choice("direction", DIRECTIONS).ifPresent(channel::uplink);
    PowerKeys.POWER.stated(section, cell.referencePower().db()).ifPresent(channel::power);
    if (section.has("tpc")) {
      channel.tpc(
          CommandPattern.of("".equals(section.value("tpc")) ? "" : DataKey.bits(section, "tpc")));
    }
    option.readOwn(section, name, channel);
    return channel.build(rules);
  }

  /** {@code sent} is the same channel in its paging block, which may add to its combinations. */
  static void write(TddChannel channel, TddChannel sent, TddKeys option, TomlText out) {
    out.table(HEADER)
        .text("name", channel.name())
        .text("type", KINDS.word(channel.kind()))
        .text("direction", DIRECTIONS.word(channel.uplink()));
    option.writeOwn(channel, out);
    TddCodeKeys.write(channel.codes(), channel.tfciBits() > 0, out);
    if (channel.tfciBits() > 0) {
      out.number("tfci_bits", channel.tfciBits());
    }
    channel.power().ifPresent(power -> PowerKeys.POWER.write(power, out));
    writeFrames(channel.frames(), out);
    if (channel.commands().areSent() || (channel.uplink() && channel.kind() == Kind.DPCH)) {
      out.text("tpc", channel.commands().tpc().toString());
    }
    if (channel.variableSf()) {
      out.flag("variable_sf", true);
    }
    if (channel instanceof TddChannel.Pich pich) {
      writePaging(pich.paging(), out);
    } else if (channel instanceof TddChannel.DataChannel data) {
      writePayload(data.payload(), sent.transport(), out);
    }
  }

  private static void writePayload(Payload payload, List<TransportChannel> sent, TomlText out) {
    if (payload instanceof Payload.Coded coded) {
      out.number("puncturing_limit", coded.puncturingLimit())
          .text("interleaving", INTERLEAVING.word(coded.interleaveBySlot()));
      if (coded.fewerCodes()) {
        out.flag("fewer_codes", true);
      }
      CombinationsKey.write(sent, out);
      coded.transport().forEach(transport -> TransportKeys.write(transport, out));
    } else if (payload instanceof Payload.Uncoded uncoded) {
      DataKey.write(uncoded.data(), out);
    }
  }

  static void writeFrames(FramePattern frames, TomlText out) {
    if (!frames.equals(FramePattern.ALWAYS)) {
      out.number("period_frames", frames.period())
          .number("offset_frames", frames.offset())
          .number("length_frames", frames.length());
    }
  }

  static FramePattern frames(Section section) {
    if (section.has("offset_frames") || section.has("length_frames")) {
      section.require("period_frames", "8");
    }
    return new FramePattern(
        section.integer("period_frames", 1),
        section.integer("offset_frames", 0),
        section.integer("length_frames", 1));
  }

  private static Paging paging(Section section) {
    return new Paging(
        section.integer("indicator_symbols", Paging.NOBODY.indicatorSymbols()),
        section.integers("paged"),
        section.text("pch", ""),
        section.integer("gap_frames", Paging.NOBODY.gapFrames()),
        section.integer("sub_channels", Paging.NOBODY.subChannels()));
  }

  private static void writePaging(Paging paging, TomlText out) {
    out.number("indicator_symbols", paging.indicatorSymbols())
        .integers("paged", paging.paged())
        .text("pch", paging.pch())
        .number("gap_frames", paging.gapFrames())
        .number("sub_channels", paging.subChannels());
  }
}
