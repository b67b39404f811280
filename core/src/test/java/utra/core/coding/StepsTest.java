package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.coding.PhysicalLayout.Direction;
import utra.core.coding.PhysicalLayout.Interleaving;
import utra.core.plan.TransportChannel.Coding;

/** The small steps of TS 25.222 4.2, each by itself. */
class StepsTest {
  @ParameterizedTest
  @CsvSource({
    "CONVOLUTIONAL_HALF, 504, 1, 504, 0",
    "CONVOLUTIONAL_THIRD, 505, 2, 253, 1",
    "TURBO, 1, 1, 40, 39",
    "TURBO, 5114, 1, 5114, 0",
    "TURBO, 5115, 2, 2558, 1",
    "TURBO, 0, 0, 0, 0",
    "NONE, 9999, 1, 9999, 0"
  })
  void segmentationAtItsEdges(Coding coding, int bits, int blocks, int size, int filler) {
    assertThat(Segmentation.of(coding, bits)).isEqualTo(new Segmentation(blocks, size, filler));
  }

  @Property(seed = "1", tries = 200)
  void segmentationUsesTheFewestBlocksAndLittleFiller(
      @ForAll @IntRange(min = 40, max = 99_999) int bits) {
    Segmentation segments = Segmentation.of(Coding.TURBO, bits);
    assertThat(segments.codeBlockBits()).isBetween(40, 5114);
    assertThat((segments.codeBlocks() - 1) * 5114).isLessThan(bits);
    assertThat(segments.bits() - bits)
        .isEqualTo(segments.fillerBits())
        .isBetween(0, segments.codeBlocks() - 1);
  }

  @Property(seed = "2", tries = 100)
  void theFramesOfATtiHoldEveryEqualisedBitOnce(
      @ForAll @IntRange(max = 500) int bits, @ForAll @IntRange(max = 3) int log) {
    int frames = 1 << log;
    int each = Equalisation.frameBits(bits, frames);
    assertThat(each * frames - bits).isBetween(0, frames - 1);
    byte[] coded = Bits.of("1".repeat(each * frames));
    Equalisation.pad(coded, bits, frames);
    assertThat(Bits.text(coded)).isEqualTo("1".repeat(bits) + "0".repeat(each * frames - bits));
    assertPermutation(
        IntStream.range(0, frames)
            .mapToObj(n -> FirstInterleaver.sources(each, frames, n))
            .toArray(int[][]::new),
        each * frames);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 01", "4, 0213", "8, 04261537"})
  void theFirstInterleaversColumns(int frames, String columns) {
    for (int n = 0; n < frames; n++) {
      int column = columns.charAt(n) - '0';
      assertThat(FirstInterleaver.sources(2, frames, n)).containsExactly(column, frames + column);
    }
  }

  @Test
  void theSecondInterleaverReadsItsColumnsAndDropsThePadding() {
    assertThat(Arrays.toString(SecondInterleaver.sources(34)).replace(",", ""))
        .isEqualTo(
            "[0 30 20 10 5 15 25 3 33 13 23 8 18 28 1 31 11 21 6 16 26 4 14 24 19 9 29 12 2 32 7 22 27 17]");
  }

  @Test
  void theScramblersFirst64Bits() {
    byte[] bits = new byte[64];
    new BitScrambler(100).scramble(bits, 64);
    assertThat(bits).isEqualTo(Bits.ofHex("80168228DED689E9"));
  }

  @Property(seed = "3", tries = 50)
  void descramblingUndoesScrambling(@ForAll @IntRange(max = 2000) int count) {
    BitScrambler scrambler = new BitScrambler(2000);
    byte[] bits = Bits.random(2000, count);
    scrambler.scramble(bits, count);
    float[] soft = Bits.soft(bits);
    scrambler.descramble(soft, count);
    assertThat(soft).isEqualTo(Bits.soft(Bits.random(2000, count)));
  }

  @Test
  void downlinkCodesTakeABitInTurnAndEvenOnesFillFromTheBack() {
    List<PhysicalCapacity> slot = List.of(code(0, 16, 2), code(0, 16, 4), code(0, 16, 3));
    assertThat(PhysicalMapping.sources(slot, Direction.DOWNLINK))
        .isDeepEqualTo(new int[][] {{0, 3}, {8, 6, 4, 1}, {2, 5, 7}});
  }

  @Test
  void theUplinkCodeOfSmallerSfTakesMoreBitsInATurn() {
    List<PhysicalCapacity> slot = List.of(code(0, 4, 6), code(0, 16, 3));
    assertThat(PhysicalMapping.sources(slot, Direction.UPLINK))
        .isDeepEqualTo(new int[][] {{0, 1, 2, 3, 5, 6}, {8, 7, 4}});
  }

  @Test
  void theSecondInterleaverCoversASlotOrTheFrame() {
    List<PhysicalCapacity> slots = List.of(code(1, 16, 4), code(5, 16, 4));
    assertThat(physicalSide(slots, Direction.DOWNLINK, Interleaving.BY_SLOT))
        .isDeepEqualTo(new int[][] {{0, 3, 1, 2}, {4, 7, 5, 6}});
    assertThat(physicalSide(slots, Direction.DOWNLINK, Interleaving.BY_FRAME))
        .isDeepEqualTo(new int[][] {{0, 5, 3, 1}, {6, 4, 2, 7}});
  }

  @Property(seed = "4", tries = 200)
  void thePhysicalChannelsHoldEveryBitOnce(
      @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 300) Integer> sizes,
      @ForAll Direction direction,
      @ForAll Interleaving interleaving) {
    List<PhysicalCapacity> channels =
        IntStream.range(0, sizes.size())
            .mapToObj(p -> code(p / 3, 4 << (p % 3), sizes.get(p)))
            .toList();
    int[][] tables = physicalSide(channels, direction, interleaving);
    assertThat(Arrays.stream(tables).map(table -> table.length)).isEqualTo(sizes);
    assertPermutation(tables, PhysicalCapacity.totalBits(channels));
  }

  @Test
  void undoingAStepAddsRepeatsAndErasesWhatWasDropped() {
    float[] sums = new float[3];
    IndexTables.scatterAdd(new int[] {2, 0, 2}, new float[] {9, 1, 2, 4}, 1, sums);
    assertThat(sums).containsExactly(2, 0, 5);
  }

  private static PhysicalCapacity code(int slot, int sf, int bits) {
    return new PhysicalCapacity(slot, sf, 1, bits);
  }

  private static void assertPermutation(int[][] tables, int bits) {
    assertThat(Arrays.stream(tables).flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, bits).toArray());
  }

  private static int[][] physicalSide(
      List<PhysicalCapacity> channels, Direction direction, Interleaving interleaving) {
    return FrameTables.physicalSide(
        channels, new PhysicalLayout.Tdd(List.of(channels), direction, 1, interleaving));
  }
}
