package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.dsp.channel.Tap;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.FoundCell;
import utra.rx.result.Interferer;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.SharedFolder;

/** Cells under narrow signals 30 dB over their pilots, against the same cells with none. */
class InterfererTest {
  private static final double OVER_PILOT_DB = 30;
  private static final double IOR_DBFS = -40;

  enum Kind {
    TONE,
    TONES,
    DRIFTING,
    NEAR_DC,
    GSM,
    GSM_BURSTS
  }

  @ParameterizedTest
  @CsvSource({"FDD, GSM, 4", "TDD384, TONES, 0", "TDD128, GSM_BURSTS, 0"})
  void theCellIsAsWithoutThem(Mode mode, Kind kind, long seed) {
    new Draw(mode, seed, 0.03, 0).check(kind);
  }

  @Test
  void aFollowedCellIsHeldUnderATone() {
    List<SearchResult> reports = new ArrayList<>();

    CellSearch.builder()
        .mode(Mode.TDD128)
        .maxPpm(0)
        .build()
        .follow(underATone(Mode.TDD128, 1.1).open(), reports::add);

    assertThat(reports).hasSize(2);
    for (SearchResult report : reports) {
      assertThat(Signals.only(report).sfn()).hasValue(100);
      assertThat(report.interferers()).hasSize(1);
    }
  }

  @Test
  void theAnalyserReadsOnWithoutTheToneAndMeasuresWithIt() {
    CellSearch search = CellSearch.builder().mode(Mode.TDD128).maxPpm(0).build();
    Analyzer analyzer = Analyzer.builder().search(search).allBchBlocks(true).build();

    Analysis analysis = analyzer.analyze(underATone(Mode.TDD128, 0.3).open());

    FoundCell cell = Signals.only(analysis.search());
    assertThat(cell.ecIoDb()).isCloseTo(cell.rscpDbfs() + 10, within(0.3));
    assertThat(analysis.search().interferers().get(0).powerDbfs()).isCloseTo(-10, within(0.1));
    assertThat(analysis.systemInformation().get(0).messages())
        .anyMatch(message -> message.seconds() > 0.2);
  }

  @Test
  void theSharedCaseGivesItsTruth() {
    SearchResult result =
        CellSearch.builder()
            .build()
            .search(Recordings.reader(SharedFolder.file("cases/tone.sigmf-meta")).open());

    FoundCell cell = Signals.only(result);
    assertThat(cell.cell()).isEqualTo(100);
    assertThat(cell.timingSeconds()).isCloseTo(0.001, within(Signals.CHIP_SECONDS / 20));
    assertThat(cell.paths()).hasSize(1);
    assertThat(result.interferers()).hasSize(1);
    Interferer tone = result.interferers().get(0);
    assertThat(tone.frequencyOffsetHz()).isCloseTo(700e3, within(100.0));
    assertThat(tone.powerDbfs() - cell.rscpDbfs()).isCloseTo(OVER_PILOT_DB, within(0.3));
  }

  /** The tone is at -10 dBFS. */
  private static Air underATone(Mode mode, double seconds) {
    double rateHz = 2 * AirInterfaces.of(mode).chipRateHz();
    SimulatedCell cell = Signals.heard(Scenario.builder().mode(mode).build(), 0.002, IOR_DBFS, 0);
    return new Air(rateHz, seconds)
        .add(Simulation.builder(rateHz, seconds).add(cell).noiseDbfs(IOR_DBFS - 20).build())
        .addTone(-321e3, 0, -10);
  }

