package utra.dsp.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 1024, 16384})
  void aDelayedImpulseTurnsClockwiseAndComesBackTimesTheSize(int size) {
    float[] x = new float[2 * size];
    x[2 * 3] = 1;
    Fft fft = new Fft(size);
    fft.forward(x);
    float[] expected = new float[2 * size];
    for (int k = 0; k < size; k++) {
      expected[2 * k] = (float) Math.cos(2 * Math.PI * 3 * k / size);
      expected[2 * k + 1] = (float) -Math.sin(2 * Math.PI * 3 * k / size);
    }
    assertThat(x).containsExactly(expected, within(1e-5f));

    fft.inverse(x);
    float[] impulse = new float[2 * size];
    impulse[2 * 3] = size;
    assertThat(x).containsExactly(impulse, within(1e-5f * size));
  }

  @Test
  void otherSizesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Fft(456));
  }
}
