package utra.io.cellfile;

import java.util.List;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.plan.CommandPattern;
import utra.core.plan.TransportChannel;
import utra.core.tdd.ChannelRules;
import utra.core.tdd.Clause;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Commands;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddChannel.Paging;
import utra.core.tdd.TddChannel.Payload;
import utra.core.tdd.TddChannel.Resources;
import utra.core.tdd.TddRules;

/** The keys of a TDD channel. */
final class TddChannelKeys {

  private static final Choices<Boolean> INTERLEAVING = Choices.of("frame", "slot");
  private static final Choices<Kind> KINDS = Choices.of(Kind.values());
  private static final Choices<Modulation> MODULATIONS =
      new Choices<>(List.of(Modulation.values()), Modulation::id);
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
              ChannelKeys.FRAME_KEYS,
              Tdd384Keys.CHANNEL_KEYS,
              Tdd128Keys.CHANNEL_KEYS,
              TddCodeKeys.KEYS,
              PowerKeys.POWER.keys(),
              List.of(DataKey.KEY, CombinationsKey.KEY),
              CODING_KEYS,
              TddBeamKeys.KEYS,
              TddRecipientKeys.KEYS,
              PICH_KEYS)
          .flatMap(List::stream)
          .toList();

  private TddChannelKeys() {}

  static TddChannel read(Section section, Names names, TddCell cell, TddKeys option) {
    section.allow(KEYS);
    // From here on, the other option's keys are absent, and so read as their defaults.
    option.refuseOtherOptionsKeys(section);
    TddRules rules = option.rules;
    Kind kind = section.choice("type", KINDS).orElse(Kind.DPCH);
    List<TransportChannel> transport =
        TransportKeys.readAll(
            section,
            kind.carried().stream().findFirst().orElse(TransportChannel.Kind.FACH),
            kind == Kind.P_CCPCH
                ? rules.beacon().bch().coding()
                : TransportChannel.Coding.CONVOLUTIONAL_HALF);
    section.refuseUnless(kind == Kind.PICH, PICH_KEYS, "a channel of type \"pich\"");
    section.refuseUnless(kind == Kind.PDSCH, TddRecipientKeys.KEYS, "a channel of type \"pdsch\"");
    section.refuseUnless(kind == Kind.PRACH, PRACH_KEYS, "a channel of type \"prach\"");
    section.refuseUnless(
        !transport.isEmpty(), CODING_KEYS, "a channel with " + TransportKeys.HEADER);
    section.refuseUnless(
        transport.isEmpty() && kind != Kind.PICH,
        List.of(DataKey.KEY),
        "an uncoded channel, or a " + TransportKeys.HEADER);
    String name = names.take(section, KINDS.word(kind));
    List<TddChannel.Code> usual =
        kind == Kind.P_CCPCH ? rules.beacon().codesIn(cell.pccpchSlot()) : List.of();
    Resources resources =
        new Resources(
            name,
            TddCodeKeys.read(section, usual, section.integer("tfci_bits", 0) > 0),
            section.integer("burst_type", option.usualBurstType(kind)),
            PowerKeys.POWER.stated(section, cell.referencePower().db()),
            ChannelKeys.frames(section),
            TddBeamKeys.read(section),
            section.origin());
    return ofKind(kind, resources, transport, section, rules);
  }

  private static TddChannel ofKind(
      Kind kind,
      Resources resources,
      List<TransportChannel> transport,
      Section section,
      TddRules rules) {
    int tfciBits = section.integer("tfci_bits", 0);
    Payload payload = payload(section, transport);
    boolean uplink =
        section.choice("direction", ChannelKeys.DIRECTIONS).orElse(kind.isUplinkOnly());
    boolean needsTpc = uplink && (kind == Kind.DPCH || (kind == Kind.PUSCH && tfciBits > 0));
    Commands commands =
        new Commands(
            tpc(section, needsTpc),
            ss(section, resources.name()),
            section.flag("repeat_commands", false));
    Modulation modulation = section.choice("modulation", MODULATIONS).orElse(Modulation.QPSK);
    boolean variableSf = section.flag("variable_sf", false);
    TddChannel channel =
        switch (kind) {
          case P_CCPCH -> new TddChannel.Pccpch(resources, payload);
          case S_CCPCH -> new TddChannel.Sccpch(resources, payload, modulation, tfciBits);
          case PICH -> new TddChannel.Pich(resources, paging(section));
          case DPCH ->
              new TddChannel.Dpch(
                  resources, payload, modulation, tfciBits, commands, uplink, variableSf);
          case PDSCH ->
              new TddChannel.Pdsch(
                  resources,
                  payload,
                  modulation,
                  tfciBits,
                  commands,
                  TddRecipientKeys.read(section));
          case PUSCH ->
              new TddChannel.Pusch(resources, payload, modulation, tfciBits, commands, variableSf);
          case PRACH -> new TddChannel.Prach(resources, payload, randomAccess(section));
        };
    // A kind that lacks a setting does not give back what the file states.
    String isA = "is a " + kind.label() + ", which ";
    String common = rules.clause(Clause.COMMON_CHANNELS);
    if (channel.uplink() != uplink) {
      String only = ChannelKeys.DIRECTIONS.word(channel.uplink());
      throw resources.refusal(
          isA + "only the " + only + " has", common, "make it " + only + ", or use a DPCH");
    } else if (channel.tfciBits() != tfciBits) {
      throw resources.refusal(
          isA + "has no TFCI",
          kind == Kind.PRACH ? rules.clause(Clause.PRACH_BURST) : common,
          "remove the TFCI");
    } else if (channel.variableSf() != variableSf) {
      throw ChannelRules.fixedSf(resources, rules);
    } else if (!channel.commands().equals(commands)) {
      throw rules.noCommands(resources);
    } else if (channel.modulation() != modulation) {
      throw resources.refusal(isA + "has QPSK", common, "remove its modulation");
    } else if (!channel.transport().equals(transport)) {
      Limits.carried(transport, kind.label(), List.of(), rules.clause(Clause.TRANSPORT_MAPPING));
    }
    return channel;
  }

  private static Payload payload(Section section, List<TransportChannel> transport) {
    return transport.isEmpty()
        ? new Payload.Uncoded(DataKey.read(section))
        : new Payload.Coded(
            transport,
            section.number("puncturing_limit", Payload.Coded.LEAST_PUNCTURING_LIMIT, 0, 1),
            section.choice("interleaving", INTERLEAVING).orElse(false),
            section.flag("fewer_codes", false));
  }

  /** Up and down in turn leave the other end's power where it is. */
  private static CommandPattern tpc(Section section, boolean needed) {
    if (section.has("tpc")) {
      return CommandPattern.of("".equals(section.value("tpc")) ? "" : DataKey.bits(section, "tpc"));
    }
    return CommandPattern.of(needed ? "10" : "");
  }

  private static CommandPattern ss(Section section, String name) {
    String ss = section.text("ss", "");
    if (!ss.matches("[01-]*")) {
      throw section
          .origin()
          .refusal(
              "the SS commands of " + name + " are not all 0, 1 or -",
              "",
              "write 1 for up, 0 for down and - to hold");
    }
    return CommandPattern.of(ss);
  }

  private static TddChannel.RandomAccess randomAccess(Section section) {
    return new TddChannel.RandomAccess(
        section.flag("odd_shifts_only", false), section.flag("inverted_code", false));
  }

  static void write(TddChannel channel, TddChannel sent, TddKeys option, TomlText out) {
    out.table(ChannelKeys.HEADER)
        .text("name", channel.name())
        .text("type", KINDS.word(channel.kind()))
        .text("direction", ChannelKeys.DIRECTIONS.word(channel.uplink()));
    option.writeOwn(channel, out);
    TddCodeKeys.write(channel.codes(), channel.tfciBits() > 0, out);
    if (channel.tfciBits() > 0) {
      out.number("tfci_bits", channel.tfciBits());
    }
    channel.power().ifPresent(power -> PowerKeys.POWER.write(power, out));
    ChannelKeys.writeFrames(channel.frames(), out);
    channel.beam().ifPresent(beam -> TddBeamKeys.write(beam, out));
    TddRecipientKeys.write(channel.recipients(), out);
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
