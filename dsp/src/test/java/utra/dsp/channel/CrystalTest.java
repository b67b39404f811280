package utra.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class CrystalTest {
  private static final int COUNT = 200_000;
  private static final int PIECE = 10_000;

  @ParameterizedTest
  @CsvSource({"7.68e6, -42000, 20", "7.68e6, 0, -100", "5e6, 812.5, 0", "5e6, 0, 60", "20e6, 9, 7"})
  void theClockStretchesAToneAndTheTunerMovesIt(double rateHz, double offsetHz, double ppm) {
    double toneHz = 2.2e6;
    Crystal crystal = new Crystal(rateHz, 4.68e6, offsetHz, ppm, Kernels.fastest());
    IqBuffer in = Tones.tone(toneHz / rateHz, COUNT);
    IqBuffer out = new IqBuffer(COUNT + 1000);
    int made = 0;
    for (int from = 0; from < COUNT; from += PIECE) {
      made += crystal.process(in, from, PIECE, out, made);
    }
    made += crystal.flush(out, made);

    IqBuffer expected = Tones.tone((toneHz / (1 + ppm / 1e6) + offsetHz) / rateHz, made);
    assertThat((double) made).isCloseTo(COUNT * (1 + ppm / 1e6), within(1.5));
    assertThat(Tones.errorDb(out, expected, 200, made - 200)).isLessThan(-55);
  }

  @Test
  void aFastCrystalPutsTheCarrierBelowTheCentre() {
    assertThat(Crystal.carrierOffsetHz(20, 2e9)).isCloseTo(-39_999.2, within(0.01));
  }
}
