package utra.io.cellfile;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.coding.Bch;
import utra.core.plan.DataSource;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.TransportChannel.Kind;
import utra.core.plan.TransportFormat;

/** The keys of a transport channel, which all modes share. */
final class TransportKeys {
  static final String HEADER = "[[cell.channel.transport]]";

  private static final int FRAME_MS = 10;
  private static final List<String> KEYS =
      List.of(
          "name",
          "type",
          "tti_ms",
          "block_bits",
          "blocks",
          "crc_bits",
          "coding",
          "rate_matching",
          DataKey.KEY);
  private static final Choices<Kind> KINDS = Choices.of(Kind.values());
  private static final List<Integer> TTIS_MS = List.of(5, 10, 20, 40, 80);
  private static final Choices<Coding> CODINGS =
      new Choices<>(
          List.of(Coding.values()),
          coding ->
              switch (coding) {
                case NONE -> "none";
                case CONVOLUTIONAL_HALF -> "conv-1/2";
                case CONVOLUTIONAL_THIRD -> "conv-1/3";
                case TURBO -> "turbo";
              });

  private TransportKeys() {}

  /** {@code usual} is what the physical channel carries unless the file says otherwise. */
  static List<TransportChannel> readAll(Section channel, Kind usual) {
    return readAll(channel, usual, Coding.CONVOLUTIONAL_HALF);
  }

  static List<TransportChannel> readAll(Section channel, Kind usual, Coding usualCoding) {
    List<Section> sections = channel.channels("transport", HEADER);
    Names names = new Names(sections);
    return CombinationsKey.read(
        channel,
        sections.stream().map(section -> read(section, usual, usualCoding, names)).toList());
  }

  private static TransportChannel read(
      Section section, Kind usual, Coding usualCoding, Names names) {
    section.allow(KEYS);
    Kind kind = section.choice("type", KINDS).orElse(usual);
    if (kind != Kind.BCH) {
      section.require("block_bits", "244");
    }
    List<TransportFormat> schedule = schedule(section);
    int ttiMs = section.integer("tti_ms", kind == Kind.RACH ? FRAME_MS : 2 * FRAME_MS);
    if (!TTIS_MS.contains(ttiMs)) {
      throw section.refusal(
          "tti_ms",
          "is no TTI (TS 25.222 4.2)",
          "give 10, 20, 40 or 80, or 5 on a PRACH at 1.28 Mcps");
    }
    return new TransportChannel(
        names.take(section, KINDS.word(kind)),
        kind,
        ttiMs,
        schedule,
        section.integer("crc_bits", 16),
        section.choice("coding", CODINGS).orElse(usualCoding),
        section.integer("rate_matching", 256),
        kind == Kind.BCH && !section.has(DataKey.KEY)
            ? DataSource.SystemInformation.PENDING
            : DataKey.read(section),
        TransportChannel.Listed.NONE,
        section.origin());
  }

  /** Two lists go side by side, and a lone number goes with each of the other's. */
  private static List<TransportFormat> schedule(Section section) {
    List<Integer> blocks = section.has("blocks") ? section.integers("blocks") : List.of(1);
    if (blocks.isEmpty()) {
      throw section.refusal("blocks", "is empty", "give the blocks of each TTI, as in [1, 0]");
    }
    List<Integer> bits =
        section.value("block_bits") instanceof List
            ? section.integers("block_bits")
            : List.of(section.integer("block_bits", Bch.BLOCK_BITS));
    if (bits.isEmpty() || (bits.size() > 1 && blocks.size() > 1 && bits.size() != blocks.size())) {
      throw section.refusal(
          "block_bits",
          "has " + bits.size() + " sizes, and 'blocks' has a list of " + blocks.size(),
          "give one size, or one for each number of blocks");
    }
    return IntStream.range(0, Math.max(blocks.size(), bits.size()))
        .mapToObj(
            i -> new TransportFormat(blocks.get(i % blocks.size()), bits.get(i % bits.size())))
        .toList();
  }

  static void write(TransportChannel channel, TomlText out) {
    List<TransportFormat> schedule = channel.schedule();
    List<Integer> bits = schedule.stream().map(TransportFormat::blockBits).toList();
    out.table(HEADER)
        .text("name", channel.name())
        .text("type", KINDS.word(channel.kind()))
        .number("tti_ms", channel.ttiMs())
        .raw(
            "block_bits",
            CombinationsKey.hasOneSize(schedule) ? bits.get(0).toString() : TomlText.list(bits))
        .integers("blocks", schedule.stream().map(TransportFormat::blocks).toList())
        .number("crc_bits", channel.crcBits())
        .text("coding", CODINGS.word(channel.coding()))
        .number("rate_matching", channel.rateMatching());
    DataKey.write(channel.data(), out);
  }
}
