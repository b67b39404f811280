package utra.lab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import utra.core.Propagation;
import utra.lab.impair.RadioChannel;

class PreambleSweepTest {
  /** Half-chip sampling costs up to 0.9 dB, and 0.3 dB on average. */
  @Test
  void aSteadyPathIsDetectedAsTheoryHasIt() {
    PreambleSweep sweep = sweep(Propagation.STATIC, 1e-3);

    List<Rate> detected = sweep.run(List.of(-24.0, -17.6), 200, 1, 1, share -> {}).detected();

    assertThat(detected.get(0).value()).isBetween(sweep.theory(-25), sweep.theory(-23.5));
    assertThat(detected.get(1).events()).isEqualTo(200);
  }

  /** With no signal it is exp(-T), and where E/N0 = T it is 1/2 + 1/(4 sqrt(pi T)), nearly. */
  @Test
  void theTheoryHasMarcumsKnownValues() {
    PreambleSweep sweep = sweep(Propagation.STATIC, 1e-3);
    double threshold = Math.log(16 * 513 / 1e-3);

    assertThat(sweep.theory(-120) / Math.exp(-threshold)).isCloseTo(1, within(1e-4));
    assertThat(sweep.theory(10 * Math.log10(threshold / 4096)))
        .isCloseTo(0.5 + 0.25 / Math.sqrt(Math.PI * threshold), within(1e-3));
  }

  @Test
  void noisePassesAboutAsOftenAsTheThresholdAllows() {
    Rate alarms =
        sweep(Propagation.STATIC, 0.2).run(List.of(), 1, 300, 2, share -> {}).falseAlarms();

    assertThat(alarms.value()).isBetween(0.1, 0.22);
  }

  @Test
  void fadingCostsPowerAndMeetsItsLimit() {
    List<Rate> detected =
        sweep(Propagation.CASE_3, 1e-3)
            .run(List.of(-20.0, -9.4), 100, 1, 3, share -> {})
            .detected();

    assertThat(detected.get(0).value()).isBetween(0.3, 0.85);
    assertThat(detected.get(1).value()).isGreaterThanOrEqualTo(0.99);
  }

  private static PreambleSweep sweep(Propagation propagation, double falseAlarm) {
    return new PreambleSweep(
        1600, RadioChannel.of(propagation, List.of(), List.of(), 0), 256, falseAlarm);
  }
}
