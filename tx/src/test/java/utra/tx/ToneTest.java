package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.Scenario;

class ToneTest {
  private final Transmitter.Builder settings = Transmitter.builder(Scenario.builder().build());

  @ParameterizedTest
  @CsvSource({"500e3, 15.36e6", "-1234567, 5000001", "0, 10e6"})
  void aToneHasIorsPowerAndAnUnbrokenPhase(double offsetHz, double rateHz) {
    MemorySink sink = new MemorySink(SampleFormat.CF32, rateHz);
    settings.tone(offsetHz).backoffDb(20).frames(3).build().run(sink);
    double[] expected = new double[2 * (int) Math.round(0.03 * rateHz)];
    for (int n = 0; 2 * n < expected.length; n++) {
      double phase = 2 * Math.PI * offsetHz * n / rateHz;
      expected[2 * n] = 0.1 * Math.cos(phase);
      expected[2 * n + 1] = 0.1 * Math.sin(phase);
    }
    sink.assertHolds(expected);
  }

  @Test
  void aLoopHoldsWholeTurns() {
    assertThat(settings.tone(500e3).frames(3).build().loopWarnings(10e6)).isEmpty();
    assertThat(settings.tone(-1004).build().shortestLoopFrames()).isEqualTo(25);
    assertThat(settings.build().loopWarnings(10e6))
        .singleElement()
        .asString()
        .contains("the phase of the tone", "25 frames");
  }

  @Test
  void aToneStaysInItsChannel() {
    assertThatThrownBy(() -> settings.tone(2.1e6).build()).hasMessageContaining("out of range");
  }
}
