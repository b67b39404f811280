package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrcTest {
  /** The catalogued check values of CRC-8/LTE, CRC-12/DECT, CRC-16/XMODEM and CRC-24/LTE-B. */
  @ParameterizedTest
  @CsvSource({"8, EA", "12, F5B", "16, 31C3", "24, 23EF52"})
  void theDigitsOneToNineGetTheCataloguedParityReversed(int parityBits, String check) {
    byte[] bits = Arrays.copyOf(Bits.ofHex("313233343536373839"), 72 + parityBits);
    new Crc(parityBits).attach(bits, 0, 72);
    assertThat(new StringBuilder(Bits.text(bits).substring(72)).reverse())
        .hasToString(Bits.text(Bits.ofHex(check)));
  }

  @Property(seed = "1", tries = 300)
  void leadingZerosChangeNothingAndAnyOneErrorIsSeen(
      @ForAll @IntRange(max = 3) int size,
      @ForAll @IntRange(max = 300) int count,
      @ForAll long seed) {
    int parityBits = new int[] {8, 12, 16, 24}[size];
    Crc crc = new Crc(parityBits);
    byte[] bits = Bits.random(5 + count + parityBits, seed);
    Arrays.fill(bits, 0, 5, (byte) 0);
    crc.attach(bits, 5, count);
    assertThat(crc.holds(bits, 0, 5 + count)).isTrue();
    int place = 5 + Math.floorMod(seed, count + parityBits);
    bits[place] = (byte) (1 - bits[place]);
    assertThat(crc.holds(bits, 5, count)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"8", "12", "16", "24"})
  void anEmptyBlockGetsZeros(int parityBits) {
    byte[] bits = Bits.of("1".repeat(parityBits));
    new Crc(parityBits).attach(bits, 0, 0);
    assertThat(bits).containsOnly(0);
  }
}
