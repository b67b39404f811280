package utra.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class WhiteNoiseTest {
  private static final int COUNT = 400_000;

  /** Four standard errors of a mean of unit-variance terms. */
  private static final double TOLERANCE = 4 / Math.sqrt(COUNT);

  @Test
  void thePowerInABandIsItsShareOfTheRate() {
    IqBuffer noise = take(WhiteNoise.inBand(-20, 1e6, 4e6, 1));
    double power = IntStream.range(0, COUNT).mapToDouble(noise::power).average().orElseThrow();
    assertThat(power / 0.04).isCloseTo(1, within(TOLERANCE));
  }

  @Test
  void thePowerOfASampleIsExponentialIntoItsTail() {
    IqBuffer noise = take(new WhiteNoise(1, 2));
    for (double level : new double[] {0.1, 1, 3, 7}) {
      double expected = COUNT * Math.exp(-level);
      double above = IntStream.range(0, COUNT).filter(i -> noise.power(i) > level).count();
      assertThat(above).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  @Test
  void itIsWhiteAndCircular() {
    IqBuffer noise = take(new WhiteNoise(1, 3));
    IqBuffer sum = new IqBuffer(1);
    for (int lag = 1; lag <= 16; lag++) {
      Kernels.scalar().correlate(noise, lag, noise, 0, COUNT - lag, sum, 0);
      assertThat(Math.sqrt(sum.power(0)) / COUNT).isLessThan(TOLERANCE);
    }
    double cross = IntStream.range(0, COUNT).mapToDouble(i -> noise.re[i] * noise.im[i]).sum();
    assertThat(2 * cross / COUNT).isCloseTo(0, within(TOLERANCE));
  }

  @Test
  void theSeedAloneSetsTheSamples() {
    IqBuffer inPieces = new IqBuffer(COUNT);
    WhiteNoise noise = new WhiteNoise(1, 4);
    noise.addTo(inPieces, 0, 777);
    noise.addTo(inPieces, 777, COUNT - 777);
    assertThat(inPieces.im)
        .isEqualTo(take(new WhiteNoise(1, 4)).im)
        .isNotEqualTo(take(new WhiteNoise(1, 5)).im);
  }

  private static IqBuffer take(WhiteNoise noise) {
    IqBuffer samples = new IqBuffer(COUNT);
    noise.addTo(samples, 0, COUNT);
    return samples;
  }
}
