package utra.lab.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import utra.core.Edition;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.sim.SimulatedCell;

class DemoTest {
  private static final List<String> LINES = new ArrayList<>();
  private static final Demo.Outcome OUTCOME = Demo.run(LINES::add);

  @Test
  void findsTheCellThatItSaysItSent() {
    assertThat(OUTCOME.foundWhatWasSent()).as("%s", LINES).isTrue();
    assertThat(String.join("\n", LINES)).contains("tdd384 cell 37", "-24209 Hz", "3.75 chips");
  }

  @Test
  void itsCheckNamesEverythingThatDiffers() {
    SimulatedCell sent = Demo.SENT;
    SimulatedCell other =
        new SimulatedCell(
            Scenario.builder().cell(36).edition(Edition.FINAL).schCase(2).build(),
            sent.firstSfn() + 1,
            sent.startSeconds() + 0.6 / 3.84e6,
            sent.iorDbfs(),
            sent.frequencyOffsetHz() + 250,
            sent.clockPpm() + 3,
            List.of(Tap.DIRECT, sent.taps().get(1), new Tap(3e-6, -13, 0)));
    assertThat(Comparison.differences(other, OUTCOME.result().cells().get(0)))
        .containsExactly(
            "cell",
            "edition",
            "SCH case",
            "SFN parity",
            "timing",
            "frequency",
            "clock",
            "delay of path 3",
            "power of path 3");
  }
}
