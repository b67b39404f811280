package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.only;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.SharedFolder;

/** Carriers that the recorded band does not hold whole: at a low rate, or at its edge. */
class CutCarrierTest {
  private static final int DRAWS = Integer.getInteger("draws", 4);

  /** The rate and the offset are in chip rates. The offset goes to a multiple of 100 kHz. */
  private record Cut(Mode mode, double rate, double offset, boolean filtered) {
    double chipRateHz() {
      return AirInterfaces.of(mode).chipRateHz();
    }

    SimulatedCell cell(Scenario scenario, double startSeconds, double ppm, List<Tap> taps) {
      double hz = 1e5 * Math.rint(offset * chipRateHz() / 1e5) - ppm * CARRIER_HZ / 1e6;
      return new SimulatedCell(scenario, 0, startSeconds, -20, hz, ppm, taps);
    }

    SampleSource record(SimulatedCell cell, double seconds, double noiseDbfs) {
      return Simulation.builder(Math.rint(rate * chipRateHz()), seconds)
          .add(cell)
          .noiseDbfs(noiseDbfs)
          .seed(Double.hashCode(cell.startSeconds()))
          .antiAliasFilter(filtered)
          .centreFrequencyHz(CARRIER_HZ)
          .build()
          .open();
    }
  }

  private record Errors(double timingChips, double rscpDb, double ecIoDb) {
    Errors worst(Errors other) {
      return new Errors(
          Math.max(timingChips, Math.abs(other.timingChips)),
          Math.max(rscpDb, Math.abs(other.rscpDb)),
          Math.max(ecIoDb, Math.abs(other.ecIoDb)));
    }
  }

  @ParameterizedTest
  @CsvSource({"low-rate, 0, 2 %", "band-edge, 2.4e6, 13 %"})
  void anIndependentModelsCellReadsTrue(String name, double offsetHz, String share) {
    SearchResult result;
    try (SampleSource source =
        Recordings.reader(SharedFolder.file("cases/" + name + ".sigmf-meta")).open()) {
      result = CellSearch.builder().mode(Mode.FDD).build().search(source);
    }

    FoundCell cell = only(result);
    assertThat(cell.cell()).isEqualTo(100);
    assertThat(cell.frequencyOffsetHz()).isCloseTo(offsetHz, within(10.0));
    assertThat(cell.timingSeconds()).isCloseTo(0.001, within(0.03 * CHIP_SECONDS));
    assertThat(cell.ecIoDb()).isCloseTo(-9.7, within(0.3));
    assertThat(cell.paths()).hasSize(1);
    assertThat(result.warnings()).singleElement().asString().contains("cuts off " + share, "EVM");
  }

  @ParameterizedTest
  @CsvSource({"1, 0, false", "2, -0.7, true"})
  void aCutCarrierReadsAsAWholeOne(double rate, double offset, boolean filtered) {
    draw(new Cut(Mode.TDD128, rate, offset, filtered), 1);
  }

  @Test
  void whatNeedsTheWholeCarrierIsNotMeasured() {
    assertNotMeasured(new Cut(Mode.TDD128, 5, 2.2, true));
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Mode.class)
  void norIsItInAnyMode(Mode mode) {
    assertNotMeasured(new Cut(mode, 4, 1.7, true));
    assertNotMeasured(new Cut(mode, 1, 0, false));
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Mode.class)
  void oneSampleAChipIsFollowedAndDecoded(Mode mode) {
    Cut cut = new Cut(mode, 1, 0, true);
    Scenario scenario = Scenario.builder().mode(mode).cell(9).build();
    SimulatedCell cell = cut.cell(scenario, 0.003, 7, List.of());

    FoundCell followed = only(search(mode).follow(cut.record(cell, 1.1, -45), report -> {}));
    Analysis analysis =
        Analyzer.builder().expect(scenario).build().analyze(cut.record(cell, 0.22, -45));

    assertThat(followed.timingSeconds()).isCloseTo(0.003, within(0.1 / cut.chipRateHz()));
    assertThat(followed.paths()).hasSize(1);
    assertThat(analysis.differences()).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "1, 0, true",
    "1, 0, false",
    "1.1, 0, true",
    "2, 0.75, true",
    "2, -0.75, false",
    "16, -7.75, false",
  })
  void soDoSeededDraws(double rate, double offset, boolean filtered) {
    Errors worst = new Errors(0, 0, 0);
    for (Mode mode : Mode.values()) {
      for (int seed = 0; seed < DRAWS; seed++) {
        worst = worst.worst(draw(new Cut(mode, rate, offset, filtered), seed));
      }
    }
    System.out.printf("%s, %s, %s: %d a mode, %s%n", rate, offset, filtered, DRAWS, worst);
  }

  /** Against the same cell, whole and at the centre. An odd seed adds an echo. */
  private static Errors draw(Cut cut, int seed) {
    Random random = new Random(7919L * seed + cut.mode.ordinal());
    Scenario scenario = Scenario.builder().mode(cut.mode).cell(random.nextInt(128)).build();
    double startSeconds = random.nextDouble(0.0001, 0.0099);
    double echoChips = random.nextDouble(3, 8);
    Tap echo = new Tap(echoChips / cut.chipRateHz(), -6, random.nextDouble(2 * Math.PI));
    List<Tap> taps = seed % 2 == 0 ? List.of(Tap.DIRECT) : List.of(Tap.DIRECT, echo);
    double ppm = random.nextDouble(-10, 10);
    List<FoundCell> cells = new ArrayList<>();
    for (Cut one : List.of(new Cut(cut.mode, 2, 0, false), cut)) {
      SimulatedCell cell = one.cell(scenario, startSeconds, ppm, taps);
      cells.add(only(search(cut.mode).search(one.record(cell, 0.04, -45))));
    }

    FoundCell found = cells.get(1);
    Errors errors =
        new Errors(
            (found.timingSeconds() - startSeconds) * cut.chipRateHz(),
            found.rscpDbfs() - cells.get(0).rscpDbfs(),
            found.ecIoDb() - cells.get(0).ecIoDb());
    assertThat(found.cell()).isEqualTo(scenario.cell());
    assertThat(found.paths()).as("%s, %d: %s", cut, seed, found).hasSameSizeAs(taps);
    assertThat(errors.timingChips).isCloseTo(0, within(0.06));
    assertThat(errors.rscpDb).isCloseTo(0, within(0.3));
    assertThat(errors.ecIoDb).isCloseTo(0, within(0.9));
    return errors;
  }

  private static void assertNotMeasured(Cut cut) {
    SimulatedCell cell = cut.cell(Scenario.builder().mode(cut.mode).build(), 0.001, 0, List.of());

    Analysis analysis =
        Analyzer.builder()
            .search(search(cut.mode))
            .powerDbm(43)
            .build()
            .analyze(cut.record(cell, 0.03, -90));

    List<Figure> figures = new ArrayList<>(analysis.figures());
    figures.addAll(analysis.cells().get(0).figures());
    assertThat(figures)
        .filteredOn(figure -> figure.id().matches("(evm|aclr|mask|occupied|peak_code).*"))
        .hasSizeGreaterThan(7)
        .allMatch(figure -> figure.verdict() == Figure.Verdict.NOT_MEASURED);
    assertThat(analysis.search().warnings()).anyMatch(warning -> warning.contains("cuts off"));
  }

  private static CellSearch search(Mode mode) {
    return CellSearch.builder().mode(mode).maxPpm(10).build();
  }
}
