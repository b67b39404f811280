package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.heard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.data.ReceiveListener;
import utra.core.data.ReceivedTti;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.dsp.channel.Tap;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.Drop;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.rx.search.LossyRecording.Loss;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.SharedFolder;
import utra.testing.TddCellBuilder;

/** A loaded cell at two samples a chip, whose frame of SFN 100 starts at 1 ms. */
class DroppedSamplesTest {
  private static final double START_SECONDS = 0.001;
  private static final double AIR_SECONDS = 0.3;
  private static final double PPM = 0.8;
  private static final Map<Mode, byte[]> AIR = new ConcurrentHashMap<>();

  @Test
  void theSharedCaseGivesItsTruth() {
    try (SampleSource source =
        Recordings.reader(SharedFolder.file("cases/dropped-samples.sigmf-meta")).open()) {
      SearchResult result = search(Mode.FDD).search(source);

      assertThat(Signals.only(result).timingSeconds()).isCloseTo(0.001, within(2e-8));
      assertThat(Signals.only(result).ecIoDb()).isCloseTo(-9.7, within(0.1));
      assertDrops(result, new Loss(0.045, 4096));
      assertThat(result.drops().get(0).timeDoubtSeconds()).isLessThan(1e-4);
      assertThat(result.warnings()).singleElement().asString().contains("0.0450", "4096");
    }
  }

