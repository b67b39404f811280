package utra.core.tdd128;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.ImportedTables;
import utra.core.code.CodeListings;
import utra.core.coding.Tfci;
import utra.core.coding.TfciWords;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddListings;
import utra.dsp.kernel.IqBuffer;
import utra.testing.Chains;

class Tdd128TablesTest {
  /** The table of TS 25.223 6.2.2. */
  @ParameterizedTest
  @CsvSource({"000,11", "001,9", "010,5", "011,7", "100,13", "101,15", "110,3", "111,1"})
  void the8pskTableIsAsPrinted(String bits, int eighths) {
    int symbol = Integer.parseInt(bits, 2);
    assertThat((double) Modulation.PSK8.re(symbol, 0))
        .isCloseTo(Math.cos(eighths * Math.PI / 8), within(1e-6));
    assertThat((double) Modulation.PSK8.im(symbol, 0))
        .isCloseTo(Math.sin(eighths * Math.PI / 8), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Modulation.class)
  void softBitsComeFromTheNearestPointOnEitherSide(Modulation modulation) {
    Random random = new Random(1);
    int width = modulation.bitsPerSymbol();
    float[] soft = new float[width];
    for (int trial = 0; trial < 400; trial++) {
      float re = (float) random.nextGaussian();
      float im = (float) random.nextGaussian();
      modulation.demap(re, im, trial, 1, soft, 0);
      for (int bit = 0; bit < width; bit++) {
        double[] nearest = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int point = 0; point < 1 << width; point++) {
          double far =
              Math.hypot(re - modulation.re(point, trial), im - modulation.im(point, trial));
          int value = (point >> (width - 1 - bit)) & 1;
          nearest[value] = Math.min(nearest[value], far * far);
        }
        assertThat((double) soft[bit]).isCloseTo(nearest[1] - nearest[0], within(1e-4));
      }
    }
  }

  @Test
  void theCodesHaveThePublishedValues() {
    assertThat(hex(SyncDl.code(0))).isEqualTo("B3A7CC05A98688E4");
    assertThat(hex(SyncDl.code(31))).isEqualTo("ABF0A0D905A939C4");
    assertThat(hex(basic(0))).isEqualTo("B2AC420F7C8DEBFA69505981BCD028C3");
    assertThat(hex(basic(64))).isEqualTo("06C848619AF1D6C910A8EAC4B622FC06");
    assertThat(hex(basic(127))).isEqualTo("D3ACF0078EDA9856BBB0AF8651132103");
    assertThat(SyncDl.code(0).re).startsWith(0, 1, 0, 1, 0, 1, 0, 1);
    assertThat(SyncDl.code(0).im).startsWith(1, 0, -1, 0, -1, 0, -1, 0);
  }

  @Test
  void twoSyncDlCodesCorrelateBy20AtMost() {
    int most = 0;
    for (int a = 0; a < 32; a++) {
      for (int b = 0; b < a; b++) {
        long differing =
            Long.parseUnsignedLong(hex(SyncDl.code(a)), 16)
                ^ Long.parseUnsignedLong(hex(SyncDl.code(b)), 16);
        most = Math.max(most, Math.abs(64 - 2 * Long.bitCount(differing)));
      }
    }
    assertThat(most).isEqualTo(20);
  }

  @Test
  void midamblesLieAWindowApart() {
    assertThat(SubFrame.MIDAMBLE_COUNTS.stream().map(k -> SubFrame.geometry(k).windowChips()))
        .containsExactly(64, 32, 21, 16, 12, 10, 9, 8);
    assertThat(BasicMidambles.midamble(new CellParameter(5), 8, 8).re).startsWith(basic(5).re);
    assertThat(BasicMidambles.midamble(new CellParameter(5), 8, 1).re).endsWith(basic(5).re);
  }

  @ParameterizedTest
  @CsvSource({
    "16,2,1 9",
    "16,4,1 5 9 13",
    "16,8,1 3 5 7 9 11 13 15",
    "8,2,1 5",
    "8,4,1 3 5 7",
    "8,16,1 1* 2 2* 3 3* 4 4* 5 5* 6 6* 7 7* 8 8*",
    "4,2,1 3",
    "4,8,1 1* 2 2* 3 3* 4 4*",
    "2,4,1 1* 2 2*",
    "6,2,? ?"
  })
  void theDefaultMidamblesFollowTheirTrees(int k, int sf, String midambles) {
    assertThat(TddListings.defaults(Tdd128.RULES.midambles(), k))
        .contains(List.of(k, sf, midambles));
  }

  @Test
  void theBchKeeps352BitsAFrame() {
    assertThat(Chains.matchedBits(Tdd128Pccpch.coding(), 0, 0)).isEqualTo(352);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 12, 24, 48})
  void everyTfciOf8pskIsReadBackDespiteAnError(int bits) {
    byte[] word = new byte[bits];
    float[] soft = new float[bits];
    for (int value = 0; value < Tfci.capacity(bits); value++) {
      Tfci.encode(value, bits, word);
      for (int i = 0; i < bits; i++) {
        soft[i] = (1 - 2 * word[i]) * (i == value % bits ? -1 : 1);
      }
      assertThat(TfciWords.likeliest(soft, bits, 1024)).isEqualTo(value);
    }
  }

  @Test
  void theSyncUlStandInsDifferAndHaveLowSidelobes() {
    List<IqBuffer> codes =
        IntStream.range(0, 256).mapToObj(id -> SyncUl.code(id, ImportedTables.NONE)).toList();
    assertThat(codes.stream().map(Tdd128TablesTest::hex)).doesNotHaveDuplicates();
    codes.forEach(
        code -> assertThat(SyncUl.highestSidelobe(ComplexCode.binary(code))).isLessThan(24));
  }

  private static IqBuffer basic(int cell) {
    return BasicMidambles.basicCode(new CellParameter(cell));
  }

  private static String hex(IqBuffer code) {
    return CodeListings.hex(ComplexCode.binary(code));
  }
}
