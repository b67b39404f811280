package utra.rx.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.air.Powers;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PowerPlan;
import utra.dsp.channel.Tap;
import utra.rx.result.Analysis;

/** The SCH's level, and each cell's power, delay and frequency against the first. */
class CellRelationTest {
  @ParameterizedTest
  @CsvSource({
    "FDD, sch, -15, 3, weaker",
    "TDD384, sch, -6, 3, stronger",
    "TDD128, dwpch, -9, 6, weaker"
  })
  void aWrongSyncLevelIsAWarning(
      Mode mode, String sync, double sentDb, double errorDb, String word) {
    Scenario cell = Scene.bare(mode, 37);
    Powers powers = Powers.AS_PLANNED.withChannel(new Powers.Channel("37", sync), sentDb);
    Scene scene = new Scene(mode, 0.05, -20);
    scene
        .air()
        .add(
            Scene.plain(cell, Tap.DIRECT, new Tap(1.3e-6, -3, 2)),
            AirInterfaces.plan(cell).cells().get(0).chips(0, () -> powers));
    Analysis analysis = scene.expect(cell);

    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.search().warnings())
        .filteredOn(line -> line.endsWith(word + " than described"))
        .singleElement()
        .satisfies(line -> assertThat(Scene.numbers(line)[0]).isCloseTo(errorDb, within(0.4)));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aWrongPowerDelayAndFrequencyAreEachNamed(Mode mode) {
    List<String> lines =
        new Scene(mode, 0.06, -30)
            .add(Scene.plain(pair(mode, -6, 1502.25, 350)))
            .strictly(pair(mode, -3, 1500, 100));

    assertThat(lines)
        .satisfiesExactly(
            line -> assertLine(line, "dB weaker", 3, 0.2),
            line -> assertLine(line, "chips later", 2.25, 0.11),
            line -> assertLine(line, "Hz higher", 250, 20));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void echoesThatAreAsStrongAsTheFirstPathChangeNothing(Mode mode) {
    Scenario cells = pair(mode, -3, 1500, 100);
    Scene scene =
        new Scene(mode, 0.06, -15).add(Scene.plain(cells, Tap.DIRECT, new Tap(2.1e-6, 0, 1)));

    assertThat(scene.strictly(cells)).isEmpty();
  }

  @Test
  void aSecondCellThatComesOnLateIsDecodedFromThen() {
    Mode mode = Mode.TDD384;
    PowerPlan late =
        new PowerPlan(Double.NEGATIVE_INFINITY, List.of(new PowerPlan.Step(15, -6)), 0);
    Scene scene = new Scene(mode, 0.35, -30).add(Scene.plain(pair(mode, late, 1500, 100)));

    assertThat(scene.strictly(pair(mode, -6, 1500, 100)))
        .containsExactly("b is absent at the start, from 0.000 s to 0.150 s");
  }

  @Test
  void aCellThatIgnoresItsScheduleIsNamed() {
    Mode mode = Mode.FDD;
    PowerPlan pause =
        new PowerPlan(-6, List.of(new PowerPlan.Step(12, Double.NEGATIVE_INFINITY)), 16);
    Scene scene = new Scene(mode, 0.17, -30).add(Scene.plain(pair(mode, -6, 1500, 100)));

    assertThat(scene.strictly(pair(mode, pause, 1500, 100)))
        .containsExactly("b is on at 0.140 s, but is described as off");
  }

  private static void assertLine(String line, String words, double amount, double tolerance) {
    assertThat(line).startsWith("b is").contains(words, "against a");
    assertThat(Scene.numbers(line)[0]).isCloseTo(amount, within(tolerance));
  }

  private static Scenario pair(Mode mode, double db, double delayChips, double offsetHz) {
    return pair(mode, PowerPlan.steady(db), delayChips, offsetHz);
  }

  private static Scenario pair(Mode mode, PowerPlan power, double delayChips, double offsetHz) {
    return Scene.together(
        mode,
        Scene.placed("a", Scene.bare(mode, 37), PowerPlan.steady(0), 0, 0),
        Scene.placed("b", Scene.bare(mode, 90), power, delayChips, offsetHz));
  }
}
