package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.FddRecording.RATE_HZ;
import static utra.rx.analysis.FddRecording.analyzer;
import static utra.rx.analysis.FddRecording.figure;
import static utra.rx.analysis.FddRecording.preset;
import static utra.rx.analysis.FddRecording.sent;
import static utra.rx.analysis.FddRecording.value;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.io.Recordings;
import utra.rx.Analyzer;
import utra.rx.analysis.ModelDownlink.Code;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.CellAnalysis;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.Plot;
import utra.sim.Simulation;
import utra.testing.SharedFolder;

/** The EVM of an FDD downlink with no description: at its floor, and with QAM near its limit. */
class FddTrueEvmTest {
  private static final String RELATIVE = "relative_code_domain_error_db";

  @ParameterizedTest
  @CsvSource({"5.76e6, 0, 0", "7.68e6, 77, 0.25", "10e6, 300, 1234.37", "15.36e6, 511, 0.5"})
  void anExactPulseReadsUnderTwoTenthsOfAPercent(double rateHz, int cell, double startChips) {
    Scenario tm1 = Scenario.builder().mode(Mode.FDD).cell(cell).preset("tm1").build();
    FddRecording recording =
        new FddRecording(rateHz, 0.012)
            .withExactPulse(AirInterfaces.plan(tm1).chips(), startChips, 300);

    assertThat(value(recording.analyze(analyzer()), "evm_worst_slot_percent")).isLessThan(0.2);
  }

