package utra.lab.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd128.Tdd128;
import utra.rx.result.FoundCell;

class Tdd128WarmUpTest {
  @ParameterizedTest
  @CsvSource({"false,0", "true,-1.6e6"})
  void theSelfTestFindsTheCellOnItsCarrier(boolean cycle, double offsetHz) {
    PlacedCell cell =
        new PlacedCell("a", PowerPlan.steady(0), 0, offsetHz, Tdd128.cell(0), Origin.BUILT_IN);
    Scenario scenario =
        Scenario.builder()
            .mode(Mode.TDD128)
            .cell(59)
            .cycle(cycle)
            .description(new CellSet(List.of(cell)))
            .build();
    TransmitConfiguration configuration =
        new TransmitConfiguration(
            scenario,
            1,
            OptionalLong.empty(),
            10.24e6,
            12,
            OptionalDouble.empty(),
            OptionalInt.empty(),
            OptionalDouble.empty());
    assertThat(new WarmUp(configuration, SampleFormat.CS8, true).run().map(FoundCell::cell))
        .contains(59);
  }
}
