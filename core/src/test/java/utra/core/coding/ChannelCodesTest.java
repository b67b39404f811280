package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.plan.TransportChannel.Coding;
import utra.dsp.kernel.Kernels;

/** The fixtures come from IT++ 4.3.1, by way of itpp.cpp, which lies beside them. */
class ChannelCodesTest {
  private final ChannelCodes codes = new ChannelCodes(Kernels.fastest());

  @ParameterizedTest
  @CsvFileSource(resources = "itpp-hashes.csv")
  void everySizeAgreesWithItpp(String what, int from, int to, String expected) {
    long hash = 0xcbf29ce484222325L;
    for (int size = from; size <= to; size++) {
      for (int value : output(what, size)) {
        hash = (hash ^ value) * 0x100000001b3L;
      }
    }
    assertThat(hash).isEqualTo(Long.parseUnsignedLong(expected, 16));
  }

  /**
   * IT++ has no rounding and no windows. Both see the same noise, so few blocks may fare
   * differently: a loss of 0.1 dB would add a seventh or more to the errors. Far fewer errors would
   * mean that the noise is not the same.
   */
  @ParameterizedTest
  @CsvFileSource(resources = "itpp-errors.csv")
  void losesNoMoreBlocksThanItppInTheSameNoise(
      Coding coding, int size, int iterations, int period, double esN0Db, int blocks, int theirs) {
    Draws draws = new Draws(size);
    double sigma = Math.sqrt(0.5 / Math.pow(10, esN0Db / 10));
    int wrong = 0;
    for (int n = 0; n < blocks; n++) {
      byte[] block = draws.bits(size);
      byte[] coded = encode(coding, block);
      float[] soft = new float[coded.length];
      for (int i = 0; i < soft.length; i++) {
        boolean sent = i % 3 == 0 || i >= 3 * size || (i / 3 + i % 3) % period == 0;
        soft[i] = sent ? (float) (1 - 2 * coded[i] + sigma * draws.gaussian()) : 0;
      }
      wrong += Arrays.equals(decode(coding, soft, size, iterations), block) ? 0 : 1;
    }
    assertThat(wrong).isBetween(theirs * 3 / 4, theirs + 3 + theirs / 20);
  }

  @Property(tries = 200, seed = "1")
  void aBlockComesBackAtAnyOffsetAndScale(
      @ForAll Coding coding,
      @ForAll @IntRange(min = 40, max = 5114) int drawnSize,
      @ForAll @IntRange(max = 9) int offset,
      @ForAll @IntRange(min = -120, max = 120) int exponent) {
    int size = coding == Coding.TURBO ? drawnSize : drawnSize % 505;
    byte[] in = new Draws(size).bits(offset + size);
    byte[] coded = new byte[2 * offset + ChannelCodes.codedBits(coding, size)];
    codes.encode(coding, in, offset, size, coded, 2 * offset);
    byte[] out = Arrays.copyOf(Arrays.copyOf(in, offset), in.length);
    codes.decode(coding, soft(coded, Math.scalb(1f, exponent)), 2 * offset, size, out, offset, 1);
    assertThat(out).isEqualTo(in);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void infiniteAndUndefinedSoftBitsDoNotDrownTheRest(Coding coding) {
    byte[] block = new Draws(1).bits(500);
    float[] soft = soft(encode(coding, block), 1);
    for (int i = 0; i + 20 < soft.length; i += 50) {
      soft[i] *= Float.POSITIVE_INFINITY;
      soft[i + 20] = Float.NaN;
    }
    assertThat(decode(coding, soft, block.length, 4)).isEqualTo(block);
    float[] certain = soft(encode(coding, block), Float.POSITIVE_INFINITY);
    assertThat(decode(coding, certain, block.length, 4)).isEqualTo(block);
  }

  @ParameterizedTest
  @EnumSource
  void silenceIsNotTheBlockOfZerosThatPassesAnyCrc(Coding coding) {
    float[] silence = new float[ChannelCodes.codedBits(coding, 300)];
    assertThat(decode(coding, silence, 300, 4)).containsOnly(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {39, 5115})
  void aTurboBlockOfAnotherSizeIsRefused(int size) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> encode(Coding.TURBO, new byte[size]))
        .withMessageContaining("40 to 5114");
  }

  @Test
  void noCodingPassesTheBitsOn() {
    byte[] block = new Draws(1).bits(77);
    assertThat(encode(Coding.NONE, block)).isEqualTo(block);
  }

  private int[] output(String what, int size) {
    if (what.equals("INTERLEAVER")) {
      return TurboInterleaver.permutation(size);
    }
    byte[] coded = encode(Coding.valueOf(what), new Draws(size).bits(size));
    return IntStream.range(0, coded.length).map(i -> coded[i]).toArray();
  }

  private byte[] encode(Coding coding, byte[] block) {
    byte[] coded = new byte[ChannelCodes.codedBits(coding, block.length)];
    codes.encode(coding, block, 0, block.length, coded, 0);
    return coded;
  }

  private byte[] decode(Coding coding, float[] soft, int size, int iterations) {
    byte[] block = new byte[size];
    codes.decode(coding, soft, 0, size, block, 0, iterations);
    return block;
  }

  private static float[] soft(byte[] bits, float magnitude) {
    float[] soft = new float[bits.length];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = bits[i] == 0 ? magnitude : -magnitude;
    }
    return soft;
  }
}