  /** Early, a few samples, a midamble's shift, a sub-frame, and many frames. */
  @ParameterizedTest
  @CsvSource({
    "TDD128, 0.003, 4096, false",
    "TDD128, 0.045, 3, true",
    "TDD128, 0.045, 32, true",
    "TDD128, 0.045, 12800, true",
    "TDD128, 0.045, 186880, true"
  })
  void aSearchGivesWhatWasBeforeTheDrop(Mode mode, double seconds, int samples, boolean counted) {
    Loss loss = new Loss(seconds, samples);

    SearchResult result = search(mode).search(recording(mode, 0.1, loss));

    assertDrops(result, loss);
    assertIsAsSent(Signals.only(result));
    assertThat(result.drops().get(0).wholeFramesKnown()).isEqualTo(counted);
    assertThat(result.warnings().get(0).contains("or that plus whole frames")).isEqualTo(!counted);
    assertThat(result.signalSeconds()).isCloseTo(0.1, within(1e-5));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "FDD, 0.003, 4096, false",
    "FDD, 0.045, 1, true",
    "FDD, 0.045, 76800, true",
    "FDD, 0.045, 560640, true",
    "FDD, 0.095, 4096, false",
    "TDD384, 0.003, 70000, false",
    "TDD384, 0.045, 3, true",
    "TDD384, 0.045, 114, true",
    "TDD384, 0.045, 15360, true",
    "TDD384, 0.045, 76800, true",
    "TDD384, 0.045, 153600, true",
    "TDD128, 0.045, 114, true"
  })
  void andSoInEveryMode(Mode mode, double seconds, int samples, boolean counted) {
    aSearchGivesWhatWasBeforeTheDrop(mode, seconds, samples, counted);
  }

  @Test
  void eachOfSeveralDropsIsTold() {
    Loss[] losses = {new Loss(0.012, 1000), new Loss(0.07, 9)};

    SearchResult result = search(Mode.TDD128).search(recording(Mode.TDD128, 0.1, losses));

    assertDrops(result, losses);
    assertIsAsSent(Signals.only(result));
  }

  /** The second drop is too near a capture's end for its frames to be counted there. */
  @Test
  void decodingGoesOnAfterEachDrop() {
    decodingGoesOn(Mode.TDD128);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"FDD", "TDD384"})
  void decodingGoesOn(Mode mode) {
    int frameSamples = (int) (rateHz(mode) / 100);
    Loss[] losses = {new Loss(0.045, frameSamples / 20), new Loss(0.135, 33 * frameSamples / 10)};
    List<ReceivedTti> ttis = new ArrayList<>();
    ReceiveListener listener =
        new ReceiveListener() {
          @Override
          public void tti(ReceivedTti tti) {
            ttis.add(tti);
          }
        };

    Analysis analysis =
        Analyzer.builder()
            .search(search(mode))
            .expect(LossyRecording.loaded(mode, 37))
            .listener(listener)
            .measure(true)
            .build()
            .analyze(recording(mode, 0.25, losses));

    assertDrops(analysis.search(), losses);
    assertIsAsSent(Signals.only(analysis.search()));
    assertThat(analysis.cells().get(0).evmPercent()).hasValueCloseTo(10.0, within(0.3));
    // The second drop takes most of SFN 113 to 116. The first leaves every block readable.
    assertThat(ttis).extracting(ReceivedTti::frame).contains(100L, 118L, 126L);
    assertThat(ttis)
        .filteredOn(tti -> tti.frame() < 112 || tti.frame() > 116)
        .allMatch(tti -> tti.blocks().get(0).crcOk());
    assertThat(analysis.cells().get(0).channels().get(0).transport())
        .allMatch(transport -> transport.blocks().errors() <= 3);
    ReceivedTti last = ttis.get(ttis.size() - 1);
    assertThat(last.seconds()).isCloseTo(START_SECONDS + 0.26 - 0.0335, within(1e-5));
  }

  @Test
  void theSeamOfALoopIsNoDrop() {
    byte[] loop = LossyRecording.air(simulation(Mode.TDD128, 0.06, cell(Mode.TDD128, 37, 0, 0)));
    byte[] air = new byte[4 * loop.length];
    for (int at = 0; at < air.length; at += loop.length) {
      System.arraycopy(loop, 0, air, at, loop.length);
    }

    Analysis analysis =
        Analyzer.builder()
            .search(search(Mode.TDD128))
            .allBchBlocks(true)
            .build()
            .analyze(LossyRecording.of(air, rateHz(Mode.TDD128), 0.24, List.of()));

    assertThat(analysis.search().cells()).hasSize(1);
    assertThat(analysis.search().drops()).isEmpty();
  }

  /** The first is away for 40 ms. The second jumps, but a weaker cell beside it does not. */
  @Test
  void aTransmitterThatRestartsIsNoDrop() {
    Mode mode = Mode.TDD128;
    SimulatedCell first = cell(mode, 37, START_SECONDS, 0);
    SimulatedCell again = cell(mode, 37, 0.0033, 0);
    SimulatedCell other = heard(Scenario.builder().mode(mode).cell(90).build(), 0.0021, -16, 0);
    int bytesAMs = (int) (rateHz(mode) / 1000) * LossyRecording.FORMAT.bytesPerSample();
    byte[] away = LossyRecording.air(simulation(mode, 0.1, again));
    System.arraycopy(air(mode), 0, away, 0, 40 * bytesAMs);
    Arrays.fill(away, 40 * bytesAMs, 80 * bytesAMs, (byte) 0);
    byte[] alone = LossyRecording.air(simulation(mode, 0.1, again).add(other));
    byte[] before = LossyRecording.air(simulation(mode, 0.06, first).add(other));
    System.arraycopy(before, 0, alone, 0, before.length);

    for (byte[] air : List.of(away, alone)) {
      SearchResult result =
          search(mode).search(LossyRecording.of(air, rateHz(mode), 0.1, List.of()));

      assertThat(result.cells()).extracting(FoundCell::cell).contains(37);
      assertThat(result.drops()).isEmpty();
    }
  }

  /** With TSTD, the strongest path goes to and fro with every sub-frame. */
  @ParameterizedTest
  @CsvSource({"0.02", "0.03", "0.04"})
  void aChangeOfAntennaIsNoDrop(double seconds) {
    Mode mode = Mode.TDD128;
    TddCell tstd = TddCellBuilder.tdd128().parameter(58).tstd(true).build();
    PlacedCell placed = new PlacedCell("a", PowerPlan.steady(0), 0, 0, tstd, Origin.BUILT_IN);
    Scenario cell =
        Scenario.builder().mode(mode).cell(58).description(new CellSet(List.of(placed))).build();
    Simulation.Builder air = Simulation.builder(rateHz(mode), seconds).noiseDbfs(-50);
    for (int antenna = 1; antenna <= 2; antenna++) {
      List<Tap> path = List.of(new Tap(1.2e-6 * antenna, -6.0 / antenna, antenna));
      air.addAntenna(new SimulatedCell(cell, 100, START_SECONDS, -20, 0, 0, path), antenna);
    }

    SearchResult result = search(mode).search(air.build().open());

    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(58);
    assertThat(result.drops()).isEmpty();
  }

  /**
   * Which of two equal paths is the stronger is chance, and neither shows in the other's sounding.
   */
  @Test
  void aChangeOfTheStrongestPathIsNoDrop() {
    changesOfPathAreNoDrops(Mode.TDD384, 46.08);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"TDD384, 13.4", "TDD128, 13.4", "FDD, 13.4", "FDD, 76.8"})
  void changesOfPathAreNoDrops(Mode mode, double delayChips) {
    double seconds = 0.5;
    List<Tap> paths = List.of(Tap.DIRECT, new Tap(2 * delayChips / rateHz(mode), 0, 2));
    SimulatedCell cell =
        new SimulatedCell(LossyRecording.loaded(mode, 37), 100, START_SECONDS, -20, 0, PPM, paths);
    byte[] air = LossyRecording.air(simulation(mode, seconds + 0.01, cell));
    Analyzer analyzer = Analyzer.builder().search(search(mode)).allBchBlocks(true).build();
    Loss loss = new Loss(0.445, 1000);

    Analysis analysis =
        analyzer.analyze(LossyRecording.of(air, rateHz(mode), seconds, List.of(loss)));

    // A true drop still shows. It may be measured from one path to the other, or in two parts.
    List<Drop> drops = analysis.search().drops();
    assertThat(drops).allMatch(drop -> Math.abs(drop.timeSeconds() - loss.seconds()) < 0.016);
    assertThat(drops.stream().mapToDouble(Drop::samples).sum())
        .isCloseTo(loss.samples(), within(2 * delayChips + 1));
  }

  private static void assertDrops(SearchResult result, Loss... losses) {
    assertThat(result.drops()).hasSize(losses.length);
    for (int i = 0; i < losses.length; i++) {
      Drop drop = result.drops().get(i);
      assertThat(drop.samples()).isEqualTo(losses[i].samples());
      assertThat(drop.timeSeconds())
          .isCloseTo(losses[i].seconds(), within(drop.timeDoubtSeconds()));
      assertThat(drop.timeDoubtSeconds()).isLessThan(0.016);
    }
  }

  private static void assertIsAsSent(FoundCell cell) {
    assertThat(cell.cell()).isEqualTo(37);
    assertThat(cell.timingSeconds()).isCloseTo(START_SECONDS, within(4e-8));
    assertThat(cell.sfn()).hasValue(100);
    assertThat(cell.clockPpm()).hasValueCloseTo(PPM, within(0.3));
    assertThat(cell.rscpDbfs()).isCloseTo(cell.mode() == Mode.FDD ? -25 : -18, within(0.15));
    assertThat(cell.paths()).hasSize(1);
  }

  private static SampleSource recording(Mode mode, double seconds, Loss... losses) {
    return LossyRecording.of(air(mode), rateHz(mode), seconds, List.of(losses));
  }

  private static byte[] air(Mode mode) {
    return AIR.computeIfAbsent(
        mode,
        any ->
            LossyRecording.air(simulation(mode, AIR_SECONDS, cell(mode, 37, START_SECONDS, PPM))));
  }

  private static SimulatedCell cell(Mode mode, int number, double startSeconds, double ppm) {
    return heard(LossyRecording.loaded(mode, number), startSeconds, -15, ppm);
  }

  private static Simulation.Builder simulation(Mode mode, double seconds, SimulatedCell cell) {
    return Simulation.builder(rateHz(mode), seconds).add(cell).noiseDbfs(-35);
  }

  private static double rateHz(Mode mode) {
    return 2 * AirInterfaces.of(mode).chipRateHz();
  }

  private static CellSearch search(Mode mode) {
    return CellSearch.builder().mode(mode).maxPpm(1).build();
  }
}
