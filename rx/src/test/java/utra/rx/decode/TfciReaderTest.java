package utra.rx.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.coding.Tfci;

/** A word outside the list is named when it is there, and noise does not pass for one. */
class TfciReaderTest {
  private static final int FRAMES = 5000;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"0, 0", "0.5, 0", "3, 700"})
  void fddJudgesAWordByItsOwnScatter(double amplitude, int tfci) {
    TfciReader reader = new TfciReader(32, 4);
    for (int frame = 0; frame < FRAMES; frame++) {
      float[] soft = word(tfci, 32, amplitude);
      soft[30] = 0;
      soft[31] = 0;
      assertRead(reader.read(soft, 30), tfci);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.5, 0", "3, 21"})
  void tddJudgesItByTheDetectorsNoise(double amplitude, int tfci) {
    TfciReader reader = new TfciReader(16, 4);
    for (int frame = 0; frame < FRAMES; frame++) {
      assertRead(reader.read(word(tfci, 16, amplitude), value -> true, 16), tfci);
    }
  }

  private static void assertRead(ReceivedTfci read, int sent) {
    assertThat(read.isUnlisted() ? read.value() : 0).isEqualTo(sent);
  }

  /** In noise of the variance 1. */
  private float[] word(int tfci, int codedBits, double amplitude) {
    byte[] bits = new byte[codedBits];
    Tfci.encode(tfci, codedBits, bits);
    float[] soft = new float[codedBits];
    for (int i = 0; i < soft.length; i++) {
      soft[i] = (float) (amplitude * (1 - 2 * bits[i]) + random.nextGaussian());
    }
    return soft;
  }
}
