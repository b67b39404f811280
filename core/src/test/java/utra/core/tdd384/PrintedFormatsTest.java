package utra.core.tdd384;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.core.tdd384.AllocationTablesTest.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.tdd.MidambleRules;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.SlotFormat;
import utra.core.tdd.TddSlot.Allocation;
import utra.testing.TddCellBuilder;

/**
 * Slot formats and midamble tables against the printed rows of TS 25.221, where those are at hand.
 */
class PrintedFormatsTest {
  private static final MidambleRules MIDAMBLES = Tdd384Rules.of(Edition.FINAL).midambles();
  private static final String TEXT = "source-documents/ts25221-crs-2000-09.txt";
  private static final String FACT_SHEET = "standard/tdd384.md";

  @Test
  void everyRowOfTheSymbolsInABurst() throws IOException {
    List<int[]> rows =
        numbers(section(TEXT, "Table 1: Number of data symbols", "The support of all three"));
    assertThat(rows).hasSize(5);
    for (int[] row : rows) {
      for (int type = 1; type <= 3; type++) {
        assertThat(SlotFormats.geometry(type).symbols(row[0])).isEqualTo(row[type]);
        assertThat(SlotFormats.geometry(type).slotChips()).isEqualTo(2560);
      }
    }
  }

  @Test
  void everyDownlinkSlotFormat() throws IOException {
    List<int[]> rows = numbers(section(TEXT, "Table 45a:", "Table 54b:"));
    assertThat(rows).hasSize(20);
    for (int[] row : rows) {
      SlotFormat format = SlotFormats.downlink(row[2] == 512 ? 1 : 2, row[1], row[3]);
      int bits = format.dataBits() + format.controlBits();
      assertThat(row)
          .containsExactly(
              format.number(),
              format.sf(),
              format.geometry().midambleChips(),
              format.tfciBits(),
              bits,
              format.dataBits(),
              format.data1Bits());
      assertThat(format.data2Bits()).isEqualTo(row[6]);
    }
  }

  /** The first 60 rows still show the numbers from before CR 026, which counts them in order. */
  @Test
  void everyUplinkSlotFormat() throws IOException {
    List<int[]> rows = numbers(section(TEXT, "Table 54b:", "5.2.3 Training sequences"));
    assertThat(rows).hasSize(90);
    for (int number = 0; number < 90; number++) {
      int[] row = rows.get(number);
      if (number == 59) {
        assertThat(row[7]).as("the misprint").isEqualTo(4282);
        row[7] = row[8] + row[9];
      }
      int type = row[3] == 192 ? 3 : row[2] == 512 ? 1 : 2;
      SlotFormat format =
          SlotFormats.uplink(type, row[1], row[4], row[5] > 0, EditionRules.of(Edition.YEAR_2000));
      assertThat(format.number()).isEqualTo(number < 60 ? number : row[0]);
      assertThat(Arrays.copyOfRange(row, 1, 10))
          .containsExactly(
              format.sf(),
              format.geometry().midambleChips(),
              format.geometry().guardChips(),
              format.tfciBits(),
              format.tpcBits(),
              format.dataBits() + format.controlBits(),
              format.dataBits(),
              format.data1Bits(),
              format.data2Bits());
    }
  }

  /** TS 25.142 A.2.1 punctures the uplink's 402 DTCH bits by 10 %, beside 90 of the DCCH. */
  @Test
  void theFinalUplinkFormatFitsItsReferenceChannel() {
    SlotFormat format = SlotFormats.uplink(1, 8, 16, true, EditionRules.of(Edition.FINAL));
    assertThat(format.dataBits() - 90).isEqualTo(Math.round(402 * 0.9f));
  }

  @Test
  void everyRowOfTable8() throws IOException {
    List<int[]> rows =
        numbers(
            section(TEXT, "Table 8: Number", "As shown in figure 16")
                .replaceAll("Burst Type |\\$N_\\{PI}=|\\$", ""));
    assertThat(rows).hasSize(2);
    for (int[] row : rows) {
      int burstBits = SlotFormats.downlink(row[0], 16, 0).dataBits();
      for (int column = 1; column <= 3; column++) {
        for (Edition edition : Edition.values()) {
          assertThat(
                  EditionRules.of(edition)
                      .pichProcessor(burstBits, 1 << column)
                      .indicatorsPerFrame())
              .isEqualTo(row[column]);
        }
      }
    }
  }

