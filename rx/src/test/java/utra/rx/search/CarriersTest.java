package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.rx.result.FoundCell;
import utra.rx.result.Trial;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Every carrier of a recording is found, wherever it lies. */
class CarriersTest {
  private static final double RATE_HZ = 23.04e6;

  @ParameterizedTest
  @CsvSource({"FDD, 5e6, 3", "TDD384, 5e6, 4", "TDD128, 1.7e6, 2"})
  void asAGeneratorPutsThemAboutTheCentre(Mode mode, double spacingHz, int count) {
    List<SimulatedCell> sent = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      sent.add(cell(mode, 11, 0.001, -25, (i - (count - 1) / 2.0) * spacingHz, 0));
    }
    assertAllFound(CellSearch.builder().mode(mode).maxPpm(1).build(), sent, "");
  }

  @Test
  void ofAnyModeAtAnyOffset() {
    draw(0);
  }

  @Test
  void aWideCarrierShowsBesideLouderNarrowOnes() {
    List<SimulatedCell> sent =
        List.of(
            cell(Mode.TDD128, 116, 0.0011, -41, -9.536e6, 0),
            cell(Mode.TDD128, 81, 0.0022, -29.5, -7.79e6, 0),
            cell(Mode.TDD384, 73, 0.002, -37, -4.462e6, 0));
    assertAllFound(CellSearch.builder().maxPpm(1).build(), sent, "");
  }

  @Tag("long")
  @Test
  void inManyDraws() {
    LongStream.rangeClosed(1, 60).forEach(CarriersTest::draw);
  }

  @ParameterizedTest
  @CsvSource({"-240e3", "280e3"})
  void aCellIsNotFoundAtASideLobeOfItsSch(double offsetHz) {
    SimulatedCell idle = cell(Mode.FDD, 28, 0.001, -25, offsetHz, 0);
    assertAllFound(CellSearch.builder().mode(Mode.FDD).build(), List.of(idle), "");
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Mode.class)
  void atEveryOffsetNearTheCentre(Mode mode) {
    for (double hz = -980e3; hz < 1e6; hz += 60e3) {
      SimulatedCell cell = cell(mode, (int) Math.abs(hz / 1e4), 0.001, -25, hz, 0);
      assertAllFound(CellSearch.builder().mode(mode).build(), List.of(cell), "");
    }
  }

  @Test
  void onlyTheDescribedCarrierIsCompared() {
    SimulatedCell centre = cell(Mode.FDD, 22, 0.001, -25, 0, 0);
    SimulatedCell beside = cell(Mode.FDD, 33, 0.002, -20, 5e6, 0);
    Simulation air = air(List.of(centre, beside));
    Analyzer.Builder analyzer =
        Analyzer.builder().search(CellSearch.builder().maxPpm(1).build()).measure(false);
    assertThat(analyzer.expect(centre.scenario()).build().analyze(air.open()).differences())
        .isEmpty();
    assertThat(analyzer.expect(beside.scenario()).build().analyze(air.open()).differences())
        .containsExactly("33 was not found", "fdd cell 22 is there, but not as described");
  }

  @Test
  void anotherCarriersCellTakesNoVerdictFromTheEvm() {
    Simulation air =
        air(List.of(cell(Mode.FDD, 22, 0.001, -50, 0, 0), cell(Mode.FDD, 33, 0.002, -25, 5e6, 0)));
    CellSearch search = CellSearch.builder().mode(Mode.FDD).maxPpm(1).build();
    assertThat(Analyzer.builder().search(search).build().analyze(air.open()).cells())
        .flatExtracting(CellAnalysis::figures)
        .filteredOn(figure -> figure.id().equals("evm_percent"))
        .extracting(Figure::verdict)
        .containsExactly(Figure.Verdict.PASS, Figure.Verdict.FAIL);
  }

  @Test
  void theRoundingNoiseOfBurstsGetsNoCostlySearch() {
    List<Trial> trials = new ArrayList<>();
    Simulation.Builder air = Simulation.builder(15.36e6, 0.03).format(SampleFormat.CS8);
    air.add(cell(Mode.TDD384, 0, 0, -12, 0, 0));
    Signals.only(CellSearch.builder().trials(trials::add).build().search(air.build().open()));
    assertThat(trials)
        .filteredOn(trial -> trial.outcome() != Trial.Outcome.RULED_OUT)
        .extracting(Trial::hypothesis)
        .filteredOn(words -> !words.contains("+0.000 MHz"))
        .hasSizeLessThan(8)
        .allMatch(words -> words.contains("strong sync"));
  }

  /** From the lower edge up, with any gaps, up to 20 dB apart, through one crystal. */
  private static void draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double ppm = random.nextDouble(-20, 20);
    List<SimulatedCell> sent = new ArrayList<>();
    double edgeHz = -0.45 * RATE_HZ;
    while (true) {
      Mode mode = Mode.values()[random.nextInt(Mode.values().length)];
      double widthHz = 1.3 * AirInterfaces.of(mode).chipRateHz();
      edgeHz += widthHz + (random.nextBoolean() ? 0 : random.nextDouble(3e6));
      if (edgeHz > 0.45 * RATE_HZ) {
        break;
      }
      sent.add(
          cell(
              mode,
              random.nextInt(128),
              random.nextDouble(0.0001, 0.0049),
              random.nextDouble(-45, -25),
              edgeHz - widthHz / 2,
              ppm));
    }
    assertAllFound(CellSearch.builder().build(), sent, "seed " + seed);
  }

  private static void assertAllFound(CellSearch search, List<SimulatedCell> sent, String name) {
    List<FoundCell> found = search.search(air(sent).open()).cells();
    for (SimulatedCell cell : sent) {
      assertThat(found)
          .as("%s: %s at %.0f Hz", name, cell.scenario().mode(), cell.frequencyOffsetHz())
          .filteredOn(one -> Math.abs(one.frequencyOffsetHz() - cell.frequencyOffsetHz()) < 200)
          .singleElement()
          .satisfies(
              one -> {
                assertThat(one.mode()).isEqualTo(cell.scenario().mode());
                assertThat(one.cell()).isEqualTo(cell.scenario().cell());
                assertThat(one.timingSeconds())
                    .isCloseTo(cell.startSeconds(), within(Signals.CHIP_SECONDS / 2));
              });
    }
    assertThat(found).as(name).hasSameSizeAs(sent);
  }

  private static Simulation air(List<SimulatedCell> cells) {
    Simulation.Builder air = Simulation.builder(RATE_HZ, 0.03).noiseDbfs(-60);
    cells.forEach(air::add);
    return air.build();
  }

  private static SimulatedCell cell(
      Mode mode, int number, double startSeconds, double iorDbfs, double offsetHz, double ppm) {
    Scenario scenario = Scenario.builder().mode(mode).cell(number).build();
    return new SimulatedCell(scenario, 0, startSeconds, iorDbfs, offsetHz, ppm, List.of());
  }
}
