package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.tdd128.SubFrame;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.FoundCell;
import utra.rx.search.OtherTransmitter.SyncDlChips;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Seeded draws of 1.28 Mcps cells: from other transmitters, in one frame, known, and in rows. */
class Tdd128DrawsTest {
  private static final double RATE_HZ = 2.56e6;
  private static final double CHIP_SECONDS = 1 / SubFrame.CHIP_RATE_HZ;
  private static final double MAX_PPM = 4;

  private final Random random = new Random(14);

  @ParameterizedTest
  @CsvSource({
    "OURS, 0, 45, false",
    "OURS, 0, -45, true",
    "REVERSED, 0, 0, false",
    "REVERSED, 0, 0, true",
    "REVERSED, 90, -45, false",
    "CONJUGATED, 0, 45, false"
  })
  void anotherTransmittersCellIsReadAndItsConventionsAreTold(
      SyncDlChips syncDl, int syncDlDegrees, int dataDegrees, boolean swapped) {
    SimulatedCell sent = draw(true, swapped);
    SampleSource air = air(sent, other(sent, syncDl, syncDlDegrees, dataDegrees), 0.04, -1);

    FoundCell found = Signals.only(search().build().search(swapped ? swap(air) : air));

    assertIs(found, sent);
    assertThat(found.sfn()).hasValue(sent.firstSfn());
    assertThat(found.iqSwapped()).isEqualTo(swapped);
    assertThat(found.syncDlReversed()).contains(syncDl != SyncDlChips.OURS);
    assertThat(found.dataRotationDegrees().orElse(0)).isEqualTo(dataDegrees);
    assertThat(found.frequencyOffsetHz() * (swapped ? -1 : 1))
        .isCloseTo(sent.frequencyOffsetHz(), within(30.0));
  }

  @ParameterizedTest
  @CsvSource({"OURS, 0, 22", "OURS, 90, 90", "REVERSED, 180, 135", "CONJUGATED, 0, 90"})
  void withNoBchBlockNoPhaseGivesAWrongNumber(SyncDlChips syncDl, int syncDegrees, int degrees) {
    for (double seconds : new double[] {0.015, 0.04}) {
      SimulatedCell sent = draw(true, false);
      SampleSource air = air(sent, other(sent, syncDl, syncDegrees, degrees), seconds, -1);

      assertMayBe(Signals.only(search().build().search(air)), sent);
    }
  }

  @Tag("long")
  @Test
  void noPhasesLengthOrLevelGiveAWrongNumber() {
    int found = 0;
    int draws = Integer.getInteger("draws", 300);
    for (int i = 0; i < draws; i++) {
      SimulatedCell sent = draw(random.nextInt(4) > 0, random.nextBoolean());
      SyncDlChips syncDl = SyncDlChips.values()[random.nextInt(3)];
      ChipSource chips = other(sent, syncDl, 45 * random.nextInt(8), 15 * random.nextInt(24));
      SampleSource air = air(sent, chips, random.nextDouble(0.01, 0.06), random.nextDouble(-9, -1));
      for (FoundCell cell : search().build().search(air).cells()) {
        assertMayBe(cell, sent);
        found++;
      }
    }
    System.out.printf("Any phases: %d of %d found, none wrong%n", found, draws);
    assertThat(found).isGreaterThan(draws * 3 / 4);
  }

  @ParameterizedTest
  @CsvSource({"45, 0.04", "-45, 0.04"})
  void anotherTransmittersCellIsAnalysed(int dataDegrees, double seconds) {
    SimulatedCell sent = draw(true, true);
    ChipSource chips = other(sent, SyncDlChips.REVERSED, 0, dataDegrees);
    Analyzer.Builder analyzer = Analyzer.builder().search(search().build());

    CellAnalysis blind = analyzer.build().analyze(air(sent, chips, seconds, -1e-3)).cells().get(0);
    Analysis described =
        analyzer.expect(sent.scenario()).build().analyze(air(sent, chips, seconds, -1e-3));

    assertThat(blind.codes())
        .hasSizeGreaterThan(16)
        .extracting(ActiveCode::modulation)
        .containsOnly("qpsk");
    assertThat(described.differences()).isEmpty();
    for (CellAnalysis cell : List.of(blind, described.cells().get(0))) {
      assertThat(cell.evmPercent().orElseThrow()).isLessThan(3);
    }
  }

