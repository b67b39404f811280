package utra.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class WhiteNoiseTest {
  private static final int COUNT = 500_000;

  @ParameterizedTest
  @EnumSource
  void everyTenthOfADeviationHoldsItsShareOutIntoTheTails(WhiteNoise.Draw draw) {
    int blocks = 40;
    int half = 46;
    long[] counts = new long[2 * half + 2];
    WhiteNoise noise = new WhiteNoise(1, draw);
    for (int block = 0; block < blocks; block++) {
      IqBuffer samples = take(noise);
      for (float[] values : new float[][] {samples.re, samples.im}) {
        for (float value : values) {
          counts[(int) Math.max(0, Math.min(2 * half + 1, 10.0 * value + half + 1))]++;
        }
      }
    }
    NormalDistribution normal = new NormalDistribution();
    for (int bin = 0; bin < counts.length; bin++) {
      double low = bin == 0 ? -99 : (bin - half - 1) / 10.0;
      double high = bin == counts.length - 1 ? 99 : (bin - half) / 10.0;
      double expected = 2.0 * blocks * COUNT * normal.probability(low, high);
      assertThat((double) counts[bin])
          .as("from %s", low)
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void thePowerOfASampleIsExponentialIntoItsTail(WhiteNoise.Draw draw) {
    IqBuffer noise = take(new WhiteNoise(2, draw));
    for (double level : new double[] {0.1, 1, 3, 7}) {
      double expected = COUNT * Math.exp(-level);
      double above = IntStream.range(0, COUNT).filter(i -> noise.power(i) > 2 * level).count();
      assertThat(above).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void itsPowerIsTheOneAskedFor(WhiteNoise.Draw draw) {
    IqBuffer noise = take(new WhiteNoise(1, draw));
    double power = IntStream.range(0, COUNT).mapToDouble(noise::power).average().orElseThrow();
    assertThat(power / 2).isCloseTo(1, within(4 / Math.sqrt(COUNT)));
  }

  @ParameterizedTest
  @EnumSource
  void itIsWhiteAndItsHalvesAreIndependent(WhiteNoise.Draw draw) {
    IqBuffer noise = take(new WhiteNoise(2, draw));
    double tolerance = 4 / Math.sqrt(COUNT);
    IqBuffer sum = new IqBuffer(1);
    for (int lag = 1; lag <= 16; lag++) {
      Kernels.scalar().correlate(noise, lag, noise, 0, COUNT - lag, sum, 0);
      assertThat(Math.sqrt(sum.power(0)) / COUNT).isLessThan(2 * tolerance);
    }
    double[] products =
        IntStream.range(0, COUNT).mapToDouble(i -> noise.re[i] * noise.im[i]).toArray();
    assertThat(Arrays.stream(products).sum() / COUNT).isCloseTo(0, within(tolerance));
    assertThat(Arrays.stream(products).map(p -> p * p).sum() / COUNT)
        .isCloseTo(1, within(Math.sqrt(8) * tolerance));
  }

  @ParameterizedTest
  @EnumSource
  void theSeedAloneSetsTheSamples(WhiteNoise.Draw draw) {
    IqBuffer inPieces = new IqBuffer(COUNT);
    WhiteNoise noise = new WhiteNoise(3, draw);
    noise.addTo(inPieces, 0, 777, 2);
    noise.addTo(inPieces, 777, COUNT - 777, 2);
    assertThat(inPieces.im)
        .isEqualTo(take(new WhiteNoise(3, draw)).im)
        .isNotEqualTo(take(new WhiteNoise(4, draw)).im);
  }

  /** I and Q have a deviation of 1 each. */
  private static IqBuffer take(WhiteNoise noise) {
    IqBuffer samples = new IqBuffer(COUNT);
    noise.addTo(samples, 0, COUNT, 2);
    return samples;
  }
}