  /** A third of the draws are one frame long, and a third lie off the centre. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"FDD, 90", "TDD384, 85", "TDD128, 80"})
  void mostDrawsGiveTheTruth(Mode mode, int leastPercent) {
    int draws = Integer.getInteger("draws", 108);
    int right = 0;
    for (int seed = 0; seed < draws; seed++) {
      Kind kind = Kind.values()[seed % Kind.values().length];
      int round = seed / Kind.values().length;
      double offsetHz = round % 3 == 1 ? 100e3 * new SplittableRandom(~seed).nextInt(-24, 25) : 0;
      try {
        new Draw(mode, seed, round % 3 == 2 ? 0.01 : 0.04, offsetHz).check(kind);
        right++;
      } catch (AssertionError e) {
        System.out.printf(
            "%s, %s, seed %d: %s%n", mode.id(), kind, seed, e.getMessage().replace('\n', ' '));
      }
    }
    System.out.printf("%s under interferers: %d of %d%n", mode.id(), right, draws);
    assertThat(right).isGreaterThanOrEqualTo(draws * leastPercent / 100);
  }

  private static final class Draw {
    private final SplittableRandom random;
    private final CellSearch search;
    private final Air air;
    private final double chipRateHz;
    private final double offsetHz;
    private final long seed;
    private final List<Double> sentHz = new ArrayList<>();

    Draw(Mode mode, long seed, double seconds, double offsetHz) {
      this.offsetHz = offsetHz;
      this.seed = seed;
      random = new SplittableRandom(seed);
      chipRateHz = AirInterfaces.of(mode).chipRateHz();
      search = CellSearch.builder().mode(mode).maxPpm(5).build();
      Scenario.Builder cell = Scenario.builder().mode(mode).cell(random.nextInt(128));
      double ppm = random.nextDouble(-5, 5);
      Tap echo = new Tap(random.nextDouble(2, 8) / chipRateHz, -8, random.nextDouble(7));
      SimulatedCell sent =
          new SimulatedCell(
              (random.nextBoolean() ? cell.preset("full-load") : cell).build(),
              100,
              random.nextDouble(0.009),
              IOR_DBFS,
              offsetHz - ppm * 2140,
              ppm,
              random.nextBoolean() ? List.of(Tap.DIRECT, echo) : List.of());
      double rateHz = offsetHz == 0 ? 2 * chipRateHz : 10e6;
      air =
          new Air(rateHz, seconds)
              .add(
                  Simulation.builder(rateHz, seconds)
                      .add(sent)
                      .noiseDbfs(IOR_DBFS - random.nextDouble(10, 30))
                      .seed(seed)
                      .build());
    }

    void check(Kind kind) {
      SearchResult without = search.search(air.open());
      assertThat(without.interferers()).as("with none").isEmpty();
      assertThat(without.cells()).as("with none").hasSize(1);
      FoundCell truth = without.cells().get(0);
      add(kind, truth.rscpDbfs() + OVER_PILOT_DB);

      SearchResult result = search.search(air.open());

      FoundCell found = Signals.only(result);
      assertThat(found.cell()).as("cell").isEqualTo(truth.cell());
      assertThat(found.sfn()).as("SFN").isEqualTo(truth.sfn());
      assertThat((found.timingSeconds() - truth.timingSeconds()) * chipRateHz)
          .as("timing")
          .isCloseTo(0, within(0.15));
      assertThat(found.rscpDbfs()).as("RSCP").isCloseTo(truth.rscpDbfs(), within(0.5));
      assertThat(found.paths()).as("paths").hasSameSizeAs(truth.paths());
      checkNames(kind, result);
    }

    private void checkNames(Kind kind, SearchResult result) {
      List<Interferer> named = result.interferers();
      sentHz.sort(null);
      assertThat(named).as("%s", sentHz).hasSameSizeAs(sentHz);
      assertThat(result.warnings()).filteredOn(w -> w.contains("taken out")).hasSameSizeAs(named);
      boolean gsm = kind == Kind.GSM || kind == Kind.GSM_BURSTS;
      for (int i = 0; i < named.size(); i++) {
        assertThat(named.get(i).frequencyOffsetHz())
            .isCloseTo(sentHz.get(i), within(gsm ? 25e3 : 500));
        assertThat(named.get(i).kind())
            .as("%s", named)
            .isEqualTo(gsm ? Interferer.Kind.GSM : Interferer.Kind.TONE);
      }
    }

    private void add(Kind kind, double dbfs) {
      int most = kind == Kind.TONES || chipRateHz > 2e6 ? 4 : 1;
      switch (kind) {
        case TONE -> air.addTone(place(1), 0, dbfs);
        case DRIFTING -> air.addTone(place(1), random.nextDouble(-15e3, 15e3), dbfs);
        case NEAR_DC -> {
          sentHz.add(offsetHz + random.nextDouble(300, 5e3));
          air.addTone(sentHz.get(0), 0, dbfs);
        }
        case TONES -> {
          for (int left = random.nextInt(2, 5); left > 0; left--) {
            air.addTone(place(1), 0, dbfs - random.nextDouble(6));
          }
        }
        case GSM, GSM_BURSTS -> {
          double rampBits = seed / 18 % 2 * 4;
          for (int left = random.nextInt(most) + 1; left > 0; left--) {
            air.addGsm(
                place(200e3),
                kind == Kind.GSM ? 0xff : random.nextInt(1, 0xff),
                rampBits,
                dbfs,
                random);
          }
        }
      }
    }

    /** In the carrier or at its edges, and apart from the others. */
    private double place(double rasterHz) {
      while (true) {
        double hz =
            offsetHz + rasterHz * Math.rint(random.nextDouble(-0.62, 0.62) * chipRateHz / rasterHz);
        if (sentHz.stream().allMatch(other -> Math.abs(other - hz) > 50e3)) {
          sentHz.add(hz);
          return hz;
        }
      }
    }
  }
}
