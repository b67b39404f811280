package utra.io.cellfile;

import java.util.List;
import java.util.Locale;
import utra.core.hsdpa.HsBlockSizes;
import utra.core.hsdpa.HsCodes;
import utra.core.hsdpa.HsDsch;
import utra.core.hsdpa.HsDschFormat;
import utra.core.hsdpa.HsDschRules;
import utra.core.hsdpa.HsModulation;
import utra.core.hsdpa.HsScchMessage.Allocation;
import utra.core.plan.NamedPart;
import utra.core.plan.Origin;
import utra.io.toml.TypedValues;

/** The keys of one UE's HS-DSCH. */
final class FddHsDschKeys {
  static final String KEY = "ue";
  static final String HEADER = "[[cell.channel.ue]]";
  static final String MODULATION = "modulation";

  private static final String H_RNTI = "h_rnti";
  private static final String BLOCK_BITS = "block_bits";
  private static final String SIZE_INDEX = "size_index";
  private static final String SIZE_TABLE = "size_table";
  private static final String CONFIGURED_64QAM = "configured_64qam";
  private static final String SOFT_BITS = "soft_bits";
  private static final String SUBFRAMES = "subframes";
  private static final String PROCESSES = "processes";
  private static final String VERSIONS = "versions";
  private static final String TRANSMISSIONS = "transmissions";
  private static final String HS_SCCH = "hs_scch";
  private static final List<String> KEYS =
      List.of(
          "name",
          H_RNTI,
          FddCommonKeys.CODES,
          MODULATION,
          BLOCK_BITS,
          SIZE_INDEX,
          SIZE_TABLE,
          CONFIGURED_64QAM,
          SOFT_BITS,
          SUBFRAMES,
          PROCESSES,
          VERSIONS,
          TRANSMISSIONS,
          HS_SCCH,
          DataKey.KEY);

  /** Enough for a UE that has every subframe. */
  private static final int USUAL_PROCESSES = 6;

  private static final Choices<HsModulation> MODULATIONS =
      new Choices<>(List.of(HsModulation.values()), HsModulation::id);
  private static final Choices<HsBlockSizes> TABLES = Choices.of(HsBlockSizes.values());

  private record Title(String name, Origin origin) implements NamedPart {}

  private FddHsDschKeys() {}

  /** A UE that states no codes has all of its channel's. */
  static List<HsDsch> readAll(Section channel, List<Integer> codes) {
    List<Section> sections = channel.channels(KEY, HEADER);
    Names names = new Names(sections);
    return sections.stream()
        .map(section -> read(section, names.take(section, HsDsch.USUAL_NAME), codes))
        .toList();
  }

  static HsModulation modulation(Section section) {
    return section.choice(MODULATION, MODULATIONS).orElse(HsModulation.QPSK);
  }

  static void write(HsDsch channel, TomlText out) {
    HsDsch.Ue ue = channel.ue();
    HsDschFormat format = channel.format();
    out.table(HEADER)
        .text("name", channel.name())
        .raw(H_RNTI, String.format(Locale.ROOT, "0x%04X", ue.hRnti()))
        .integers(FddCommonKeys.CODES, channel.codes().list())
        .text(MODULATION, format.modulation().id())
        .number(BLOCK_BITS, format.blockBits())
        .text(SIZE_TABLE, TABLES.word(ue.table()))
        .flag(CONFIGURED_64QAM, ue.configuredFor64Qam());
    if (format.softBits() != HsDschFormat.NO_FIRST_STAGE) {
      out.number(SOFT_BITS, format.softBits());
    }
    out.text(SUBFRAMES, channel.harq().subframes())
        .number(PROCESSES, channel.harq().processes())
        .raw(VERSIONS, TomlText.list(channel.harq().versions()))
        .number(TRANSMISSIONS, channel.harq().transmissions());
    if (!ue.hsScchs().isEmpty()) {
      out.raw(HS_SCCH, TomlText.list(ue.hsScchs().stream().map(TomlText::quoted).toList()));
    }
    DataKey.write(channel.data(), out);
  }

  private static HsDsch read(Section section, String name, List<Integer> ofChannel) {
    section.allow(KEYS);
    Title title = new Title(name, section.origin());
    HsCodes codes =
        HsDschRules.codes(
            title,
            section.has(FddCommonKeys.CODES) ? section.integers(FddCommonKeys.CODES) : ofChannel);
    HsModulation modulation = modulation(section);
    HsDsch.Ue ue = ue(section, modulation);
    if (section.has(SIZE_INDEX) && section.has(BLOCK_BITS)) {
      throw section.refusal(SIZE_INDEX, "and 'block_bits' both give the size", "remove one");
    }
    if (!section.has(SIZE_INDEX)) {
      section.require(BLOCK_BITS, "3202, or give its size_index");
    }
    int blockBits =
        section.has(SIZE_INDEX)
            ? HsDschRules.blockBits(
                title,
                ue.table(),
                new Allocation(codes, modulation),
                section.integer(SIZE_INDEX, 0))
            : section.integer(BLOCK_BITS, 0);
    int softBits = section.integer(SOFT_BITS, HsDschFormat.NO_FIRST_STAGE);
    return new HsDsch(
        name,
        ue,
        codes.first(),
        new HsDschFormat(blockBits, modulation, codes.count(), softBits),
        harq(section),
        DataKey.read(section),
        section.origin());
  }

  private static HsDsch.Ue ue(Section section, HsModulation modulation) {
    section.require(H_RNTI, "0xAAAA");
    boolean configured = section.flag(CONFIGURED_64QAM, modulation == HsModulation.QAM64);
    HsBlockSizes usualTable =
        configured || modulation == HsModulation.QAM64
            ? HsBlockSizes.OCTET_ALIGNED
            : HsBlockSizes.BIT_ALIGNED;
    return new HsDsch.Ue(
        section.integer(H_RNTI, 0),
        section.choice(SIZE_TABLE, TABLES).orElse(usualTable),
        configured,
        section.items(HS_SCCH).stream().map(item -> hsScch(section, item)).toList());
  }

  private static String hsScch(Section section, Object item) {
    if (item instanceof String || item instanceof Long) {
      return TypedValues.plain(item.toString());
    }
    throw section.misfit(HS_SCCH, item, "the names of HS-SCCHs, as in [\"hs-scch\"]");
  }

  private static HsDsch.Harq harq(Section section) {
    List<Integer> versions = section.has(VERSIONS) ? section.integers(VERSIONS) : List.of(0);
    return new HsDsch.Harq(
        section.has(SUBFRAMES) ? DataKey.bits(section, SUBFRAMES) : "1",
        section.integer(PROCESSES, USUAL_PROCESSES),
        versions,
        section.integer(TRANSMISSIONS, versions.size()));
  }
}
