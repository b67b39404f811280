package utra.rx.decode.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** A bit of amplitude a in noise of variance 1 has an Eb/N0 of a^2 / 2. */
class ControlQualityTest {
  private final Random random = new Random(379);

  @Test
  void aDpcchGivesTheEnergyOfItsTpcCommandWhateverTheScale() {
    for (double expected : new double[] {0, 0.16, 1, 30}) {
      assertThat(mean(8, 2, expected)).isCloseTo(expected, within(0.01 + 0.03 * expected));
      assertThat(mean(2, 2, expected)).isCloseTo(expected, within(0.02 + 0.03 * expected));
      assertThat(mean(16, 8, expected)).isCloseTo(expected, within(0.01 + 0.03 * expected));
      assertThat(mean(5, 1, expected)).isCloseTo(expected, within(0.01 + 0.03 * expected));
    }
  }

  @Test
  void anFdpchIsJudgedOnItsTpcFieldsWithoutKnowingTheCommands() {
    for (double expected : new double[] {0, 0.32, 1, 30}) {
      assertThat(mean(0, 2, expected)).isCloseTo(expected, within(0.02 + 0.03 * expected));
    }
  }

  @Test
  void silenceIsNoSignalAndNorAreInvertedPilots() {
    assertThat(steady(0)).isZero();
    assertThat(steady(1)).isEqualTo(1e6);
    assertThat(steady(-1)).isNegative();
  }

  private static double steady(float value) {
    ControlQuality quality = new ControlQuality();
    for (int slot = 0; slot < 15; slot++) {
      quality.addPilot(new float[] {value, value}, new byte[2], 0, 2);
      quality.addTpc(new float[] {value, value}, 0, 2);
    }
    return quality.ratio();
  }

  private double mean(int pilotBits, int tpcBits, double ratio) {
    double amplitude = Math.sqrt(2 * ratio / tpcBits);
    return DoubleStream.generate(() -> frame(pilotBits, tpcBits, amplitude))
        .limit(3000)
        .average()
        .orElseThrow();
  }

  private double frame(int pilotBits, int tpcBits, double amplitude) {
    ControlQuality quality = new ControlQuality();
    double scale = Math.pow(10, random.nextInt(7) - 3);
    byte[] bits = new byte[pilotBits + tpcBits];
    float[] soft = new float[bits.length];
    for (int slot = 0; slot < 15; slot++) {
      int command = random.nextInt(2);
      for (int i = 0; i < bits.length; i++) {
        bits[i] = (byte) (i < pilotBits ? random.nextInt(2) : command);
        soft[i] = (float) (scale * (amplitude * (1 - 2 * bits[i]) + random.nextGaussian()));
      }
      quality.addPilot(soft, bits, 0, pilotBits);
      quality.addTpc(soft, pilotBits, tpcBits);
    }
    return quality.ratio();
  }
}
