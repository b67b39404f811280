package utra.core.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.core.fdd.FddCells.placed;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Network;
import utra.core.plan.PlacedCell;

class FddNeighboursTest {
  private static final PlacedCell FIRST = placed("0", 0, FddCellContent.of(5, List.of()));
  private static final FddCellContent OTHER = FddCellContent.of(9, List.of());

  @Test
  void anUplinkIsNobodysNeighbour() {
    FddChannel ue =
        new FddUplinkDpch(
            FddChannel.Basics.of("ue", -15),
            PayloadChannel.Slots.of(0),
            FddUplinkDpch.Dpdchs.of(1),
            false,
            FddChannel.DOWN_AND_UP,
            FddPayload.PN9);
    float[] alone = chips(FIRST);

    assertThat(chips(FIRST, placed("1", 0, FddCellContent.of(9, List.of(ue))))).isEqualTo(alone);
    assertThat(chips(FIRST, placed("1", 0, OTHER))).isNotEqualTo(alone);
  }

  @Test
  void aStatedCarrierThatIsNotTheOneSentOnIsWarnedOf() {
    PlacedCell stated =
        FIRST.broadcasting(
            Network.TEST.onCarrier(OptionalInt.of(10700)), FIRST.systemInformation());
    Scenario scenario = FddCells.scenario(stated, placed("1", 5e6, OTHER));

    assertThat(AirInterfaces.plan(scenario).warnings()).isEmpty();
    assertThat(AirInterfaces.plan(scenario.toBuilder().uarfcn(10700).build()).warnings()).isEmpty();
    assertThat(AirInterfaces.plan(scenario.toBuilder().uarfcn(1600).build()).warnings())
        .anyMatch(warning -> warning.contains("cell 0 is on UARFCN 1600"));
  }

  /** Of the first cell's BCH block with SIB11. */
  private static float[] chips(PlacedCell... cells) {
    return new PlainDespreader(FddCells.scenario(cells), 0, 4).chips.re;
  }
}