  @Test
  void soDoesEachOfFourCarriers() {
    FddRecording recording = new FddRecording(30.72e6, 0.012);
    for (int i = 0; i < 4; i++) {
      ModelDownlink cell = new ModelDownlink(11 * i, slot -> ModelDownlink.shared(4, 2, 0.4));
      recording.withExactPulse(cell, 512.3 * i, 5e6 * i - 7.5e6);
    }

    assertThat(recording.analyze(analyzer()).cells())
        .hasSize(4)
        .allSatisfy(cell -> assertThat(cell.evmPercent().orElseThrow()).isLessThan(0.2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.125, 0.25, 0.4})
  void theTransmittersPulseReadsAlikeAtEveryTiming(double lateChips) {
    Scenario tm1 = preset("tm1");
    FddRecording recording =
        FddRecording.of(Simulation.builder(RATE_HZ, 0.012).add(sent(tm1, lateChips / 3.84e6)));

    for (Analyzer.Builder analyzer : List.of(analyzer(), analyzer().expect(tm1))) {
      assertThat(value(recording.analyze(analyzer), "evm_percent")).isCloseTo(0.26, within(0.02));
    }
  }

  @Property(seed = "1", tries = 7, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void qamReadsTrue(@ForAll long seed) {
    checkQam(new SplittableRandom(seed));
  }

  @Tag("long")
  @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void qamReadsTrueInManyMoreDraws(@ForAll long seed) {
    checkQam(new SplittableRandom(seed));
  }

  @Test
  void theSharedCaseOf64QamReadsTrue() {
    try (SampleSource source =
        Recordings.reader(SharedFolder.file("cases/qam64.sigmf-meta")).open()) {
      assertThat(value(analyzer().build().analyze(source), "evm_percent"))
          .isCloseTo(13, within(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource({"-22, false, PASS", "-20.5, false, FAIL", "-20.5, true, PASS", "-17, true, FAIL"})
  void anErrorOnThe64QamCodesAloneIsTheirRelativeError(double db, boolean test, Verdict verdict) {
    List<Code> codes = new ArrayList<>(ModelDownlink.shared(4, 8, 0.3));
    codes.replaceAll(
        code ->
            code.sf() == 16
                ? new Code(16, code.code(), code.power(), 8, Math.pow(10, db / 20))
                : code);

    Analysis analysis =
        FddRecording.of(new ModelDownlink(0, slot -> codes), 0, 0.02)
            .analyze(analyzer().testLimits(test));

    assertThat(value(analysis, RELATIVE)).isCloseTo(db, within(0.4));
    assertThat(figure(analysis, RELATIVE).verdict()).isEqualTo(verdict);
    assertThat(figure(analysis, "peak_code_domain_error_db").limit()).hasValue(test ? -32 : -33);
  }

  @ParameterizedTest
  @CsvSource({"tm1, 17", "tm3, 17", "tm1, 30"})
  void qpskKeepsItsOwnLimit(String preset, double percent) {
    Analysis analysis =
        FddRecording.of(Simulation.builder(RATE_HZ, 0.02).add(sent(preset(preset), 0)))
            .withNoise(percent)
            .analyze(analyzer());

    assertThat(value(analysis, "evm_percent")).isCloseTo(percent, within(0.03 * percent));
    assertThat(figure(analysis, "evm_percent").limit()).hasValue(17.5);
    assertThat(analysis.cells().get(0).figures()).noneMatch(one -> one.id().equals(RELATIVE));
  }

  @Property(seed = "3", tries = 8, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void fieldsAndLevelsOfAnyCellAreNoError(@ForAll long seed) {
    RandomFddCell drawn = new RandomFddCell(seed);
    FddRecording recording =
        FddRecording.of(
            Simulation.builder(RATE_HZ, 0.02).addAntenna(sent(drawn.scenario(), 0.001), 1));
    boolean isPrimary = drawn.channels().stream().allMatch(one -> one.scramblingCode() == 0);

    Analysis analysis =
        recording.analyze(isPrimary ? analyzer() : analyzer().expect(drawn.scenario()));

    assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(1);
  }

  @Test
  void aBuriedCellShowsNoNoiseAsAMeasurement() {
    Analysis analysis =
        FddRecording.of(Simulation.builder(RATE_HZ, 0.02).add(sent(preset("tm1"), 0)))
            .withNoise(150)
            .analyze(analyzer());

    CellAnalysis cell = analysis.cells().get(0);
    assertThat(cell.figures())
        .isNotEmpty()
        .allMatch(one -> one.value().isEmpty() && !one.note().isEmpty());
    assertThat(cell.codes()).isNotEmpty().allMatch(code -> code.evmPercent().isEmpty());
    assertThat(cell.plots()).map(Plot::id).containsExactly("code_power", "impulse_response");
  }

  private static void checkQam(SplittableRandom random) {
    int count = random.nextInt(1, 16);
    int points = random.nextBoolean() ? 4 : 8;
    // A code's own EVM is at most 1.4 times the composite one.
    double power = random.nextDouble(count / 32.0, Math.min(0.75, count / 5.0));
    double percent = random.nextDouble(4, 16);
    String draw = count + " codes of " + points * points + "QAM with " + power + " at " + percent;
    ModelDownlink cell = new ModelDownlink(0, slot -> ModelDownlink.shared(count, points, power));

    Analysis analysis =
        FddRecording.of(cell, random.nextDouble(1e-3), 0.02).withNoise(percent).analyze(analyzer());

    assertThat(value(analysis, "evm_percent")).as(draw).isCloseTo(percent, within(0.03 * percent));
    assertThat(value(analysis, "evm_worst_slot_percent")).as(draw).isLessThan(1.12 * percent);
    assertThat(figure(analysis, "evm_percent").limit()).as(draw).hasValue(12.5);
    assertThat(analysis.cells().get(0).codes())
        .as(draw)
        .filteredOn(code -> code.spreadingFactor() == 16)
        .map(ActiveCode::modulation)
        .hasSize(count)
        .containsOnly(points * points + "qam");
    double codeError = percent * percent / 1e4 / 16 / (power / count);
    assertThat(value(analysis, RELATIVE))
        .as(draw)
        .isCloseTo(10 * Math.log10(codeError), within(0.6));
  }
}
