package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.TddModulationTest.dpch;
import static utra.rx.analysis.TddRecording.builder;
import static utra.rx.analysis.TddRecording.chipRateHz;
import static utra.rx.analysis.TddRecording.figure;
import static utra.rx.analysis.TddRecording.filling;
import static utra.rx.analysis.TddRecording.fullLoad;
import static utra.rx.analysis.TddRecording.scenario;
import static utra.rx.analysis.TddRecording.value;
import static utra.rx.analysis.TddRecording.verdict;
import static utra.rx.result.Figure.Verdict.FAIL;
import static utra.rx.result.Figure.Verdict.NOT_JUDGED;
import static utra.rx.result.Figure.Verdict.PASS;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.plan.DataSource;
import utra.core.plan.PowerPlan;
import utra.core.tdd.CellLayout;
import utra.core.tdd.Modulation;
import utra.dsp.Decibels;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure;
import utra.rx.result.Plot;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;
import utra.testing.TddCellBuilder;
import utra.testing.TddChannelBuilder;
import utra.testing.TddSlotBuilder;

/** A TDD cell's EVM is the true one, and its verdict is fair both ways. */
class TddVerdictsTest {
  @ParameterizedTest
  @CsvSource({"TDD384, 7.68e6", "TDD384, 5e6", "TDD128, 2e6", "TDD128, 5.12e6"})
  void anExactPulseReadsUnderAFifthOfAPercent(Mode mode, double rateHz) {
    Analysis analysis = TddRecording.exact(fullLoad(mode), 1, rateHz, 0).blind();

    assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(0.2);
  }

