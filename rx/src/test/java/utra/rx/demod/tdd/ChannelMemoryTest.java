package utra.rx.demod.tdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

class ChannelMemoryTest {
  private static final int TAPS = 16;
  private static final int BURSTS = 2000;
  private static final double NOISE = 0.01;
  private static final double[] POWERS = {0.7, 0.25, 0.05};

  /**
   * Against what one burst gives. The correlation is that of a path from one sub-frame to the next:
   * 1 at rest, 0.99 at 3 km/h, and none at 120 km/h.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "0.99, 1", "0, 1.15"})
  void averagingGainsOnASteadyChannelAndCostsLittleInFading(double correlation, double mostError) {
    Random random = new Random(1);
    ChannelMemory memory = new ChannelMemory();
    TapDetector detector = new TapDetector(TAPS, Kernels.scalar());
    IqBuffer paths = new IqBuffer(TAPS);
    for (int path = 0; path < POWERS.length; path++) {
      paths.re[3 + 4 * path] = (float) Math.sqrt(POWERS[path]);
    }
    double alone = 0;
    double averaged = 0;
    for (int burst = 0; burst < BURSTS; burst++) {
      fade(paths, correlation, random);
      ComplexGain carrier = ComplexGain.polar(0.3 * burst);
      IqBuffer truth = new IqBuffer(TAPS);
      IqBuffer single = new IqBuffer(TAPS);
      for (int i = 0; i < TAPS; i++) {
        ComplexGain.at(paths, i).times(carrier).put(truth, i);
        ComplexGain.at(truth, i).plus(gaussian(NOISE, random)).put(single, i);
      }
      IqBuffer blended = new IqBuffer(TAPS);
      single.copyTo(0, blended, 0, TAPS);

      memory.blend(blended, TAPS, 3, NOISE, detector);

      detector.detect(single, TAPS, NOISE);
      alone += TestSlot.distance(truth, single, 0, TAPS);
      averaged += TestSlot.distance(truth, blended, 0, TAPS);
    }
    assertThat(averaged / alone).isLessThan(mostError);
  }

  private static void fade(IqBuffer paths, double correlation, Random random) {
    for (int path = 0; path < POWERS.length; path++) {
      int tap = 3 + 4 * path;
      ComplexGain change = gaussian(POWERS[path] * (1 - correlation * correlation), random);
      ComplexGain.at(paths, tap).times(correlation).plus(change).put(paths, tap);
    }
  }

  private static ComplexGain gaussian(double power, Random random) {
    return new ComplexGain(random.nextGaussian(), random.nextGaussian())
        .times(Math.sqrt(power / 2));
  }
}
