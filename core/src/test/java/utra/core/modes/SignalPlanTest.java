package utra.core.modes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.core.air.SignalPlan;
import utra.dsp.kernel.IqBuffer;

class SignalPlanTest {
  @Test
  void aScenarioIsCompiledOnce() {
    Scenario scenario = Scenario.builder().preset("full-load").build();
    assertThat(AirInterfaces.plan(scenario)).isSameAs(AirInterfaces.plan(scenario));
    assertThat(AirInterfaces.plan(scenario.toBuilder().cell(5).build()).placedCells().get(0).name())
        .isEqualTo("5");
  }

  @ParameterizedTest
  @CsvSource({"TDD384, full-load", "TDD128, full-load", "FDD, rmc-12.2"})
  void aRunningSourceFollowsEachPowerFromTheFrameBorderAndLeavesThePlanAsItWas(
      Mode mode, String preset) {
    SignalPlan plan = AirInterfaces.plan(Scenario.builder().mode(mode).preset(preset).build());
    CellPlan cell = plan.cells().get(0);
    AtomicReference<Powers> powers = new AtomicReference<>();
    ChipSource running = cell.chips(0, powers::get);
    long frame = 0;
    for (Powers.Channel channel : plan.channels()) {
      Powers changed = Powers.AS_PLANNED.withChannel(channel, -31);
      for (Powers now : List.of(changed, changed.withChannelAsPlanned(channel))) {
        powers.set(now);
        float[] sent = frame(plan, running, frame);
        boolean asPlanned = Arrays.equals(frame(plan, plan.chips(), frame), sent);
        assertThat(asPlanned).as(channel.name()).isEqualTo(!now.equals(changed));
        assertThat(Arrays.equals(sent, frame(plan, cell.chips(0, () -> now), frame)))
            .as(channel.name())
            .isTrue();
        frame++;
      }
    }
  }

  private static float[] frame(SignalPlan plan, ChipSource source, long frameCount) {
    IqBuffer chips = new IqBuffer(plan.air().chipsPerFrame());
    source.frame(frameCount, chips);
    return chips.re;
  }
}