  @ParameterizedTest
  @CsvSource({"TDD384, 5e6", "TDD128, 1.6e6"})
  void soDoesEachOfFourAdjacentCarriers(Mode mode, double spacingHz) {
    TddRecording all =
        IntStream.range(0, 4)
            .mapToObj(
                n ->
                    TddRecording.exact(
                        Scenario.builder().mode(mode).cell(8 * n).preset("full-load").build(),
                        2,
                        4.8 * spacingHz,
                        (n - 1.5) * spacingHz))
            .reduce(TddRecording::plus)
            .orElseThrow();

    assertThat(all.blind().cells().stream().flatMap(cell -> cell.figures().stream()))
        .filteredOn(figure -> figure.id().equals("evm_percent"))
        .hasSize(4)
        .allSatisfy(figure -> assertThat(figure.value().orElseThrow()).isLessThan(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, 0, QPSK, 0.1, 0.6",
    "TDD384, 10, QPSK, 0.6, 1.3",
    "TDD128, 0, QPSK, 0.4, 0.8",
    "TDD128, 1, PSK8, 0.3, 0.7",
    "TDD128, 16, PSK8, 0.8, 1.3"
  })
  void withNoDescriptionNoiseAndCompressionReadTrueToADecibel(
      Mode mode, int codes, Modulation modulation, double hard, double soft) {
    TddCellBuilder cell = builder(mode);
    if (codes > 0) {
      cell.channel(filling(codes).modulation(modulation).build());
    }
    TddRecording clean = TddRecording.exact(scenario(mode, cell), 1, 4 * chipRateHz(mode), 0);

    for (TddRecording spoilt :
        List.of(
            clean.copy().compress(hard),
            clean.copy().compress(soft),
            clean.copy().noise(7),
            clean.copy().noise(15))) {
      double ratio = value(spoilt.blind(), "evm_percent") / spoilt.trueEvmPercent();
      assertThat(Decibels.ofAmplitude(ratio)).isCloseTo(0, within(1.0));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void aLoneBeaconsLeakageAndImageAreNotTakenForCodes(Mode mode) {
    TddRecording recording =
        TddRecording.exact(scenario(mode, builder(mode)), 1, 2 * chipRateHz(mode), 0);
    IqBuffer samples = recording.samples();
    for (int i = 0; i < samples.length(); i++) {
      samples.re[i] = 1.15f * samples.re[i] + 0.006f;
    }

    double ratio = value(recording.blind(), "evm_percent") / recording.trueEvmPercent();

    assertThat(Decibels.ofAmplitude(ratio)).isCloseTo(0, within(1.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void aFaintEchoDoesNotSaveANoisyTransmitter(Mode mode) {
    Tap echo = new Tap(5 / chipRateHz(mode), -26, 1);

    for (Analysis analysis :
        TddRecording.of(fullLoad(mode), 0.02, Tap.DIRECT, echo).noise(20).bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(FAIL);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, QPSK, 8, 0.5",
    "TDD384, QPSK, 16, 43.4",
    "TDD128, PSK8, 8, 3",
    "TDD128, QPSK, 16, 10.4",
    "TDD128, QPSK, 8, 14.5"
  })
  void aCleanTransmitterThroughAStrongEchoIsNotJudged(
      Mode mode, Modulation modulation, int midambles, double delayChips) {
    Scenario scenario =
        scenario(
            mode,
            builder(mode)
                .slot(TddSlotBuilder.of(4).midambles(midambles).build())
                .channel(filling(16).modulation(modulation).build()));
    Tap echo = new Tap(delayChips / chipRateHz(mode), -1, 2.5);

    for (Analysis analysis : TddRecording.of(scenario, 0.03, Tap.DIRECT, echo).bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(NOT_JUDGED);
      assertThat(value(analysis, "evm_equalised_worst_slot_percent")).isLessThan(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"11, NOT_JUDGED", "14.2, FAIL"})
  void aTransmittersOwnNoiseReadsTrueThroughAnEcho(double percent, Figure.Verdict verdict) {
    TddRecording sent = TddRecording.of(fullLoad(Mode.TDD384), 0.02).noise(percent);
    TddRecording received = sent.copy();
    sent.samples()
        .addTo(0, 0.7f, received.samples(), 10, sent.samples().length() - 10, Kernels.scalar());

    Analysis analysis = received.blind();

    assertThat(value(analysis, "evm_equalised_percent")).isCloseTo(percent, within(0.5));
    assertThat(verdict(analysis)).isEqualTo(verdict);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void anotherCellOnTheCarrierLeavesNoVerdict(Mode mode) {
    Scenario one = fullLoad(mode);
    Scenario other = Scenario.builder().mode(mode).cell(70).build();
    Simulation.Builder air =
        TddRecording.air(one, 0.04)
            .add(TddRecording.cell(one, Tap.DIRECT))
            .add(new SimulatedCell(other, 100, 0.0012, -26, 0, 0, List.of(Tap.DIRECT)));

    Analysis analysis = TddRecording.of(one, air).blind();

    assertThat(analysis.cells()).hasSize(2);
    assertThat(verdict(analysis)).isEqualTo(NOT_JUDGED);
    assertThat(figure(analysis, "evm_percent").note()).contains("other cells");
    CellAnalysis buried = analysis.cells().get(1);
    assertThat(buried.figures().get(0).note()).contains("other cells");
    showsNoNoise(buried);
  }

  @Test
  void aCellUnderItsOwnNoiseFailsAndShowsNoNoise() {
    for (Analysis analysis : TddRecording.of(fullLoad(Mode.TDD384), 0.04).noise(130).bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(FAIL);
      showsNoNoise(analysis.cells().get(0));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TDD384", "TDD128"})
  void otherDataAndOtherLevelsThanDescribedAreNoModulationError(Mode mode) {
    Scenario described = scenario(mode, builder(mode).channel(filling(8).build()));
    TddChannelBuilder other =
        filling(8).power(PowerPlan.steady(-13)).rawData(new DataSource.Random(5));
    TddRecording sent = TddRecording.of(scenario(mode, builder(mode).channel(other.build())), 0.07);
    TddRecording recording = TddRecording.of(described, 0.07).splice(sent, 0.011, 0.07).noise(3);

    Analysis analysis = recording.described();

    assertThat(value(analysis, "evm_percent"))
        .isCloseTo(value(recording.blind(), "evm_percent"), within(0.05));
    assertThat(value(analysis, "evm_worst_slot_percent"))
        .isCloseTo(3 / Math.sqrt(0.4), within(0.4));
    assertThat(analysis.differences()).anyMatch(line -> line.contains("weaker than described"));
    assertThat(analysis.differences()).anyMatch(line -> line.contains("bit"));
  }

  @ParameterizedTest
  @CsvSource({"TDD384, -9", "TDD384, -Infinity", "TDD128, -3"})
  void oneFrameIsJudgedWithNoSchToo(Mode mode, double schDb) {
    Scenario scenario = scenario(mode, builder(mode).schPower(PowerPlan.steady(schDb)));

    for (Analysis analysis : TddRecording.exact(scenario, 1, 2 * chipRateHz(mode), 0).bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(PASS);
      assertThat(value(analysis, "evm_percent")).isLessThan(0.2);
    }
  }

  @Test
  void theRelativeCodeDomainErrorIsThatOfTheWorstCode() {
    Mode mode = Mode.TDD384;
    TddCellBuilder cell = builder(mode).channel(dpch("weak", -17).code(4, 16, 7).build());
    cell.channel(dpch("strong", -1).code(4, 16, 1).build());

    for (Analysis analysis : TddRecording.of(scenario(mode, cell), 0.05).noise(5).bothWays()) {
      Figure figure = figure(analysis, "relative_code_domain_error_db");
      assertThat(figure.value().orElseThrow()).isCloseTo(-26.02 - 12.04 + 17, within(0.5));
      assertThat(figure.verdict()).isEqualTo(NOT_JUDGED);
      assertThat(figure.note()).contains("code 7 of SF 16 in slot 4");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TDD128, false, -28, inferred",
    "TDD128, true, -27, 37.145-1",
    "TDD384, true, -28, unconfirmed"
  })
  void eachModeHasItsOwnLimits(Mode mode, boolean testLimits, double db, String source) {
    Analysis analysis =
        TddRecording.of(scenario(mode, builder(mode)), 0.02)
            .analyze(
                Analyzer.builder()
                    .search(CellSearch.builder().mode(mode).build())
                    .testLimits(testLimits));

    assertThat(figure(analysis, "evm_percent").limit()).hasValue(12.5);
    assertThat(figure(analysis, "peak_code_domain_error_db").limit()).hasValue(db);
    assertThat(figure(analysis, "peak_code_domain_error_db").note()).contains(source);
  }

  /**
   * The first has bursts in the next frame's slots, and the next two a PRACH's inverted midambles.
   */
  @ParameterizedTest
  @CsvSource({"TDD384, 4", "TDD384, 14", "TDD384, -4219", "TDD128, 3"})
  void anyCleanCellPassesWithNoDescription(Mode mode, long seed) {
    passesBlind(new RandomCell(mode, seed).scenario());
  }

  /** A search tries SCH Case 3 only on request. */
  @Tag("long")
  @Property(seed = "6", tries = 80, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void soDoManyMore(@ForAll boolean narrow, @ForAll long seed) {
    Scenario scenario = new RandomCell(narrow ? Mode.TDD128 : Mode.TDD384, seed).scenario();
    CellLayout layout = CellLayout.from(AirInterfaces.plan(scenario).cells().get(0));
    Assume.that(layout.cell().downlink() && layout.schCase().orElse(0) != 3);

    passesBlind(scenario);
  }

  private static void passesBlind(Scenario scenario) {
    Analysis analysis = TddRecording.of(scenario, 0.03, Tap.DIRECT).blind();

    assertThat(verdict(analysis)).isEqualTo(PASS);
    assertThat(analysis.cells().get(0).figures())
        .filteredOn(figure -> figure.id().endsWith("evm_worst_slot_percent"))
        .allSatisfy(figure -> assertThat(figure.value().orElseThrow()).isLessThan(1));
    assertThat(analysis.search().warnings()).noneMatch(line -> line.contains("silent"));
  }

  private static void showsNoNoise(CellAnalysis cell) {
    assertThat(cell.figures()).allSatisfy(figure -> assertThat(figure.value()).isEmpty());
    assertThat(cell.codes()).allSatisfy(code -> assertThat(code.evmPercent()).isEmpty());
    assertThat(cell.plots()).extracting(Plot::id).doesNotContain("constellation", "evm_by_slot");
  }
}
