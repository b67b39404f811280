package utra.io.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.fdd.Fdd;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.IqBuffer;
import utra.io.CellFiles;

class FddPresetFilesTest {
  static List<String> presets() {
    return AirInterfaces.of(Mode.FDD).presets();
  }

  @ParameterizedTest
  @MethodSource("presets")
  void aPrintedPresetHasTheSameChips(String preset) {
    Scenario scenario = Scenario.builder().mode(Mode.FDD).cell(511).preset(preset).build();

    assertThat(chips(CellFiles.parse(CellFiles.print(scenario), "p"))).isEqualTo(chips(scenario));
  }

  private static float[] chips(Scenario scenario) {
    IqBuffer frame = new IqBuffer(Fdd.CHIPS_PER_FRAME);
    AirInterfaces.plan(scenario).chips().frame(3, frame);
    return frame.re;
  }
}
