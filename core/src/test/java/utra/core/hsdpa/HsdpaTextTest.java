package utra.core.hsdpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.testing.PlainEncoder.bits;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.coding.ChannelCodes;
import utra.core.fdd.air.FddCodeBook;
import utra.core.hsdpa.HsScchMessage.Allocation;
import utra.dsp.kernel.Kernels;
import utra.testing.PlainHsdpa;
import utra.testing.PlainHsdpa.CodeSet;

/** The chains against encoders that follow the standard's text, and against known answers. */
class HsdpaTextTest {
  /** A quarter of the soft buffers have no limit, and a quarter hold hardly any parity. */
  @Property(tries = 60, seed = "25212")
  void theHsDschIsCodedAsTheTextSaysInEveryVersion(@ForAll long seed) {
    Random random = new Random(seed);
    HsModulation modulation = HsModulation.values()[random.nextInt(3)];
    HsBlockSizes table =
        modulation == HsModulation.QAM64 || random.nextBoolean()
            ? HsBlockSizes.OCTET_ALIGNED
            : HsBlockSizes.BIT_ALIGNED;
    int codes = 1 + random.nextInt(1 + random.nextInt(15));
    int blockBits = table.bits(modulation, codes, random.nextInt(63));
    int systematic = HsDschFormat.codedBits(blockBits) / 3;
    int softBits =
        switch (random.nextInt(4)) {
          case 0 -> HsDschFormat.NO_FIRST_STAGE;
          case 1 -> systematic + random.nextInt(4);
          default -> systematic + random.nextInt(2 * systematic);
        };
    assertAsTheText(new HsDschFormat(blockBits, modulation, codes, softBits), random);
  }

  /** The H-Sets, the extreme sizes, a size just over one code block, and an exact fit. */
  @ParameterizedTest
  @CsvSource({
    "3202, QPSK, 5, 9600",
    "3202, QPSK, 5, 7200",
    "4664, QAM16, 4, 9600",
    "9377, QAM16, 8, 19200",
    "26504, QAM64, 15, 43200",
    "42192, QAM64, 15, 999999",
    "120, QPSK, 1, 999999",
    "5101, QPSK, 10, 999999",
    "3202, QPSK, 5, 4800",
    "3202, QPSK, 5, 4799",
    "137, QPSK, 1, 166"
  })
  void soAreTheFormatsAtItsEdges(int blockBits, HsModulation modulation, int codes, int softBits) {
    assertAsTheText(new HsDschFormat(blockBits, modulation, codes, softBits), new Random(codes));
  }

  @Property(tries = 500, seed = "46")
  void theHsScchIsCodedAsTheTextSays(
      @ForAll @IntRange(max = 0xFFFF) int hRnti,
      @ForAll HsModulation modulation,
      @ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(15);
    int first = 1 + random.nextInt(16 - count);
    boolean configured = modulation == HsModulation.QAM64 || random.nextBoolean();
    HsScchMessage message =
        new HsScchMessage(
            new Allocation(new HsCodes(first, count), modulation).part1(configured),
            random.nextInt(64),
            random.nextInt(8),
            random.nextInt(8),
            random.nextInt(2));
    byte[] sent = new byte[120];
    new HsScchCodec(hRnti, new ChannelCodes(Kernels.scalar())).encode(message.word(), sent, 0);
    String x1 = PlainHsdpa.part1(new CodeSet(first, count, modulation.bitsPerSymbol()), configured);
    String x2 =
        PlainHsdpa.part2(message.sizeIndex(), message.process(), message.xrv(), message.newData());
    assertThat(bits(sent)).isEqualTo(PlainHsdpa.hsScch(x1, x2, hRnti));
  }

