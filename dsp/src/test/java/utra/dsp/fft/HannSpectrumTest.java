package utra.dsp.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import utra.dsp.kernel.IqBuffer;

class HannSpectrumTest {
  @Test
  void aToneOnABinHasTwoThirdsOfItsPowerThereAndASixthToEachSide() {
    IqBuffer tone = new IqBuffer(64);
    for (int n = 0; n < 64; n++) {
      tone.re[n] = (float) Math.cos(2 * Math.PI * 5 * n / 64);
      tone.im[n] = (float) Math.sin(2 * Math.PI * 5 * n / 64);
    }
    float[] expected = new float[64];
    expected[4] = 1f / 6;
    expected[5] = 2f / 3;
    expected[6] = 1f / 6;
    float[] powers = new float[64];
    new HannSpectrum(64).addPower(tone, 0, powers);
    assertThat(powers).containsExactly(expected, within(1e-6f));
  }
}
