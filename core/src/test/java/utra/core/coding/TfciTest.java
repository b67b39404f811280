package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TfciTest {
  @ParameterizedTest
  @CsvSource({
    "32, 0, 1000010000",
    "32, 7, 0001010110",
    "32, 15, 1000111100",
    "32, 25, 1101111001",
    "32, 30, 0000010000",
    "32, 31, 0000111000",
    "16, 0, 10001",
    "16, 5, 01101",
    "16, 15, 00001",
    "8, 6, 10",
    "8, 7, 01",
    "4, 3, 1"
  })
  void rowsOfTheBases(int codedBits, int i, String row) {
    for (int n = 0; n < row.length(); n++) {
      assertThat(encoded(1 << n, codedBits)[i]).isEqualTo(Bits.of(row)[n]);
    }
  }

  /** The distances are those of the Reed-Muller codes, which one wrong entry would break. */
  @ParameterizedTest
  @CsvSource({"4, 4", "8, 4", "16, 8", "32, 12"})
  void everyValueSurvivesAllErrorsThatItsDistanceAllows(int codedBits, int distance) {
    Random random = new Random(1);
    int values = Tfci.capacity(codedBits);
    int least = codedBits;
    for (int value = 0; value < values; value++) {
      byte[] bits = encoded(value, codedBits);
      least = value == 0 ? least : Math.min(least, Bits.text(bits).replace("0", "").length());
      float[] soft = Bits.soft(bits);
      random.ints(0, codedBits).distinct().limit(distance / 2 - 1).forEach(i -> soft[i] *= -1);
      assertThat(TfciWords.likeliest(soft, codedBits, values)).isEqualTo(value);
    }
    assertThat(least).isEqualTo(distance);
  }

  @Test
  void onlyValuesInUseAreDecoded() {
    assertThat(TfciWords.likeliest(Bits.soft(encoded(3, 8)), 8, 2)).isEqualTo(1);
  }

  private static byte[] encoded(int value, int codedBits) {
    byte[] bits = new byte[codedBits];
    Tfci.encode(value, codedBits, bits);
    return bits;
  }
}