  /** Some rows end in a stray column of 0, which is not looked at. */
  @ParameterizedTest
  @CsvSource({
    "B.1 Mapping, B.2 Mapping, 16, false", "B.2 Mapping, B.3 Mapping, 8, false",
    "B.3 Mapping, B.4 Mapping, 16, true", "B.4 Mapping, B.5 Mapping, 8, true",
    "B.5 Mapping, B.6 Mapping, 6, false", "B.6 Mapping, Annex **BC**, 3, false"
  })
  void everyRowOfAnnexB(String from, String to, int k, boolean beacon) throws IOException {
    List<Integer> counts = new ArrayList<>();
    for (String line : section(TEXT, from, to).replaceAll("</?u>", "").lines().toList()) {
      if (!line.matches("[01]\t.*")) {
        continue;
      }
      List<String> cells = List.of(line.split("\t"));
      int shift = cells.subList(0, k).lastIndexOf("1") + 1;
      for (String count : cells.get(cells.size() - 1).split("\\D+", 0)) {
        int codes = Integer.parseInt(count);
        counts.add(codes);
        assertThat(MIDAMBLES.common(k, beacon, codes)).isEqualTo(shift);
        List<Integer> expected =
            IntStream.range(0, codes).mapToObj(i -> beacon && i == 0 ? 1 : shift).toList();
        assertThat(midamblesSent(k, beacon, codes)).isEqualTo(expected);
      }
    }
    assertThat(counts).hasSize(16).doesNotHaveDuplicates();
  }

  @Test
  void defaultMidamblesAreTheListedOnes() throws IOException {
    List<String> rows =
        section(FACT_SHEET, "### 2.4", "### 2.5")
            .lines()
            .filter(line -> line.matches("\\| \\d.*"))
            .toList();
    assertThat(rows).hasSize(5);
    for (String row : rows) {
      List<String> cells = List.of(row.substring(2).split(" \\| ?"));
      int k = Integer.parseInt(cells.get(0).replaceAll("\\D", ""));
      for (String cell : cells.subList(1, cells.size())) {
        int sf = cell.split(" ", -1).length;
        assertThat(IntStream.rangeClosed(1, sf).mapToObj(code -> entry(k, sf, code)))
            .containsExactly(cell.split(" "));
      }
    }
  }

  @Test
  void multipliersAreTheListedOnes() throws IOException {
    List<String> rows =
        section(FACT_SHEET, "### 1.6", "### 1.7")
            .lines()
            .filter(line -> line.matches("\\| \\d.*"))
            .toList();
    assertThat(rows).hasSize(5);
    List<String> powersOfJ = List.of("1", "j", "-1", "-j");
    for (String row : rows) {
      List<String> cells = List.of(row.substring(2).split("[ |,]+"));
      int sf = Integer.parseInt(cells.get(0));
      for (int k = 1; k <= sf; k++) {
        assertThat(powersOfJ.get(EditionRules.of(Edition.FINAL).multiplierTurns(sf, k)))
            .isEqualTo(cells.get(k));
        assertThat(EditionRules.of(Edition.YEAR_2000).multiplierTurns(sf, k)).isZero();
      }
    }
  }

  @Test
  void shortMidamblesHaveTheIntermediateShiftsOfCr022() {
    assertThat(IntStream.rangeClosed(1, 6).map(Tdd384.BURST_TYPE_2::midambleOffsetChips))
        .containsExactly(128, 64, 0, 96, 32, 160);
  }

  private static String entry(int k, int sf, int code) {
    OptionalInt midamble = MIDAMBLES.byDefault(k, sf, code);
    return midamble.isEmpty()
        ? "?"
        : midamble.getAsInt() + (MIDAMBLES.isSecondary(k, sf, code) ? "*" : "");
  }

  private static List<Integer> midamblesSent(int k, boolean beacon, int codes) {
    int slot = beacon ? 8 : 1;
    TddCellBuilder cell =
        Cells.cell(
                Cells.down("a", slot, IntStream.rangeClosed(1, codes).toArray())
                    .burstType(k % 3 == 0 ? 2 : 1))
            .sync(new SchSettings(2, 0, 0))
            .slot(Cells.slot(slot).midambles(k).allocation(Allocation.COMMON).build());
    return Cells.layout(cell).bursts(0, slot).stream().map(PlannedBurst::midamble).toList();
  }

  private static List<int[]> numbers(String text) {
    return text.lines()
        .filter(line -> line.matches("\\d+(\t\\d+)+"))
        .map(line -> Arrays.stream(line.split("\t")).mapToInt(Integer::parseInt).toArray())
        .toList();
  }
}
