package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The search for one FDD cell by its P-CPICH. None of these cells has an SCH. */
class FddKnownCellTest {
  private static CellSearch searchFor(int code, double maxPpm) {
    return CellSearch.builder().cell(Mode.FDD, code).maxPpm(maxPpm).build();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void twoMillisecondsGiveTheNextFrameButNoClock(int seed) {
    PilotDraw draw = PilotDraw.of(seed, 10);

    FoundCell found =
        Signals.only(searchFor(draw.code(), 10).search(draw.inNoise(0.002, -15).build().open()));

    assertThat(draw.isRight(found, 0.5)).as("%s", found).isTrue();
    assertThat(found.ecIoDb()).isCloseTo(-15, within(1.5));
    assertThat(found.clockPpm()).isEmpty();
  }

  @Test
  void findsItBesideAStrongerCellAndLeavesThatOut() {
    PilotDraw weak = PilotDraw.of(4, 1);
    PilotDraw strong = PilotDraw.of(5, 1);
    Simulation recording =
        weak.alone(0.02)
            .add(
                Signals.heard(strong.cell().scenario(), 0.004, PilotDraw.IOR_DBFS + 16, 1),
                strong.chips())
            .build();

    FoundCell found = Signals.only(searchFor(weak.code(), 1).search(recording.open()));

    assertThat(weak.isRight(found, 0.5)).as("%s", found).isTrue();
    assertThat(found.ecIoDb()).isCloseTo(-26.1, within(1.0));
  }

  @Test
  void aWrongNumberFindsNothing() {
    PilotDraw draw = PilotDraw.of(6, 1);

    assertThat(searchFor(draw.code() ^ 1, 1).search(draw.alone(0.002).build().open()).cells())
        .isEmpty();
  }

  @Test
  void aTddCellIsNotTakenForIt() {
    Simulation recording =
        Simulation.builder(Signals.RATE_HZ, 0.02)
            .add(Signals.heard(Signals.plain(9), 0.003, PilotDraw.IOR_DBFS, 0))
            .centreFrequencyHz(Signals.CARRIER_HZ)
            .noiseDbfs(-70)
            .build();

    assertThat(searchFor(77, 0.5).search(recording.open()).cells()).isEmpty();
  }

  /** The default cell has codes with constant data, which lie within the search's reach. */
  @Test
  void aCarrierBeyondReachIsNotTakenFromAnotherCode() {
    Scenario scenario = Scenario.builder().mode(Mode.FDD).cell(77).build();
    SimulatedCell cell =
        new SimulatedCell(scenario, 100, 0.003, PilotDraw.IOR_DBFS, 16_000, 0, List.of());
    Simulation recording =
        Simulation.builder(Signals.RATE_HZ, 0.01)
            .add(cell)
            .centreFrequencyHz(Signals.CARRIER_HZ)
            .build();

    FoundCell found = Signals.only(searchFor(77, 1).search(recording.open()));

    assertThat(found.frequencyOffsetHz()).isCloseTo(16_000, within(100.0));
  }

  @Test
  void twoMillisecondsAreAnalysed() {
    PilotDraw draw = PilotDraw.of(7, 1);
    Analyzer analyzer = Analyzer.builder().search(searchFor(draw.code(), 1)).measure(true).build();

    Analysis analysis = analyzer.analyze(draw.alone(0.002).build().open());

    assertThat(analysis.cells().get(0).codes()).hasSize(18);
    assertThat(analysis.cells().get(0).evmPercent().orElseThrow()).isLessThan(2);
  }

  @Tag("long")
  @Test
  void followsAWeakCell() {
    PilotDraw draw = PilotDraw.of(8, 20);
    List<SearchResult> reports = new ArrayList<>();

    searchFor(draw.code(), 20).follow(draw.inNoise(2.1, -26).build().open(), reports::add);

    assertThat(reports).hasSize(3).allMatch(report -> draw.isIn(report, 0.5));
  }

  /** Where only the clock is off, 2 ms cannot tell by how much: 20 ppm are 0.8 chip a frame. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"0.002, -10, 1, 40", "0.002, -15, 1, 40", "0.002, -20, 1, 36", "0.08, -26, 0.5, 38"})
  void findsMostOfForty(double seconds, double ecIoDb, double withinChips, int least) {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
      PilotDraw draw = PilotDraw.of(seed, 20);
      Simulation recording = draw.inNoise(seconds, ecIoDb).build();
      found += draw.isIn(searchFor(draw.code(), 20).search(recording.open()), withinChips) ? 1 : 0;
    }
    System.out.printf("Known cell, %.0f ms, %.0f dB: %d of 40%n", 1e3 * seconds, ecIoDb, found);
    assertThat(found).isGreaterThanOrEqualTo(least);
  }

  /** A pilot that is alone repeats wholly, and so does not average out as noise does. */
  @Tag("long")
  @Test
  void noWrongNumberFindsACell() {
    for (int seed = 0; seed < 12; seed++) {
      PilotDraw draw = PilotDraw.of(seed, 20);
      PilotChips chips =
          seed % 2 == 0 ? draw.chips() : new PilotChips(draw.code(), 1, PilotChips.Pccpch.NONE);
      Simulation recording =
          new PilotDraw(seed, draw.cell(), chips).alone(seed < 2 ? 0.04 : 0.002).build();
      int wrong = (draw.code() + 1 + seed) % 512;
      assertThat(searchFor(wrong, 20).search(recording.open()).cells())
          .as("seed %d", seed)
          .isEmpty();
    }
  }
}