  @ParameterizedTest
  @EnumSource
  void everySymbolHasThePrintedLevels(HsModulation modulation) {
    int rows = modulation.bitsPerSymbol();
    byte[] words = new byte[rows << rows];
    for (int i = 0; i < words.length; i++) {
      words[i] = (byte) (i / rows >> i % rows & 1);
    }
    float[] levels = new float[2 << rows];
    modulation.map(words, 0, 1 << rows, levels, 0);
    double[] printed = PlainHsdpa.levels(bits(words), rows);
    for (int i = 0; i < levels.length; i++) {
      assertThat((double) levels[i]).isCloseTo(printed[i], within(6e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"3202, QPSK, 5, 9690, 4800", "4664, QAM16, 4, 14076, 7680"})
  void hSet1HasItsKnownSizes(int block, HsModulation modulation, int codes, int coded, int sent) {
    HsDschFormat format = new HsDschFormat(block, modulation, codes, 9600);
    assertThat(List.of(format.codedBits(), format.sentBits())).containsExactly(coded, sent);
    List<Integer> plain = PlainHsdpa.coded(new byte[block]);
    assertThat(plain).hasSize(coded);
    assertThat(PlainHsdpa.buffered(plain, 9600).stream().mapToInt(List::size).sum())
        .isEqualTo(9600);
  }

  @ParameterizedTest
  @CsvSource({
    "BIT_ALIGNED, QPSK, 1, 0, 137", "BIT_ALIGNED, QAM16, 1, 0, 605",
    "BIT_ALIGNED, QAM16, 15, 62, 27952", "OCTET_ALIGNED, QPSK, 1, 0, 120",
    "OCTET_ALIGNED, QAM64, 15, 52, 35280", "OCTET_ALIGNED, QAM64, 15, 62, 42192",
    "BIT_ALIGNED, QPSK, 5, 41, 3202", "BIT_ALIGNED, QAM16, 4, 36, 4664",
    "BIT_ALIGNED, QPSK, 10, 41, 6438", "BIT_ALIGNED, QAM16, 8, 36, 9377",
    "OCTET_ALIGNED, QAM64, 15, 36, 26504"
  })
  void theTablesHaveTheKnownSizes(
      HsBlockSizes table, HsModulation modulation, int codes, int index, int bits) {
    assertThat(table.bits(modulation, codes, index)).isEqualTo(bits);
    assertThat(table.index(modulation, codes, bits)).hasValue(index);
  }

  @Test
  void theListingHasEachTableUnderItsTitle() {
    CodeBook.Table sizes =
        new FddCodeBook()
            .tables(Edition.FINAL, ImportedTables.NONE).stream()
                .filter(table -> table.name().equals("hs-dsch-sizes"))
                .findFirst()
                .orElseThrow();
    List<Object> last = sizes.rows().apply(15).get(62);
    assertThat(last).hasSameSizeAs(sizes.columns()).startsWith(15, 62);
    assertThat(last.get(sizes.columns().indexOf("16qam"))).isEqualTo(27952);
    assertThat(last.get(sizes.columns().indexOf("octet_64qam"))).isEqualTo(42192);
  }

  @Test
  void theKnownGrantHasItsFields() {
    String known = "0001111 1 101010 101 110 1".replace(" ", "");
    int part1 = new Allocation(new HsCodes(1, 15), HsModulation.QAM16).part1(false);
    assertThat(HsScchMessage.word(part1, 42, 5, 6, 1)).isEqualTo(Integer.parseInt(known, 2));
    assertThat(PlainHsdpa.part1(new CodeSet(1, 15, 4), false) + PlainHsdpa.part2(42, 5, 6, 1))
        .isEqualTo(known);
  }

  @Test
  void thePlainCollectionGivesTheKnownAnswer() {
    List<List<Integer>> streams =
        List.of(List.of(1, 2, 3, 4, 5), List.of(11, 12, 13), List.of(21, 22, 23, 24));
    assertThat(PlainHsdpa.collected(streams, 4))
        .containsExactly(1, 2, 21, 11, 3, 4, 22, 12, 5, 23, 13, 24);
  }

  private static void assertAsTheText(HsDschFormat format, Random random) {
    byte[] block = new byte[format.blockBits()];
    for (int i = 0; i < block.length; i++) {
      block[i] = (byte) random.nextInt(2);
    }
    HsDschEncoder encoder = new HsDschEncoder();
    byte[] coded = new byte[format.codedBits()];
    encoder.code(block, block.length, coded);
    List<Integer> plain = PlainHsdpa.coded(block);
    assertThat(bits(coded)).as("%s", format).isEqualTo(plain);
    List<List<Integer>> buffered = PlainHsdpa.buffered(plain, format.softBits());
    CodeSet set = new CodeSet(1, format.codes(), format.modulation().bitsPerSymbol());
    byte[] sent = new byte[format.codeBits()];
    for (int xrv = 0; xrv < 8; xrv++) {
      List<Integer> matched = PlainHsdpa.matched(buffered, set, xrv);
      assertThat(bits(encoder.matched(format, xrv, coded)))
          .as("%s, Xrv %d", format, xrv)
          .isEqualTo(matched);
      for (int code = 0; code < format.codes(); code++) {
        encoder.send(format, xrv, coded, code, sent, 0);
        assertThat(bits(sent))
            .as("%s, Xrv %d, code %d", format, xrv, code)
            .isEqualTo(PlainHsdpa.onAir(matched, set, xrv, code));
      }
    }
  }
}
