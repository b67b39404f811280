package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.search.Signals.CARRIER_HZ;
import static utra.rx.search.Signals.CHIP_SECONDS;
import static utra.rx.search.Signals.RATE_HZ;
import static utra.rx.search.Signals.heard;
import static utra.rx.search.Signals.plain;
import static utra.rx.search.Signals.tap;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** TDD cells through crystal errors, multipath and each other. */
class ChannelTest {
  private static final CellSearch TDD = CellSearch.builder().mode(Mode.TDD384).build();

  @ParameterizedTest
  @CsvSource({
    "20, -42800, 20",
    "20, 42800, 0",
    "20, 0, -20",
    "20, 30000, 17",
    "100, 214000, -100",
    "100, -130000, 0",
    "100, 0, 100"
  })
  void measuresCarrierAndClockTogetherAndAlone(double maxPpm, double offsetHz, double clockPpm) {
    Scenario scenario = Signals.scenario(53, Edition.YEAR_2000, 1, true);
    SimulatedCell cell = new SimulatedCell(scenario, 7, 0.0031, -15, offsetHz, clockPpm, List.of());
    CellSearch search = CellSearch.builder().mode(Mode.TDD384).maxPpm(maxPpm).build();

    FoundCell found = Signals.only(search.search(recording(-40, cell).open()));

    assertThat(found.cell()).isEqualTo(53);
    assertThat(found.sfnOdd()).contains(true);
    assertThat(found.frequencyOffsetHz()).isCloseTo(offsetHz, within(5.0));
    assertThat(found.clockPpm().orElseThrow()).isCloseTo(clockPpm, within(0.3));
    assertThat(found.timingSeconds()).isCloseTo(0.0031, within(0.1 * CHIP_SECONDS));
    assertThat(found.rscpDbfs()).isCloseTo(-18, within(0.2));
    assertThat(found.paths()).hasSize(1);
  }

  static Stream<List<Tap>> channels() {
    return Stream.of(
        List.of(tap(0, 0, 0), tap(1, -3, 1), tap(2, -6, 2.5), tap(3, -9, 4)),
        List.of(tap(0, 0, 0), tap(3.75, -1, 2), tap(46.1, -2, 1)),
        List.of(tap(0, -4, 0), tap(38.9, -6, 3), tap(40.4, 0, 1), tap(47.7, -14, 5)));
  }

  /** In a loaded slot, m(8) gives each path an image 57 chips earlier. */
  @ParameterizedTest
  @MethodSource("channels")
  void findsEveryPathAndNoImage(List<Tap> taps) {
    Scenario scenario = Signals.scenario(61, Edition.YEAR_2000, 2, true);
    Tap strongest = Collections.max(taps, Comparator.comparingDouble(Tap::powerDb));
    SimulatedCell cell = new SimulatedCell(scenario, 0, 0.002, -20, 5000, -2, taps);

    FoundCell found = Signals.only(TDD.search(recording(-45, cell).open()));

    assertThat(found.timingSeconds())
        .isCloseTo(0.002 + strongest.delaySeconds(), within(0.1 * CHIP_SECONDS));
    assertThat(found.paths()).hasSameSizeAs(taps);
    for (int i = 0; i < taps.size(); i++) {
      assertThat(found.paths().get(i).delayChips())
          .isCloseTo(
              (taps.get(i).delaySeconds() - strongest.delaySeconds()) / CHIP_SECONDS, within(0.15));
      assertThat(found.paths().get(i).powerDb()).isCloseTo(taps.get(i).powerDb(), within(0.7));
    }
  }

  @Test
  void ranksSlotAlignedCellsByPower() {
    SearchResult result =
        TDD.search(
            recording(
                    -50,
                    heard(plain(40), 0.004, -26, 9),
                    heard(plain(0), 0.004, -20, 9),
                    heard(plain(21), 0.004, -38, 9))
                .open());

    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(0, 40, 21);
    double[] rscpDbfs = {-23, -29, -41};
    for (int i = 0; i < rscpDbfs.length; i++) {
      assertThat(result.cells().get(i).rscpDbfs()).isCloseTo(rscpDbfs[i], within(0.7));
      assertThat(result.cells().get(i).paths()).hasSize(1);
    }
  }

  @Test
  void findsLoadedCellsOfBothEditions() {
    SearchResult result =
        TDD.search(
            recording(
                    -45,
                    heard(Signals.scenario(9, Edition.FINAL, 2, true), 0.001, -20, -12),
                    heard(Signals.scenario(70, Edition.YEAR_2000, 1, true), 0.0052, -22, -12),
                    heard(Signals.scenario(127, Edition.FINAL, 1, true), 0.0099, -24, -12))
                .open());

    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(9, 70, 127);
    assertThat(result.cells()).allSatisfy(cell -> assertThat(cell.paths()).hasSize(1));
  }

  @Test
  void tellsTheTwoCellsOfAPairApart() {
    SearchResult result =
        TDD.search(
            recording(-45, heard(plain(36), 0.001, -20, 0), heard(plain(37), 0.006, -25, 0))
                .open());

    assertThat(result.cells()).extracting(FoundCell::cell).containsExactly(36, 37);
  }

  @ParameterizedTest
  @CsvSource({"-0.4, -0.4, false", "-0.6, 38399.4, true"})
  void takesAFrameThatStartsUpToHalfAChipEarly(double startChips, double chips, boolean odd) {
    SimulatedCell cell = heard(plain(2), startChips * CHIP_SECONDS, -20, 0);

    FoundCell found = Signals.only(TDD.search(recording(-50, cell).open()));

    assertThat(found.timingSeconds() / CHIP_SECONDS).isCloseTo(chips, within(0.05));
    assertThat(found.sfnOdd()).contains(odd);
  }

  private static Simulation recording(double noiseDbfs, SimulatedCell... cells) {
    Simulation.Builder builder = Simulation.builder(RATE_HZ, 0.08);
    Stream.of(cells).forEach(builder::add);
    return builder.noiseDbfs(noiseDbfs).centreFrequencyHz(CARRIER_HZ).seed(1).build();
  }
}
