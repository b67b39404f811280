package utra.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootRaisedCosineTest {
  /** The times include the poles of both closed forms. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, -1, 1 / 0.88, -1 / 0.88, 1 / 0.44, 2.2727273, 5.5, -11.9})
  void pulsesAreTheTransformsOfTheirSpectra(double t) {
    double window = new KaiserWindow(2).at(t / 12);
    assertThat(RootRaisedCosine.pulse(t))
        .isCloseTo(window * IdealPulse.transform(t, 1), within(1e-6));
    assertThat(RootRaisedCosine.raisedCosine(t))
        .isCloseTo(IdealPulse.transform(t, 2), within(1e-6));
  }

  @Test
  void theWindowEndsAtTheKnownBesselValue() {
    // The divisors are I0(2) and I0(5).
    assertThat(new KaiserWindow(2).at(1)).isCloseTo(1 / 2.279585302, within(1e-9));
    assertThat(new KaiserWindow(5).at(-1)).isCloseTo(1 / 27.23987182, within(1e-9));
    assertThat(RootRaisedCosine.pulse(RootRaisedCosine.HALF_SPAN_CHIPS + 1e-9)).isZero();
  }

  @Test
  void integralAndEnergyAreOne() {
    double integral = 0;
    double energy = 0;
    for (int i = -1300; i <= 1300; i++) {
      double value = RootRaisedCosine.pulse(i / 100.0);
      integral += value / 100;
      energy += value * value / 100;
    }
    assertThat(integral).isCloseTo(1, within(0.001));
    assertThat(energy).isCloseTo(1, within(0.003));
  }
}
