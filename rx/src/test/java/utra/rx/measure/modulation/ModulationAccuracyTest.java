package utra.rx.measure.modulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.InputClock;
import utra.rx.measure.Conditions;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.Requirement;
import utra.rx.result.BaseStationClass;
import utra.rx.result.Figure;

class ModulationAccuracyTest {
  private static final ModulationLimits LIMITS =
      new ModulationLimits(Requirement.ofMinimum(17.5, ""), Requirement.ofMinimum(-33, ""));

  /** One code has an error of 5 %, or -26 dB. The echoes must add 2.76 % to excuse that. */
  @ParameterizedTest
  @CsvSource({"0, FAIL", "2.5, FAIL", "3, NOT_JUDGED"})
  void echoesExcuseNoMoreCodeErrorThanTheyCanAdd(double echoPercent, Figure.Verdict verdict) {
    IqBuffer ideal = new IqBuffer(256);
    new WhiteNoise(1).addTo(ideal, 0, ideal.length(), 1);
    IqBuffer received = new IqBuffer(ideal.length());
    ideal.addTo(1.05f, 0, received, 0, ideal.length(), Kernels.scalar());
    OptionalDouble none = OptionalDouble.empty();
    Conditions conditions = new Conditions(false, none, none, BaseStationClass.WIDE_AREA, false);
    ModulationAccuracy accuracy =
        new ModulationAccuracy(
            new MeasureSettings(MeasureSettings.Extent.EVERY_SLOT, conditions, InputClock.PLAIN));

    accuracy.add(
        0,
        new SlotAligner.Aligned(received, 1, 0, Optional.empty()),
        ideal,
        0.0025,
        OptionalDouble.of(0.0025 - echoPercent * echoPercent / 1e4));

    assertThat(accuracy.figures(LIMITS, new ErrorSources(true, Optional.empty())))
        .filteredOn(figure -> figure.id().equals("peak_code_domain_error_db"))
        .extracting(Figure::verdict)
        .containsExactly(verdict);
  }
}
