package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.tdd128.SubFrame;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.io.CellFiles;
import utra.rx.CellSearch;
import utra.rx.result.FoundCell;
import utra.rx.result.SearchResult;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** The search of 1.28 Mcps TDD, on our own transmitter's cells. */
class Tdd128SearchTest {
  private static final double CHIP_SECONDS = 1 / 1.28e6;
  private static final double RATE_HZ = 2.56e6;
  private static final CellSearch ANY_MODE = CellSearch.builder().build();
  private static final CellSearch ONLY_TDD128 = CellSearch.builder().mode(Mode.TDD128).build();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyCellComesBack(boolean cycle) {
    CellSearch search = CellSearch.builder().maxPpm(0).carriersWithinHz(0).build();
    Random random = new Random(128);
    List<SimulatedCell> cells =
        IntStream.range(0, 128)
            .mapToObj(cell -> random(scenario(cell, cycle, cell % 3 == 0), random, 0))
            .toList();

    // Wherever it starts, 37 ms hold the four bursts of a BCH block.
    cells.parallelStream()
        .forEach(
            sent ->
                assertIs(
                    Signals.only(
                        search.search(Simulation.builder(RATE_HZ, 0.037).add(sent).build().open())),
                    sent));
  }

  @ParameterizedTest
  @CsvSource({"2e6, 20", "2.048e6, -20", "2.4e6, 13", "2000001.5, 5", "5.12e6, -7", "10e6, 19"})
  void anyRateGivesTheCellAndItsLevel(double rateHz, double ppm) {
    SimulatedCell sent = Signals.heard(scenario(77, false, true), 0.0071, -15, ppm);
    Simulation recording =
        Simulation.builder(rateHz, 0.08).add(sent).noiseDbfs(-40).format(SampleFormat.CU8).build();

    FoundCell found = Signals.only(ANY_MODE.search(recording.open()));

    assertIs(found, sent);
    assertThat(found.clockPpm().orElseThrow()).isCloseTo(ppm, within(1.0));
    assertThat(found.rscpDbfs()).isCloseTo(-18, within(0.3));
    assertThat(found.ecIoDb()).isCloseTo(-3, within(0.3));
    assertThat(found.paths()).hasSize(1);
  }

