package utra.rx.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FalseAlarmTest {
  @Test
  void oneTermIsExponential() {
    assertThat(FalseAlarm.threshold(1, 1e-9)).isCloseTo(-Math.log(1e-9), within(1e-3));
  }

  @Test
  void agreesWithTheChiSquareTable() {
    assertThat(FalseAlarm.threshold(10, 1e-3)).isCloseTo(45.315 / 20, within(1e-3));
    assertThat(FalseAlarm.threshold(50, 1e-2)).isCloseTo(135.807 / 100, within(1e-3));
  }
}
