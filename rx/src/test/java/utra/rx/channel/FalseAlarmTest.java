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
  void equalMeansChangeNothing() {
    assertThat(FalseAlarm.threshold(new double[] {3, 3, 3, 3}, 1e-9))
        .isCloseTo(FalseAlarm.threshold(4, 1e-9), within(1e-3));
  }

  @Test
  void oneLoudTermDoesNotAverageOut() {
    double[] means = new double[120];
    means[7] = 5;

    assertThat(FalseAlarm.threshold(means, 1e-9) / -Math.log(1e-9)).isBetween(1.0, 1.12);
  }

  @Test
  void agreesWithTheChiSquareTable() {
    assertThat(FalseAlarm.threshold(10, 1e-3)).isCloseTo(45.315 / 20, within(1e-3));
    assertThat(FalseAlarm.threshold(50, 1e-2)).isCloseTo(135.807 / 100, within(1e-3));
  }
}
