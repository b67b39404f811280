package utra.dsp.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static utra.dsp.fec.Codes.HALF;
import static utra.dsp.fec.Codes.THIRD;
import static utra.dsp.kernel.Signals.noise;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.dsp.kernel.Kernels;

class DecodersTest {
  /** Used for block after block, so that anything left over from the last one shows. */
  private final TurboDecoder usedDecoder = new TurboDecoder(Kernels.fastest());

  @Test
  void theTwinsFollowTheKernels() {
    assertThat(Trellises.of(Kernels.scalar())).isInstanceOf(ScalarTrellises.class);
    assertThat(Trellises.of(Kernels.fastest())).isNotInstanceOf(ScalarTrellises.class);
  }

  /** Soft bits of one magnitude are not changed by rounding. */
  @Property(tries = 100, seed = "1")
  void viterbiFindsTheNearestOfAllCodeWords(
      @ForAll boolean half, @ForAll @IntRange(min = 1, max = 10) int size, @ForAll long seed) {
    ConvolutionalCode code = half ? HALF : THIRD;
    Random random = new Random(seed);
    float[] soft = new float[code.codedBits(size)];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = random.nextInt(3) - 1;
    }
    double best =
        IntStream.range(0, 1 << size)
            .mapToDouble(word -> match(code, bitsOf(word, size), soft))
            .max()
            .orElseThrow();
    assertThat(match(code, viterbi(code, Kernels.scalar(), soft, size), soft)).isEqualTo(best);
  }

  /** In pure noise every decision is close, so the least difference shows. */
  @Property(tries = 40, seed = "2")
  void theViterbiTwinsAgree(@ForAll boolean half, @ForAll @IntRange(max = 504) int size) {
    ConvolutionalCode code = half ? HALF : THIRD;
    float[] soft = noise(code.codedBits(size), size).re;
    assertThat(viterbi(code, Kernels.fastest(), soft, size))
        .isEqualTo(viterbi(code, Kernels.scalar(), soft, size));
  }

  @Property(tries = 60, seed = "3")
  void theTurboTwinsAgree(
      @ForAll @IntRange(min = 40, max = 5114) int size,
      @ForAll @IntRange(min = 1, max = 6) int iterations,
      @ForAll @IntRange(min = 1, max = 12) int parityPeriod) {
    TurboWindows layout = new TurboWindows(Codes.turbo(size));
    float[] soft = noise(TurboCode.codedBits(size), size).re;
    for (int i = 0; i < soft.length; i++) {
      soft[i] = i % 3 == 0 || i / 3 % parityPeriod == 0 ? soft[i] : 0;
    }
    byte[] vector = new byte[size];
    byte[] scalar = new byte[size];
    usedDecoder.decode(layout, soft, 0, iterations, vector, 0);
    new TurboDecoder(Kernels.scalar()).decode(layout, soft, 0, iterations, scalar, 0);
    assertThat(vector).isEqualTo(scalar);
  }

  @Property(tries = 30, seed = "5")
  void theTurboTwinsStopTogether(
      @ForAll @IntRange(min = 40, max = 2000) int size,
      @ForAll @IntRange(min = 5, max = 12) int tenthsOfNoise) {
    TurboWindows layout = new TurboWindows(Codes.turbo(size));
    float[] soft = new float[TurboCode.codedBits(size)];
    Random random = new Random(size);
    for (int i = 0; i < soft.length; i++) {
      soft[i] = (float) (1 + random.nextGaussian() * tenthsOfNoise / 10);
    }
    byte[] block = new byte[size];
    TurboDecoder scalar = new TurboDecoder(Kernels.scalar());
    assertThat(usedDecoder.decodeUntilSettled(layout, soft, 0, 8, block, 0))
        .isEqualTo(scalar.decodeUntilSettled(layout, soft, 0, 8, block, 0));
  }

  @Property(tries = 200, seed = "4")
  void theTwinsRoundAnyFloatsAlike(@ForAll @Size(max = 70) int[] bits, @ForAll float gain) {
    float[] odd = {Float.NaN, -1 / 0f, 1 / 0f, -0f, 126.5f / gain, -127.5f / gain, -2e7f / gain};
    float[] soft = Arrays.copyOf(odd, odd.length + bits.length);
    for (int i = 0; i < bits.length; i++) {
      soft[odd.length + i] = Float.intBitsToFloat(bits[i]);
    }
    int[] vector = new int[soft.length];
    int[] scalar = new int[soft.length];
    Trellises.of(Kernels.fastest()).quantise(soft, 0, soft.length, gain, vector);
    Trellises.of(Kernels.scalar()).quantise(soft, 0, soft.length, gain, scalar);
    assertThat(vector).isEqualTo(scalar);
  }

  /** Zeros make the metrics grow fastest. */
  @ParameterizedTest
  @CsvSource({"40, 0.5", "126, 0.5", "1000, 0.5", "5114, 0.5", "56, 0", "1000, 0", "5114, 0.01"})
  void theSurestSoftBitsOverflowNothingInManyIterations(int size, double shareOfOnes) {
    TurboCode code = Codes.turbo(size);
    byte[] block = new byte[size];
    Random random = new Random(size);
    for (int i = 0; i < size; i++) {
      block[i] = (byte) (random.nextDouble() < shareOfOnes ? 1 : 0);
    }
    byte[] coded = new byte[TurboCode.codedBits(size)];
    code.encode(block, 0, coded, 0);
    float[] soft = new float[coded.length];
    for (int i = 0; i < soft.length; i++) {
      // The few faint ones lower the typical magnitude, so that all the others are clipped.
      soft[i] = (1 - 2 * coded[i]) * (i % 20 == 0 ? 1e-30f : 1);
    }
    byte[] decoded = new byte[size];
    usedDecoder.decode(new TurboWindows(code), soft, 0, 32, decoded, 0);
    assertThat(decoded).isEqualTo(block);
  }

  @Test
  void aGeneratorMustTapBothEnds() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ConvolutionalCode(0561, 0752))
        .withMessageContaining("752");
  }

  private static byte[] viterbi(ConvolutionalCode code, Kernels kernels, float[] soft, int size) {
    byte[] block = new byte[size];
    new ViterbiDecoder(code, kernels).decode(soft, 0, size, block, 0);
    return block;
  }

  private static byte[] bitsOf(int word, int size) {
    byte[] bits = new byte[size];
    for (int i = 0; i < size; i++) {
      bits[i] = (byte) (word >> i & 1);
    }
    return bits;
  }

  private static double match(ConvolutionalCode code, byte[] block, float[] soft) {
    byte[] coded = new byte[soft.length];
    code.encode(block, 0, block.length, coded, 0);
    return IntStream.range(0, soft.length).mapToDouble(i -> soft[i] * (1 - 2 * coded[i])).sum();
  }
}
