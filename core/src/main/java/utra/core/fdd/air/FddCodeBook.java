package utra.core.fdd.air;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.code.CodeListings;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Fdd;
import utra.core.fdd.FddSlotFormat;
import utra.core.fdd.SscAllocation;
import utra.core.hsdpa.HsBlockSizes;
import utra.core.hsdpa.HsCodes;
import utra.core.hsdpa.HsModulation;
import utra.core.hsupa.EdchTti;
import utra.core.hsupa.EdpcchWord;
import utra.core.hsupa.EtfciTable;
import utra.dsp.kernel.IqBuffer;

/** The downlink codes of TS 25.213, and the slot formats of TS 25.211. */
public final class FddCodeBook implements CodeBook {
  private static final String SIZES_DOUBT =
      "these sizes are from one implementation, not from the standard's text";

  @Override
  public List<Table> tables(Edition edition, ImportedTables imported) {
    return List.of(
        CodeListings.psc(),
        CodeListings.ssc(1),
        CodeListings.numbered(
            "ssc-allocation",
            "the SSC of each slot, by code group",
            List.of("group", "codes"),
            SscAllocation.CODE_GROUPS,
            FddCodeBook::allocation,
            List.of()),
        CodeListings.ovsf(0, Fdd.MAX_SF, List.of()),
        formats(
            "dpch-formats",
            "slot formats of the downlink DPCH",
            FddSlotFormat.DPCH_FORMATS,
            FddSlotFormat::dpch),
        formats(
            "s-ccpch-formats",
            "slot formats of the S-CCPCH",
            FddSlotFormat.SCCPCH_FORMATS,
            FddSlotFormat::sccpch,
            "the order of the fields is unconfirmed"),
        formats(
            "f-dpch-formats",
            "slot formats of the F-DPCH",
            FddSlotFormat.FDPCH_FORMATS,
            FddSlotFormat::fdpch,
            "these formats are unconfirmed"),
        new Table(
            "hs-dsch-sizes",
            "block sizes of the HS-DSCH, by the number of codes",
            List.of("codes", "index", "qpsk", "16qam", "octet_qpsk", "octet_16qam", "octet_64qam"),
            1,
            HsCodes.MOST,
            FddCodeBook::blockSizes,
            List.of(SIZES_DOUBT)),
        CodeListings.numbered(
            "e-dch-sizes",
            "block sizes of the E-DCH, with 0 for none",
            List.of("etfci", "table0_2ms", "table1_2ms", "table0_10ms", "table1_10ms"),
            EdpcchWord.ETFCIS,
            FddCodeBook::edchSizes,
            List.of(SIZES_DOUBT)),
        CodeListings.numbered(
            "scrambling",
            "primary scrambling codes, a frame of I and of Q",
            List.of("code", "i_hex", "q_hex"),
            DownlinkScrambling.PRIMARY_CODES,
            FddCodeBook::scrambling,
            List.of()));
  }

  private static Table formats(
      String name, String title, int count, IntFunction<FddSlotFormat> format, String... doubts) {
    return CodeListings.numbered(
        name,
        title,
        List.of("format", "sf", "fields"),
        count,
        number -> row(format.apply(number)),
        List.of(doubts));
  }

  private static List<Object> row(FddSlotFormat format) {
    return List.of(
        format.sf(),
        format.fields().stream()
            .map(field -> field.use().name().toLowerCase(Locale.ROOT) + ":" + field.bits())
            .collect(Collectors.joining(" ")));
  }

  private static List<List<Object>> blockSizes(int codes) {
    List<List<Object>> rows = new ArrayList<>();
    for (int index = 0; index < HsBlockSizes.INDICES; index++) {
      List<Object> row = new ArrayList<>(List.of(codes, index));
      for (HsBlockSizes table : HsBlockSizes.values()) {
        for (HsModulation modulation : HsModulation.values()) {
          if (table.has(modulation)) {
            row.add(table.bits(modulation, codes, index));
          }
        }
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<Object> edchSizes(int etfci) {
    List<Object> row = new ArrayList<>();
    for (EdchTti tti : EdchTti.values()) {
      for (int table = 0; table < EtfciTable.TABLES; table++) {
        row.add(new EtfciTable(tti, table).blockBits(etfci).orElse(0));
      }
    }
    return row;
  }

  private static List<Object> allocation(int group) {
    return List.of(
        IntStream.range(0, Fdd.SLOTS_PER_FRAME)
            .mapToObj(slot -> Integer.toString(SscAllocation.code(group, slot) + 1))
            .collect(Collectors.joining(" ")));
  }

  private static List<Object> scrambling(int code) {
    IqBuffer chips = new IqBuffer(Fdd.CHIPS_PER_FRAME);
    DownlinkScrambling.primary(code, 0, chips.length(), chips, 0);
    return List.of(CodeListings.hex(chips.re), CodeListings.hex(chips.im));
  }
}
