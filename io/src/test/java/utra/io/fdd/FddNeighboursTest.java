package utra.io.fdd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;

class FddNeighboursTest {

  @Test
  void anUplinkIsNobodysNeighbour() {
    float[] alone = chips("cell = 5");

    assertThat(chips("cell = 5; [[cell]]; cell = 9; [[cell.channel]]; direction = 'uplink'"))
        .isEqualTo(alone);
    assertThat(chips("cell = 5; [[cell]]; cell = 9")).isNotEqualTo(alone);
  }

  @Test
  void aStatedCarrierThatIsNotTheOneSentOnIsWarnedOf() {
    Scenario scenario = PlainDespreader.cell("uarfcn = 10700; [[cell]]; cell = 9; offset_hz = 5e6");

    assertThat(AirInterfaces.plan(scenario).warnings()).isEmpty();
    assertThat(AirInterfaces.plan(scenario.toBuilder().uarfcn(10700).build()).warnings()).isEmpty();
    assertThat(AirInterfaces.plan(scenario.toBuilder().uarfcn(1600).build()).warnings())
        .anyMatch(warning -> warning.contains("cell 0 is on UARFCN 1600"));
  }

  /** Of the first cell's BCH block with SIB11. */
  private static float[] chips(String keys) {
    return new PlainDespreader(PlainDespreader.cell(keys), 0, 4).chips.re;
  }
}
