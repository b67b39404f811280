package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CHIP_SECONDS;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.fdd.FddCellContent;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.PilotChips.Pccpch;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.SharedFolder;

/** FDD cells with no SCH, and inputs of one frame. */
class FddNoSchTest {
  private static CellSearch search(double maxPpm) {
    return CellSearch.builder().mode(Mode.FDD).maxPpm(maxPpm).build();
  }

  @Test
  void oneFrameWithNoSchIsFoundAndMeasured() {
    PilotDraw draw = PilotDraw.of(5, 2);
    Analyzer analyzer = Analyzer.builder().search(search(2)).measure(true).build();

    Analysis analysis = analyzer.analyze(draw.alone(0.01).build().open());

    assertThat(draw.chips().pccpch()).isEqualTo(Pccpch.UNBROKEN);
    assertThat(draw.isIn(analysis.search(), 0.1)).isTrue();
    CellAnalysis cell = analysis.cells().get(0);
    assertThat(cell.codes()).hasSize(18);
    assertThat(cell.codes().get(1).powerDb()).isCloseTo(0, within(0.1));
    assertThat(cell.evmPercent().orElseThrow()).isLessThan(1);
  }

  /** The second starts inside a slot's SCH, which the frame's two ends then share. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.00997, 0.0050001})
  void oneFrameAtAnyTimingMatchesItsDescription(double startSeconds) {
    Scenario scenario = Scenario.builder().mode(Mode.FDD).cell(77).preset("tm1").build();
    SimulatedCell cell = Signals.heard(scenario, startSeconds, -20, 1);
    Simulation recording = Simulation.builder(Signals.RATE_HZ, 0.01).add(cell).build();
    Analyzer analyzer = Analyzer.builder().search(search(2)).expect(scenario).measure(true).build();

    Analysis analysis = analyzer.analyze(recording.open());

    FoundCell found = Signals.only(analysis.search());
    assertThat(found.timingSeconds()).isCloseTo(startSeconds, within(0.1 * CHIP_SECONDS));
    assertThat(found.sfn()).isEmpty();
    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells().get(0).evmPercent().orElseThrow()).isLessThan(1);
  }

  /** A search for the known cell costs less, and the BCH is read in the same way. */
  @ParameterizedTest
  @CsvSource({"false, 1", "false, 2", "true, 3", "true, 4"})
  void theCpichsTellWhetherTheBchHasSttd(boolean diversity, int code) {
    SimulatedCell cell = Signals.heard(withoutSch(code, diversity), 0.001, -20, 0);
    Simulation recording = Simulation.builder(Signals.RATE_HZ, 0.022).add(cell).build();

    SearchResult result =
        CellSearch.builder().cell(Mode.FDD, code).maxPpm(1).build().search(recording.open());

    assertThat(Signals.only(result).sfn()).hasValue(100);
  }

  @Tag("long")
  @Test
  void findsSeveralOnOneCarrier() {
    PilotDraw first = PilotDraw.of(0, 20);
    SimulatedCell cell = first.cell();
    Simulation recording =
        first
            .alone(0.04)
            .add(beside(cell, 0.00612345, -2, 300), new PilotChips(17, 0.1, Pccpch.NONE))
            .add(beside(cell, 0.0023456, -18, 0), new PilotChips(400, 0.1, Pccpch.WITH_GAPS))
            .build();

    assertThat(search(20).search(recording.open()).cells())
        .extracting(FoundCell::cell)
        .containsExactly(first.code(), 17, 400);
  }

  /** The pilot's share is 1 in a cell that sends nothing else. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "0.01, 0.1, -10",
    "0.01, 0.02, -17",
    "0.01, 0.1, -16",
    "0.08, 0.1, -20",
    "0.02, 1, 0"
  })
  void findsNineInTen(double seconds, double pilotShare, double ecIoDb) {
    int found = 0;
    for (int seed = 0; seed < 10; seed++) {
      PilotDraw usual = PilotDraw.of(seed, 20);
      Pccpch pccpch = pilotShare < 1 ? usual.chips().pccpch() : Pccpch.NONE;
      PilotDraw draw =
          new PilotDraw(seed, usual.cell(), new PilotChips(usual.code(), pilotShare, pccpch));
      Simulation recording = draw.inNoise(seconds, ecIoDb).build();
      found += draw.isIn(search(20).search(recording.open()), 0.5) ? 1 : 0;
    }
    System.out.printf(
        "No SCH, %.0f ms, pilot share %.2f, %.0f dB: %d of 10%n",
        1e3 * seconds, pilotShare, ecIoDb, found);
    assertThat(found).isGreaterThanOrEqualTo(9);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"no-sch", "one-frame"})
  void anIndependentModelsCellIsFound(String name) {
    FoundCell found =
        Signals.only(
            CellSearch.builder()
                .build()
                .search(
                    Recordings.reader(SharedFolder.file("cases/" + name + ".sigmf-meta")).open()));

    assertThat(found.cell()).isEqualTo(100);
    assertThat(found.timingSeconds()).isCloseTo(0.001, within(0.1 * CHIP_SECONDS));
    assertThat(found.ecIoDb()).isCloseTo(-9.7, within(0.3));
  }

  private static SimulatedCell beside(
      SimulatedCell cell, double startSeconds, double byDb, double byHz) {
    return new SimulatedCell(
        cell.scenario(),
        0,
        startSeconds,
        cell.iorDbfs() + byDb,
        cell.frequencyOffsetHz() + byHz,
        cell.clockPpm(),
        List.of());
  }

  private static Scenario withoutSch(int code, boolean diversity) {
    FddCellContent usual = FddCellContent.of(code, List.of());
    FddCellContent cell =
        new FddCellContent(
            code,
            usual.cpichPower(),
            usual.pccpchPower(),
            PowerPlan.steady(-80),
            diversity,
            false,
            true,
            true,
            OptionalDouble.empty(),
            List.of(),
            usual.bchData(),
            Origin.BUILT_IN);
    PlacedCell placed = new PlacedCell("cell", PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
    return Scenario.builder()
        .mode(Mode.FDD)
        .cell(code)
        .description(new CellSet(List.of(placed)))
        .build();
  }
}
