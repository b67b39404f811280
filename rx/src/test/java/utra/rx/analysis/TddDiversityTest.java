package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.TddModulationTest.dpch;
import static utra.rx.analysis.TddRecording.builder;
import static utra.rx.analysis.TddRecording.chipRateHz;
import static utra.rx.analysis.TddRecording.figure;
import static utra.rx.analysis.TddRecording.filling;
import static utra.rx.analysis.TddRecording.scenario;
import static utra.rx.analysis.TddRecording.value;
import static utra.rx.analysis.TddRecording.verdict;
import static utra.rx.result.Figure.Verdict.FAIL;
import static utra.rx.result.Figure.Verdict.NOT_JUDGED;
import static utra.rx.result.Figure.Verdict.PASS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.tdd384.SchSettings;
import utra.dsp.channel.Tap;
import utra.rx.result.Analysis;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;

/** Both antennas of a TDD cell are measured, with every kind of diversity. */
class TddDiversityTest {
  @ParameterizedTest
  @CsvSource({
    "TDD384, YEAR_2000, true, false, -3, 0",
    "TDD384, YEAR_2000, true, true, 6, 2.3",
    "TDD384, FINAL, true, true, -10, 0.4",
    "TDD384, FINAL, false, true, -3, 1.2",
    "TDD128, FINAL, true, false, 3, 0.7",
    "TDD128, FINAL, false, true, -3, 2.3"
  })
  void theirSumIsJudgedAgainstBoth(
      Mode mode, Edition edition, boolean beacon, boolean tstd, double db, double delayChips) {
    Scenario scenario = withDiversity(mode, edition, beacon, tstd);
    Tap late = new Tap(delayChips / chipRateHz(mode), 0, 2);
    Simulation.Builder air =
        TddRecording.air(scenario, 0.04)
            .addAntenna(TddRecording.cell(scenario, Tap.DIRECT), 1)
            .addAntenna(new SimulatedCell(scenario, 100, 0, -20 + db, 0, 0, List.of(late)), 2);
    TddRecording recording = TddRecording.of(scenario, air);

    for (Analysis analysis : recording.bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(PASS);
      assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(0.5);
      assertThat(value(analysis, "antenna_2_power_dbfs") - value(analysis, "antenna_1_power_dbfs"))
          .isCloseTo(db, within(0.1));
      // In turn, each has a timing of its own in its own slots.
      if (beacon || mode == Mode.TDD384) {
        assertThat(1e-9 * chipRateHz(mode) * value(analysis, "antenna_2_time_alignment_error_ns"))
            .isCloseTo(delayChips, within(0.02));
        assertThat(value(analysis, "antenna_2_phase_deg"))
            .isCloseTo(Math.toDegrees(2), within(1.0));
      }
    }
    assertThat(verdict(recording.noise(22).blind())).isEqualTo(FAIL);
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, YEAR_2000, true, true, 1",
    "TDD384, FINAL, true, false, 1",
    "TDD128, FINAL, true, false, 1",
    "TDD128, FINAL, false, true, 1",
    "TDD128, FINAL, false, true, 2"
  })
  void oneAloneIsJudged(Mode mode, Edition edition, boolean beacon, boolean tstd, int antenna) {
    Scenario scenario = withDiversity(mode, edition, beacon, tstd);
    Simulation.Builder air =
        TddRecording.air(scenario, 0.04)
            .addAntenna(TddRecording.cell(scenario, Tap.DIRECT), antenna);

    List<Analysis> analyses = TddRecording.of(scenario, air).noise(1).bothWays();

    for (Analysis analysis : analyses) {
      assertThat(verdict(analysis)).isEqualTo(PASS);
      assertThat(analysis.search().warnings()).noneMatch(line -> line.contains("silent"));
    }
    assertThat(figure(analyses.get(1), "antenna_" + (3 - antenna) + "_power_dbfs").value())
        .isEmpty();
  }

  @Test
  void antennasWithEchoesOfTheirOwnNeverFail() {
    Scenario scenario = withDiversity(Mode.TDD384, Edition.YEAR_2000, true, true);
    Simulation.Builder air =
        TddRecording.air(scenario, 0.04)
            .addAntenna(TddRecording.cell(scenario, Tap.DIRECT, new Tap(1.1e-6, -4, 1)), 1)
            .addAntenna(TddRecording.cell(scenario, new Tap(0, -3, 2), new Tap(2.3e-6, -5, 0)), 2);

    for (Analysis analysis : TddRecording.of(scenario, air).bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(NOT_JUDGED);
      assertThat(value(analysis, "evm_equalised_worst_slot_percent")).isLessThan(2);
    }
  }

  /** Other codes share the beacon's slot, and fill another. At 3.84 Mcps it has two beacons. */
  private static Scenario withDiversity(Mode mode, Edition edition, boolean beacon, boolean tstd) {
    TddCellBuilder cell =
        builder(mode)
            .beaconDiversity(beacon)
            .tstd(tstd)
            .channel(filling(16).build())
            .channel(dpch("b", -12).code(0, 16, 9).code(0, 16, 13).build());
    return mode == Mode.TDD128
        ? scenario(mode, cell)
        : RandomCell.scenario(cell.sync(new SchSettings(2, 0, 0)).build(), edition);
  }
}