  @Test
  void findsACellAtMinus11Db() {
    assertThat(found(ANY_MODE, -11, 8)).isEqualTo(8);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"-11, false, 196", "-14, false, 180", "-14, true, 180"})
  void findsWeakCells(double ecIoDb, boolean deep, int least) {
    int found = found(CellSearch.builder().deep(deep).build(), ecIoDb, 200);
    System.out.printf("DwPCH and P-CCPCH Ec/Io %.0f dB, deep %b: %d of 200%n", ecIoDb, deep, found);
    assertThat(found).isGreaterThanOrEqualTo(least);
  }

  @Tag("long")
  @Test
  void findsNoCellInNoise() {
    for (int seed = 0; seed < 200; seed++) {
      Simulation noise = Simulation.builder(RATE_HZ, 0.08).noiseDbfs(-20).seed(seed).build();
      assertThat(ANY_MODE.search(noise.open()).cells()).isEmpty();
    }
  }

  /** The UE sends the cell's own midambles and scrambling code. */
  @ParameterizedTest
  @ValueSource(doubles = {2.56e6, 7.68e6})
  void anUplinkSlot30DbAboveTheCellDoesNotBlindIt(double rateHz) {
    SimulatedCell sent = Signals.heard(scenario(21, false, false), 0.0033, -45, 17);
    SimulatedCell ue = Signals.heard(scenario(21, false, true), 0.0033, -15, 17);
    Simulation recording =
        Simulation.builder(rateHz, 0.08)
            .add(sent)
            .add(ue, new OnlyTs1(AirInterfaces.plan(ue.scenario()).chips()))
            .noiseDbfs(-45 - 3 + 10 * Math.log10(Math.pow(10, 0.5) - 1))
            .build();

    assertIs(Signals.only(ANY_MODE.search(recording.open())), sent);
  }

  @Test
  void listsThePaths() {
    List<Tap> taps = List.of(Tap.DIRECT, new Tap(3.75 * CHIP_SECONDS, -6, 1));
    SimulatedCell sent = new SimulatedCell(scenario(9, true, true), 7, 0.002, -15, 900, 3, taps);

    FoundCell found =
        Signals.only(
            ANY_MODE.search(
                Simulation.builder(RATE_HZ, 0.1).add(sent).noiseDbfs(-35).build().open()));

    assertIs(found, sent);
    assertThat(found.paths()).hasSize(2);
    assertThat(found.paths().get(1).delayChips()).isCloseTo(3.75, within(0.1));
    assertThat(found.paths().get(1).powerDb()).isCloseTo(-6, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"90, 5", "90, 2100", "42, 11", "41, 7"})
  void cancellingACellUncoversAnother(int weakCell, double delayChips) {
    SimulatedCell strong = Signals.heard(scenario(40, false, false), 0.001, -15, 8);
    SimulatedCell weak =
        Signals.heard(scenario(weakCell, false, false), 0.001 + delayChips * CHIP_SECONDS, -27, 8);

    List<FoundCell> found =
        ANY_MODE
            .search(
                Simulation.builder(RATE_HZ, 0.1)
                    .add(strong)
                    .add(weak)
                    .noiseDbfs(-40)
                    .build()
                    .open())
            .cells();

    assertThat(found).hasSize(2);
    assertIs(found.get(0), strong);
    assertIs(found.get(1), weak);
  }

  @Test
  void aWeakCellFromAnotherCrystalIsFoundBesideAStrongOne() {
    SimulatedCell strong = Signals.heard(scenario(40, false, false), 0.001, -15, 8);
    SimulatedCell weak = Signals.heard(scenario(90, true, false), 0.0033, -35, -6);
    Simulation both =
        Simulation.builder(RATE_HZ, 0.08).add(strong).add(weak).noiseDbfs(-30).build();

    assertThat(ANY_MODE.search(both.open()).cells())
        .extracting(FoundCell::cell)
        .containsExactly(40, 90);
  }

  @Test
  void aCellAtTheCentreLeadsToTheOtherCarriers() {
    List<SimulatedCell> sent =
        List.of(on(0, 5, -15), on(1.6e6, 5, -20), on(-3.4e6, 100, -25), on(-1.6e6, 64, -35));
    Simulation.Builder recording = Simulation.builder(10e6, 0.06).noiseDbfs(-45);
    sent.forEach(recording::add);

    List<FoundCell> found = ANY_MODE.search(recording.build().open()).cells();

    assertThat(found).hasSameSizeAs(sent);
    for (int i = 0; i < sent.size(); i++) {
      assertIs(found.get(i), sent.get(i));
    }
  }

  @Test
  void theRasterIsTheStandardsWhereverTheRadioWasTuned() {
    SimulatedCell sent = on(-6.7e6, 33, -30);
    Simulation recording =
        Simulation.builder(20e6, 0.08).add(sent).noiseDbfs(-30).centreFrequencyHz(2017.5e6).build();

    assertIs(Signals.only(ONLY_TDD128.search(recording.open())), sent);
  }

  @Test
  void followsCellsOnTwoCarriers() {
    List<SimulatedCell> sent = List.of(on(0, 5, -15), on(1.6e6, 5, -20));
    Simulation.Builder recording = Simulation.builder(5.12e6, 1.25).noiseDbfs(-35);
    sent.forEach(recording::add);
    List<SearchResult> reports = new ArrayList<>();

    ONLY_TDD128.follow(recording.build().open(), reports::add);

    assertThat(reports).hasSize(2);
    for (SearchResult report : reports) {
      assertThat(report.cells()).hasSize(2);
      for (int i = 0; i < sent.size(); i++) {
        assertIs(report.cells().get(i), sent.get(i));
        assertThat(report.cells().get(i).plmn()).contains("001-01");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void noModeIsMistakenForAnother(Mode mode) {
    Scenario loaded = Scenario.builder().mode(mode).cell(12).preset("full-load").build();
    Simulation recording =
        Simulation.builder(7.68e6, 0.04).add(Signals.heard(loaded, 0.001, -15, 2)).build();

    assertThat(Signals.only(ANY_MODE.search(recording.open())).mode()).isEqualTo(mode);
    assertThat(ONLY_TDD128.search(recording.open()).cells()).hasSize(mode == Mode.TDD128 ? 1 : 0);
  }

  /** With no noise, what cancelling leaves of the cell is all that there is to find. */
  @ParameterizedTest
  @ValueSource(strings = {"diversity", "tstd"})
  void aNoiselessCellWithTwoAntennasIsFoundOnce(String key) {
    Scenario scenario =
        CellFiles.parse("mode = 'tdd128'\n[[cell]]\ncell = 58\n" + key + " = true", "two.toml");
    SimulatedCell sent = Signals.heard(scenario, 0, -12, 0);

    assertIs(
        Signals.only(
            CellSearch.builder()
                .maxPpm(2)
                .build()
                .search(Simulation.builder(5.12e6, 0.08).add(sent).build().open())),
        sent);
  }

  @Test
  void swappedIAndQGiveNoCellOnAnotherCarrier() {
    byte[] bytes =
        Signals.bytes(Simulation.builder(RATE_HZ, 0.05).add(on(24e3, 7, -15)).build().open());
    for (int signOfQ = 7; signOfQ < bytes.length; signOfQ += 8) {
      bytes[signOfQ] ^= (byte) 0x80;
    }

    FoundCell cell =
        Signals.only(ANY_MODE.search(Signals.source(bytes, SampleFormat.CF32, RATE_HZ)));

    assertThat(cell.cell()).isEqualTo(7);
    assertThat(cell.iqSwapped()).isTrue();
    assertThat(cell.frequencyOffsetHz()).isCloseTo(0, within(30.0));
  }

  @Test
  void aRateTooLowForAModeSkipsItOrIsRefused() {
    Simulation noise = Simulation.builder(2.4e6, 0.03).noiseDbfs(-20).build();

    SearchResult result = ANY_MODE.search(noise.open());

    assertThat(result.diagnosis().orElseThrow()).contains("noise alone");
    assertThat(result.warnings()).singleElement().asString().contains("only tdd128");
    assertThatThrownBy(() -> CellSearch.builder().mode(Mode.FDD).build().search(noise.open()))
        .hasMessageContaining("fdd")
        .hasMessageContaining("3.84 MS/s for fdd");
  }

  /** Moves the loaded TS2 to TS1, and silences the rest. */
  private record OnlyTs1(ChipSource loaded) implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      loaded.frame(frameCount, chips);
      for (int first = 0; first < SubFrame.CHIPS_PER_FRAME; first += SubFrame.CHIPS) {
        int ts1 = first + SubFrame.slotStartChip(1);
        int ts2 = first + SubFrame.slotStartChip(2);
        chips.copyTo(ts2, chips, ts1, SubFrame.CHIPS_PER_SLOT);
        chips.clear(first, ts1);
        chips.clear(ts2, first + SubFrame.CHIPS);
      }
    }

    @Override
    public List<Cycle> cycles() {
      return loaded.cycles();
    }
  }

  /** The DwPCH and the P-CCPCH are both sent at -3 dB, each alone in its part of the sub-frame. */
  private static int found(CellSearch search, double ecIoDb, int trials) {
    Random random = new Random(25_123);
    int found = 0;
    for (int trial = 0; trial < trials; trial++) {
      SimulatedCell sent =
          random(scenario(random.nextInt(128), random.nextBoolean(), false), random, 20);
      Simulation recording =
          Simulation.builder(RATE_HZ, 0.08)
              .add(sent)
              .noiseDbfs(sent.iorDbfs() - 3 + 10 * Math.log10(Math.pow(10, -ecIoDb / 10) - 1))
              .centreFrequencyHz(Signals.CARRIER_HZ)
              .seed(trial)
              .build();
      for (FoundCell cell : search.search(recording.open()).cells()) {
        assertThat(sent.scenario().cell()).isIn(cell.cell(), cell.cellAlternative().orElse(-1));
        double errorChips = (cell.timingSeconds() - sent.startSeconds()) / CHIP_SECONDS;
        found += cell.cell() == sent.scenario().cell() && Math.abs(errorChips) < 0.5 ? 1 : 0;
      }
    }
    return found;
  }

  private static Scenario scenario(int cell, boolean cycle, boolean fullLoad) {
    Scenario.Builder builder = Scenario.builder().mode(Mode.TDD128).cell(cell).cycle(cycle);
    return (fullLoad ? builder.preset("full-load") : builder).build();
  }

  private static SimulatedCell random(Scenario scenario, Random random, double maxPpm) {
    double ppm = maxPpm * random.nextDouble(-1, 1);
    double offsetHz = -ppm * Signals.CARRIER_HZ / 1e6;
    return new SimulatedCell(
        scenario, random.nextInt(4096), random.nextDouble(0.0099), -20, offsetHz, ppm, List.of());
  }

  private static SimulatedCell on(double carrierHz, int cell, double iorDbfs) {
    return new SimulatedCell(
        scenario(cell, false, true), 55, 0.004, iorDbfs, carrierHz - 24e3, 12, List.of());
  }

  private static void assertIs(FoundCell found, SimulatedCell sent) {
    assertThat(found.mode()).isEqualTo(Mode.TDD128);
    assertThat(found.cell()).isEqualTo(sent.scenario().cell());
    assertThat(found.cellAlternative()).isEmpty();
    assertThat(found.sfn()).as("%s", found).hasValue(sent.firstSfn());
    assertThat(found.sfnOdd()).contains(sent.firstSfn() % 2 == 1);
    assertThat(found.timingSeconds()).isCloseTo(sent.startSeconds(), within(0.25 * CHIP_SECONDS));
    assertThat(found.frequencyOffsetHz()).isCloseTo(sent.frequencyOffsetHz(), within(50.0));
  }
}