  /** The frame's ends cut a midamble, a SYNC-DL, the data between the two, and nothing. */
  @ParameterizedTest
  @CsvSource({"-420", "-930", "-700", "0", "1280", "5980", "9000"})
  void oneFrameIsEnough(int startChip) {
    for (boolean cycle : new boolean[] {false, true}) {
      double seconds = Math.floorMod(startChip, SubFrame.CHIPS_PER_FRAME) * CHIP_SECONDS;
      SimulatedCell sent = at(draw(cycle, cycle), seconds, 0, -20);

      FoundCell found = Signals.only(search().build().search(air(sent, ours(sent), 0.01, -3)));

      assertMayBe(found, sent);
      assertThat(found.sfn()).isEmpty();
    }
  }

  /** The frame is odd, so the search gives the described number only as the alternative. */
  @Test
  void oneFrameIsAnalysed() {
    Scenario cell = Scenario.builder().mode(Mode.TDD128).cell(93).cycle(true).build();
    SimulatedCell sent = new SimulatedCell(cell, 301, 0, -20, 900, 0, List.of());

    Analysis analysis =
        Analyzer.builder()
            .search(search().build())
            .expect(cell)
            .build()
            .analyze(air(sent, ours(sent), 0.01, -1e-3));

    assertThat(Signals.only(analysis.search()).cellAlternative()).hasValue(93);
    assertThat(analysis.differences()).isEmpty();
    assertThat(analysis.cells().get(0).evmPercent().orElseThrow()).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"OURS, false, -13", "REVERSED, true, -1", "OFF, false, -11", "OFF, true, -8"})
  void aKnownCellIsFoundByItsMidamble(SyncDlChips syncDl, boolean loaded, double ecIoDb) {
    SimulatedCell sent = draw(loaded, loaded);
    CellSearch known = search().cell(Mode.TDD128, sent.scenario().cell()).build();

    FoundCell found =
        Signals.only(known.search(air(sent, other(sent, syncDl, 0, 0), 0.08, ecIoDb)));

    assertMayBe(found, sent);
    assertThat(found.cell()).isEqualTo(sent.scenario().cell());
    assertThat(found.syncDlReversed())
        .isEqualTo(
            Optional.of(syncDl == SyncDlChips.REVERSED).filter(any -> syncDl != SyncDlChips.OFF));
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 1", "true, 2"})
  void aKnownCellIsNotFoundInAnother(boolean cycle, int differentBits) {
    SimulatedCell sent = draw(cycle, false);
    int other = sent.scenario().cell() ^ differentBits;
    CellSearch known = search().cell(Mode.TDD128, other).swapIq(false).build();

    assertThat(known.search(air(sent, ours(sent), 0.04, -1)).cells()).isEmpty();
  }

  /** The input holds TS2 to TS5, whose midambles each have two codes, as the beacon's has. */
  @Test
  void aTrafficSlotDoesNotPassForAKnownCellsTs0() {
    SimulatedCell sent = at(draw(false, true), 0.0033, 0, -20);
    CellSearch known = search().cell(Mode.TDD128, sent.scenario().cell()).swapIq(false).build();

    assertThat(known.search(air(sent, ours(sent), 0.0025, -0.1)).cells()).isEmpty();
  }

  /** One frame has no BCH block. The number asked for is the cell's, or its pair's other. */
  @ParameterizedTest
  @CsvSource({"OURS, 23", "OFF, 23", "OFF, 22"})
  void noOtherMidambleOfTs0PassesForAKnownCellsBeacon(SyncDlChips syncDl, int asked) {
    Scenario cell = Scenario.builder().mode(Mode.TDD128).cell(22).preset("full-load").build();
    SimulatedCell sent = new SimulatedCell(cell, 1, 0.007, -20, 0, 0, List.of(Tap.DIRECT));
    CellSearch known = search().cell(Mode.TDD128, asked).swapIq(false).build();

    List<FoundCell> found = known.search(air(sent, other(sent, syncDl, 0, 0), 0.01, -0.1)).cells();

    assertThat(found).hasSizeBetween(asked == cell.cell() ? 1 : 0, 1);
    for (FoundCell one : found) {
      assertMayBe(one, sent);
      assertThat(one.rscpDbfs()).isCloseTo(sent.iorDbfs() - 3, within(1.0));
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"OURS, -14, 90", "OFF, -12, 90"})
  void findsWeakKnownCells(SyncDlChips syncDl, double ecIoDb, int leastPercent) {
    int found = 0;
    int draws = Integer.getInteger("draws", 100);
    for (int i = 0; i < draws; i++) {
      SimulatedCell sent = draw(random.nextBoolean(), false, 20);
      CellSearch known = CellSearch.builder().cell(Mode.TDD128, sent.scenario().cell()).build();
      for (FoundCell cell :
          known.search(air(sent, other(sent, syncDl, 0, 0), 0.08, ecIoDb)).cells()) {
        assertMayBe(cell, sent);
        found++;
      }
    }
    System.out.printf("Known, DwPCH %s, at %.0f dB: %d of %d%n", syncDl, ecIoDb, found, draws);
    assertThat(100 * found).isGreaterThanOrEqualTo(leastPercent * draws);
  }

  /** The beacon's data hides among the other codes, and the SYNC-DL in the noise. */
  @Test
  void aWeakCellWithAFullTs0IsFoundByTheSlotsEnd() {
    SimulatedCell sent = draw(false, true);

    assertIs(
        Signals.only(search().build().search(air(sent, new FullTs0(ours(sent)), 0.08, -11))), sent);
  }

  @Test
  void carriersInARowAreAllFound() {
    findsCarriersInARow();
  }

  @Tag("long")
  @Test
  void carriersInManyRowsAreAllFound() {
    int carriers =
        IntStream.range(0, Integer.getInteger("draws", 60)).map(i -> findsCarriersInARow()).sum();
    System.out.printf("Carriers 1.6 MHz apart: all %d found%n", carriers);
  }

  /** Two or three, anywhere in 7.68 MS/s, up to 25 dB apart, and mostly at one timing. */
  private int findsCarriersInARow() {
    int count = 2 + random.nextInt(2);
    double lowestHz = random.nextDouble(-3e6, 3e6 - (count - 1) * 1.6e6);
    SimulatedCell first = draw(false, true);
    boolean synchronised = random.nextInt(4) > 0;
    List<SimulatedCell> sent = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double seconds = synchronised ? first.startSeconds() : random.nextDouble(0.0099);
      SimulatedCell cell = draw(random.nextBoolean(), random.nextBoolean());
      sent.add(at(cell, seconds, lowestHz + i * 1.6e6, random.nextDouble(-40, -15)));
    }
    Simulation.Builder air = Simulation.builder(7.68e6, 0.04).noiseDbfs(-50);
    sent.forEach(air::add);

    List<FoundCell> found = new ArrayList<>(search().build().search(air.build().open()).cells());

    found.sort(Comparator.comparingDouble(FoundCell::frequencyOffsetHz));
    assertThat(found)
        .as(
            "%s",
            sent.stream().map(one -> one.frequencyOffsetHz() + " Hz " + one.iorDbfs()).toList())
        .hasSize(count);
    for (int i = 0; i < count; i++) {
      assertIs(found.get(i), sent.get(i));
      assertThat(found.get(i).frequencyOffsetHz())
          .isCloseTo(sent.get(i).frequencyOffsetHz(), within(50.0));
    }
    return count;
  }

  /** Adds another slot's data to TS0's, at twice its amplitude. */
  private record FullTs0(ChipSource loaded) implements ChipSource {
    @Override
    public void frame(long frameCount, IqBuffer chips) {
      loaded.frame(frameCount, chips);
      for (int first = 0; first < SubFrame.CHIPS_PER_FRAME; first += SubFrame.CHIPS) {
        for (int i = 0; i < 352; i++) {
          for (int at : new int[] {first + i, first + 496 + i}) {
            chips.re[at] += 2 * chips.re[at + SubFrame.slotStartChip(4)];
            chips.im[at] += 2 * chips.im[at + SubFrame.slotStartChip(4)];
          }
        }
      }
    }

    @Override
    public List<Cycle> cycles() {
      return loaded.cycles();
    }
  }

  private static CellSearch.Builder search() {
    return CellSearch.builder().mode(Mode.TDD128).maxPpm(MAX_PPM);
  }

  private SimulatedCell draw(boolean cycle, boolean fullLoad) {
    return draw(cycle, fullLoad, MAX_PPM);
  }

  private SimulatedCell draw(boolean cycle, boolean fullLoad, double maxPpm) {
    Scenario.Builder cell =
        Scenario.builder().mode(Mode.TDD128).cell(random.nextInt(128)).cycle(cycle);
    double ppm = maxPpm * random.nextDouble(-1, 1);
    return new SimulatedCell(
        (fullLoad ? cell.preset("full-load") : cell).build(),
        random.nextInt(4096),
        random.nextDouble(0.0099),
        -20,
        -ppm * Signals.CARRIER_HZ / 1e6,
        ppm,
        List.of(Tap.DIRECT));
  }

  private static SimulatedCell at(SimulatedCell cell, double seconds, double hz, double iorDbfs) {
    return new SimulatedCell(
        cell.scenario(),
        cell.firstSfn(),
        seconds,
        iorDbfs,
        cell.frequencyOffsetHz() + hz,
        cell.clockPpm(),
        cell.taps());
  }

  private static ChipSource ours(SimulatedCell sent) {
    return AirInterfaces.plan(sent.scenario()).chips();
  }

  private static ChipSource other(
      SimulatedCell sent, SyncDlChips syncDl, int syncDlDegrees, int dataDegrees) {
    return new OtherTransmitter(ours(sent), syncDl, syncDlDegrees, dataDegrees);
  }

  /** The Ec/Io is the DwPCH's, which is sent at -3 dB. */
  private SampleSource air(SimulatedCell sent, ChipSource chips, double seconds, double ecIoDb) {
    return Simulation.builder(RATE_HZ, seconds)
        .add(sent, chips)
        .noiseDbfs(sent.iorDbfs() - 3 + 10 * Math.log10(Math.pow(10, -ecIoDb / 10) - 1))
        .centreFrequencyHz(Signals.CARRIER_HZ)
        .seed(random.nextLong())
        .build()
        .open();
  }

  private static SampleSource swap(SampleSource source) {
    byte[] bytes = Signals.bytes(source);
    for (int signOfQ = 7; signOfQ < bytes.length; signOfQ += 8) {
      bytes[signOfQ] ^= (byte) 0x80;
    }
    return Signals.source(bytes, SampleFormat.CF32, RATE_HZ);
  }

  private static void assertIs(FoundCell found, SimulatedCell sent) {
    assertMayBe(found, sent);
    assertThat(found.cellAlternative()).isEmpty();
    assertThat(found.sfnOdd()).isPresent();
  }

  /** Whatever is told is right. With no parity, the timing is that of any sub-frame. */
  private static void assertMayBe(FoundCell found, SimulatedCell sent) {
    assertThat(sent.scenario().cell())
        .as("%s", found)
        .isIn(found.cell(), found.cellAlternative().orElse(-1));
    found
        .sfnOdd()
        .ifPresent(odd -> assertThat(odd).as("%s", found).isEqualTo(sent.firstSfn() % 2 == 1));
    double periodSeconds = found.sfnOdd().isPresent() ? 1 : 0.005;
    assertThat(Math.IEEEremainder(found.timingSeconds() - sent.startSeconds(), periodSeconds))
        .as("%s", found)
        .isCloseTo(0, within(0.5 * CHIP_SECONDS));
  }
}
