package utra.dsp.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.jtransforms.fft.FloatFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.Signals;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 1024, 16384})
  void aDelayedImpulseTurnsClockwiseAndComesBackTimesTheSize(int size) {
    IqBuffer x = new IqBuffer(size);
    x.re[3] = 1;
    Fft fft = new Fft(size);
    fft.forward(x);
    IqBuffer expected = new IqBuffer(size);
    for (int k = 0; k < size; k++) {
      expected.re[k] = (float) Math.cos(2 * Math.PI * 3 * k / size);
      expected.im[k] = (float) -Math.sin(2 * Math.PI * 3 * k / size);
    }
    assertThat(x.re).containsExactly(expected.re, within(1e-5f));
    assertThat(x.im).containsExactly(expected.im, within(1e-5f));

    fft.inverse(x);
    IqBuffer impulse = new IqBuffer(size);
    impulse.re[3] = size;
    assertThat(x.re).containsExactly(impulse.re, within(1e-5f * size));
    assertThat(x.im).containsExactly(impulse.im, within(1e-5f * size));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 32, 64, 128, 256, 512, 1024, 2048, 4096})
  void bothTwinsAgreeWithJTransforms(int size) {
    IqBuffer x = Signals.noise(size, size);
    float[] expected = new float[2 * size];
    for (int i = 0; i < size; i++) {
      expected[2 * i] = x.re[i];
      expected[2 * i + 1] = x.im[i];
    }
    new FloatFFT_1D(size).complexForward(expected);
    for (Kernels kernels : Signals.TWINS) {
      Fft fft = new Fft(size, kernels);
      IqBuffer y = Signals.noise(size, size);
      fft.forward(y);
      for (int k = 0; k < size; k++) {
        double error = Math.hypot(y.re[k] - expected[2 * k], y.im[k] - expected[2 * k + 1]);
        assertThat(error).isLessThan(1e-6 * Math.sqrt(size));
      }
      fft.inverse(y);
      x.addTo(-size, 0, y, 0, size, kernels);
      Signals.assertClose(y, new IqBuffer(size), 1e-6 * size);
    }
  }

  @Test
  void otherSizesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Fft(456));
  }
}
