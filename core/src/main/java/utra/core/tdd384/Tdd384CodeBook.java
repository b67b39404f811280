package utra.core.tdd384;

import static utra.core.code.CodeListings.numbered;
import static utra.core.tdd.TddListings.byCell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.code.CodeListings;
import utra.core.tdd.CellParameter;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.SlotFormat;
import utra.core.tdd.TddListings;

/** The codes and tables of TS 25.221 and TS 25.223, from the rules that the transmitter uses. */
public final class Tdd384CodeBook implements CodeBook {
  private static final List<Integer> MIDAMBLE_COUNTS = List.of(3, 4, 6, 8, 16);
  private static final List<Integer> TFCI_BITS = List.of(0, 4, 8, 16, 32);
  private static final List<String> TURNS = List.of("", "j", "-", "-j");
  private static final List<String> NONE = List.of();
  private static final String DEFAULTS_DOUBT =
      "the default midambles are unconfirmed, and those of K = 3 and 6 are a guess";

  @Override
  public List<Table> tables(Edition edition, ImportedTables imported) {
    EditionRules rules = EditionRules.of(edition);
    List<String> doubt = rules.doubts();
    List<Table> tables = new ArrayList<>();
    tables.add(CodeListings.psc());
    tables.add(CodeListings.ssc(0));
    tables.add(
        new Table(
            "ssc-allocation",
            "the SSCs of each code group, in Cases 1 and 2",
            List.of("group", "sch_case", "slot", "sfn_odd", "sfn_even", "t_offset_chips"),
            0,
            CellParameter.CODE_GROUPS - 1,
            group -> allocation(rules, group),
            doubt));
    if (rules.hasSchCase3()) {
      tables.add(
          new Table(
              "ssc-case3",
              "the same in the withdrawn Case 3",
              List.of("group", "sch_bits", "slot", "sfn_odd", "sfn_even"),
              0,
              CellParameter.CODE_GROUPS - 1,
              group -> case3(rules, group),
              NONE));
    }
    tables.add(TddListings.ovsf());
    tables.add(TddListings.scrambling());
    tables.add(
        byCell(
            "long-midambles",
            "basic midambles of burst types 1 and 3",
            LongMidambles::basicCode,
            NONE));
    tables.add(
        byCell(
            "short-midambles",
            "basic midambles of burst type 2",
            cell -> ShortMidambles.basicCode(cell, imported),
            ShortMidambles.standInWarning(imported).stream().toList()));
    MidambleRules midambles = Tdd384Rules.of(edition).midambles();
    tables.add(TddListings.defaultMidambles(midambles, MIDAMBLE_COUNTS, DEFAULTS_DOUBT));
    tables.add(
        TddListings.commonMidambles(
            List.of("k", "slot", "midambles"), MIDAMBLE_COUNTS, k -> common(midambles, k), NONE));
    tables.add(formats("downlink", downlinkFormats(), NONE));
    tables.add(formats("uplink", uplinkFormats(rules), doubt));
    return tables;
  }

  @Override
  public Optional<Missing> missing() {
    return Optional.of(ShortMidambles.TABLE);
  }

  private static List<List<Object>> allocation(EditionRules rules, int group) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < 3; row++) {
      int schCase = row == 0 ? 1 : 2;
      boolean second = row == 2;
      rows.add(
          List.of(
              group,
              schCase,
              second ? "k+8" : "k",
              text(rules.schWord(schCase, group, true, second)),
              text(rules.schWord(schCase, group, false, second)),
              rules.tOffsetChips(group)));
    }
    return rows;
  }

  private static List<List<Object>> case3(EditionRules rules, int group) {
    List<List<Object>> rows = new ArrayList<>();
    for (int bits = 0; bits < 8; bits++) {
      for (boolean second : List.of(false, true)) {
        rows.add(
            List.of(
                group,
                bits,
                second ? "k+8" : "k",
                text(rules.schWordCase3(group, true, second, bits)),
                text(rules.schWordCase3(group, false, second, bits))));
      }
    }
    return rows;
  }

  private static String text(SchWord word) {
    return word.codes().stream()
        .map(ssc -> TURNS.get(ssc.quarterTurns()) + "C" + ssc.code())
        .collect(Collectors.joining(" "));
  }

  /** Annex B has tables of a beacon slot for K = 8 and 16 alone. */
  private static List<List<Object>> common(MidambleRules rules, int k) {
    List<Object> other = List.of(k, "other", TddListings.common(rules, k, false));
    return k < 8
        ? List.of(other)
        : List.of(other, List.of(k, "beacon", TddListings.common(rules, k, true)));
  }

  private static List<SlotFormat> downlinkFormats() {
    List<SlotFormat> formats = new ArrayList<>();
    for (int sf : List.of(16, 1)) {
      for (int burstType : List.of(1, 2)) {
        TFCI_BITS.forEach(bits -> formats.add(SlotFormats.downlink(burstType, sf, bits)));
      }
    }
    return formats;
  }

  private static List<SlotFormat> uplinkFormats(EditionRules rules) {
    List<SlotFormat> formats = new ArrayList<>();
    for (int sf : List.of(16, 8, 4, 2, 1)) {
      for (int burstType : List.of(1, 2, 3)) {
        formats.add(SlotFormats.uplink(burstType, sf, 0, false, rules));
        TFCI_BITS.forEach(
            bits -> formats.add(SlotFormats.uplink(burstType, sf, bits, true, rules)));
      }
    }
    formats.sort(Comparator.comparingInt(SlotFormat::number));
    return formats;
  }

  private static Table formats(String direction, List<SlotFormat> formats, List<String> warnings) {
    return numbered(
        direction + "-formats",
        "slot formats of the " + direction,
        List.of(
            "format",
            "sf",
            "midamble_chips",
            "guard_chips",
            "tfci_bits",
            "tpc_bits",
            "data_bits",
            "data1_bits",
            "data2_bits"),
        formats.size(),
        number -> row(formats.get(number)),
        warnings);
  }

  private static List<Object> row(SlotFormat format) {
    return List.of(
        format.sf(),
        format.geometry().midambleChips(),
        format.geometry().guardChips(),
        format.tfciBits(),
        format.tpcBits(),
        format.dataBits(),
        format.data1Bits(),
        format.data2Bits());
  }
}
