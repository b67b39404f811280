package utra.core.hsupa;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.hsdpa.HsDpcchCoding;
import utra.testing.PlainEncoder;

/** The known answers are those of one other implementation, and the tables the standard's own. */
class HspaUplinkTablesTest {
  /** TS 25.212 Table 15A, by column. */
  private static final List<String> CQI_BASIS =
      List.of(
          "10101010101010100000",
          "01100110011001100000",
          "00011110000111100000",
          "00000001111111100000",
          "11111111111111111111");

  @Test
  void aCqiIsASumOfTheBasis() {
    assertThat(cqi(0)).isEqualTo("10101010101010100000");
    assertThat(cqi(15)).isEqualTo("1".repeat(20));
    for (int cqi = 0; cqi <= 30; cqi++) {
      int sum = 0;
      for (int n = 0; n < 5; n++) {
        sum ^= (((cqi + 1) >> n) & 1) * Integer.parseInt(CQI_BASIS.get(n), 2);
      }
      assertThat(Integer.parseInt(cqi(cqi), 2)).isEqualTo(sum);
    }
  }

  @ParameterizedTest
  @CsvSource({"7680, 0, 1024, 34560", "38400, 256, 1280, 65280"})
  void anAnswerStartsAsPublished(int subframe, int downlink, int uplink, int start) {
    assertThat(HsDpcchCoding.answerStart(subframe, downlink, uplink)).isEqualTo(start);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, true, 101010101010101101010101010101",
    "0, 1, false, 011001100110011011001100110011",
    "0, 2, false, 000111100001111000111100001111",
    "1, 0, false, 000000011111111000000011111111"
  })
  void theControlWordsAreAsPublished(int etfci, int rsn, boolean happy, String bits) {
    assertThat(text(bitsOf(EdpcchWord.number(etfci, rsn, happy)))).isEqualTo(bits);
  }

  /** The (30,10) code has a distance of 10, so no other word comes nearer than 30 - 20. */
  @Property(seed = "1", tries = 50)
  void aControlWordCorrelatesBestWithItself(@ForAll @IntRange(max = 1023) int number) {
    EdpcchWord word = EdpcchWord.of(number);
    byte[] bits = bitsOf(EdpcchWord.number(word.etfci(), word.rsn(), word.happy()));
    float[] soft = new float[bits.length];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = 1 - 2 * bits[i];
    }
    float[] correlations = EdpcchWord.correlate(soft);
    assertThat(correlations[number]).isEqualTo(30);
    assertThat(IntStream.range(0, 1024).filter(other -> correlations[other] > 10)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "30, SF256",
    "31, SF128",
    "2000, SF4",
    "8000, TWO_SF2",
    "30000, TWO_SF2_TWO_SF4",
    "40000,"
  })
  void theCodeSetsAreAsPublished(int codedBits, EdchCodeSet set) {
    assertThat(EdchCodeSet.TWO_SF2_TWO_SF4.choose(EdchTti.MS_2, codedBits, 0.52))
        .isEqualTo(Optional.ofNullable(set));
  }

  @Test
  void theGainsAreAsPublished() {
    EdchFormat reference = format(100, EdchCodeSet.SF4);
    assertThat(EdchGains.of(format(600, EdchCodeSet.TWO_SF2_TWO_SF4), reference, 15, 0))
        .containsExactly(21, 21, 15, 15);
    assertThat(EdchGains.of(format(400, EdchCodeSet.SF4), reference, 15, 0)).containsExactly(30);
    assertThat(EdchGains.of(reference, reference, 15, 6)).containsExactly(27);
    assertThat(EdchGains.of(format(18, EdchCodeSet.SF64), reference, 5, 0)).containsExactly(5);
    assertThat(EdchGains.of(reference, reference, 168, 6)).containsExactly(168);
  }

  @ParameterizedTest
  @CsvSource({
    "MS_2, 0, 127, 120, 1015, 11484",
    "MS_2, 1, 125, 186, 4404, 11478",
    "MS_10, 0, 128, 120, 1316, 20000",
    "MS_10, 1, 121, 186, 8136, 19950"
  })
  void aTablesSizesRise(EdchTti tti, int number, int count, int first, int sixtieth, int last) {
    EtfciTable table = new EtfciTable(tti, number);
    int[] sizes = table.etfcis().map(etfci -> table.blockBits(etfci).orElseThrow()).toArray();
    assertThat(sizes).hasSize(count).isSorted().doesNotHaveDuplicates();
    assertThat(sizes).startsWith(18, first).endsWith(last);
    assertThat(table.etfci(sixtieth)).hasValue(60);
  }

  /** Size n + 1 of table 0 is the whole part of 120 (M / 120)^(n / 126), here with no rounding. */
  @ParameterizedTest
  @CsvSource({"MS_2, 11484", "MS_10, 20000"})
  void table0FollowsItsRuleExactly(EdchTti tti, int greatest) {
    EtfciTable table = new EtfciTable(tti, 0);
    for (int etfci : table.etfcis().skip(1).toArray()) {
      BigInteger power =
          BigInteger.valueOf(120)
              .pow(127 - etfci)
              .multiply(BigInteger.valueOf(greatest).pow(etfci - 1));
      BigInteger size = BigInteger.valueOf(table.blockBits(etfci).orElseThrow());
      assertThat(power)
          .isGreaterThanOrEqualTo(size.pow(126))
          .isLessThan(size.add(BigInteger.ONE).pow(126));
    }
  }

  /** So many RLC PDUs of 336 bits, and 18 or 36 bits for the headers. */
  @ParameterizedTest
  @EnumSource
  void table1HasRoomForEachNumberOfPdus(EdchTti tti) {
    EtfciTable table = new EtfciTable(tti, 1);
    assertThat(IntStream.rangeClosed(1, 34))
        .allMatch(pdus -> table.etfci(336 * pdus + (pdus > 10 ? 36 : 18)).isPresent());
  }

  /** TS 25.212 Table 16. */
  @ParameterizedTest
  @CsvSource({
    "MS_2, false, 0 2 0, 0 2 0 2 0",
    "MS_2, true, 0 3 2, 0 1 2 3 0",
    "MS_10, true, 0 3 2, 0 1 2 3 0"
  })
  void theVersionFollowsTheRsn(EdchTti tti, boolean highRate, String first, String later) {
    EdchVersions versions = new EdchVersions(tti, highRate);
    int processes = tti == EdchTti.MS_2 ? 8 : 4;
    assertThat(IntStream.range(0, 3).mapToObj(rsn -> "" + versions.index(rsn, 77)))
        .containsExactly(first.split(" ", -1));
    assertThat(
            IntStream.range(0, 5).mapToObj(n -> "" + versions.index(3, (n + 1L) * processes - 1)))
        .containsExactly(later.split(" ", -1));
  }

  /** 932 bits are 960 with their CRC and tail, which is half of a code of SF 4. */
  @Test
  void aRateOfOneHalfIsHigh() {
    assertThat(EdchVersions.of(format(932, EdchCodeSet.SF4)).highRate()).isTrue();
    assertThat(EdchVersions.of(format(931, EdchCodeSet.SF4)).highRate()).isFalse();
  }

  private static EdchFormat format(int bits, EdchCodeSet set) {
    return new EdchFormat(EdchTti.MS_2, bits, set);
  }

  private static String cqi(int cqi) {
    byte[] bits = new byte[20];
    HsDpcchCoding.encodeCqi(cqi, bits, 0);
    return text(bits);
  }

  private static String text(byte[] bits) {
    return PlainEncoder.bits(bits).stream().map(String::valueOf).collect(Collectors.joining());
  }

  private static byte[] bitsOf(int number) {
    byte[] bits = new byte[EdpcchWord.TFCI_BITS];
    EdpcchWord.encode(number, bits);
    return Arrays.copyOf(bits, EdpcchWord.BITS);
  }
}
