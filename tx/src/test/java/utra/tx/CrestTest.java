package utra.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellContent;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.dsp.Decibels;

/** Crest reduction, as an ideal receiver sees it. */
class CrestTest {
  private static final Scenario TM1 = Scenario.builder().mode(Mode.FDD).preset("tm1").build();

  /** The last column is the share of the time in active slots and the DwPCH, with their guards. */
  @ParameterizedTest
  @CsvSource({
    "FDD, tm1, 1, 5e6, 6, 1",
    "FDD, tm3, 2, 10e6, 7, 1",
    "TDD384, full-load, 1, 7.68e6, 6.5, 1",
    "TDD384, rmc-12.2, 2, 10e6, 5, 0.1333",
    "TDD128, full-load, 3, 5.12e6, 7, 0.8225"
  })
  void thePeaksBetweenSamplesReachTheTargetAndTheMeanStays(
      Mode mode, String preset, int carriers, double rateHz, double targetDb, double activeShare) {
    Scenario scenario = Scenario.builder().mode(mode).preset(preset).carriers(carriers).build();
    IdealReceiver plain = new IdealReceiver(record(loop(scenario), rateHz));
    MemorySink sink = new MemorySink(SampleFormat.CF32, rateHz);
    TransmitSummary summary = loop(scenario).crestDb(targetDb).build().run(sink);
    IdealReceiver lowered = new IdealReceiver(sink);
    assertThat(crestDb(lowered, activeShare)).isCloseTo(targetDb, within(0.1));
    assertThat(Decibels.ofPower(lowered.meanPower() / plain.meanPower()))
        .isCloseTo(0, within(0.05));
    CrestReport report = summary.crest().orElseThrow();
    assertThat(report.reached()).isTrue();
    assertThat(report.afterDb()).isCloseTo(crestDb(lowered, activeShare), within(0.1));
    assertThat(report.beforeDb()).isCloseTo(crestDb(plain, activeShare), within(0.1));
  }

  @Test
  void theStatedCostIsTheTrueOne() {
    double rateHz = 30.72e6;
    IdealReceiver plain = new IdealReceiver(record(loop(TM1), rateHz));
    MemorySink sink = new MemorySink(SampleFormat.CF32, rateHz);
    TransmitSummary summary = loop(TM1).crestDb(6).build().run(sink);
    IdealReceiver lowered = new IdealReceiver(sink);
    CrestReport report = summary.crest().orElseThrow();
    double[] ideal = plain.chips(0);
    double[] chips = lowered.chips(0);
    double error = 0;
    double power = 0;
    for (int i = 0; i < chips.length; i++) {
      error += Math.pow(chips[i] - ideal[i], 2);
      power += Math.pow(ideal[i], 2);
    }
    assertThat(report.evmPercent()).isCloseTo(100 * Math.sqrt(error / power), within(0.4));
    assertThat(report.worstSlotEvmPercent()).isGreaterThan(report.evmPercent());
    for (int i = 0; i < 2; i++) {
      double offsetHz = 5e6 * (i + 1);
      assertThat(report.aclrBeforeDb().get(i)).isCloseTo(plain.aclrDb(offsetHz), within(0.2));
      assertThat(report.aclrAfterDb().get(i)).isCloseTo(lowered.aclrDb(offsetHz), within(0.2));
    }
    assertThat(summary.warnings()).isEmpty();
  }

  /** A pulse that a join cut short would splatter, so this looks outside the carrier, over time. */
  @ParameterizedTest
  @ValueSource(doubles = {15.36e6, 10_000_100})
  void framesAndTheLoopJoinWithoutASeam(double rateHz) {
    double[] x = record(loop(TM1).crestDb(3), rateHz).values();
    int samples = x.length / 2;
    DoubleFFT_1D fft = new DoubleFFT_1D(samples);
    fft.complexForward(x);
    int edge = (int) (2.6e6 / rateHz * samples);
    Arrays.fill(x, 0, 2 * edge, 0);
    Arrays.fill(x, x.length - 2 * edge, x.length, 0);
    fft.complexInverse(x, true);
    double highest = Arrays.stream(x).map(Math::abs).max().orElseThrow();
    assertThat(Decibels.ofAmplitude(highest)).isLessThan(-45);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5_000_020, 15.36e6})
  void aTargetOverEveryPeakChangesNothing(double rateHz) {
    double[] plain = record(loop(TM1), rateHz).values();
    double[] same = record(loop(TM1).crestDb(20), rateHz).values();
    assertThat(same.length).isEqualTo(plain.length);
    double worst = 0;
    for (int i = 0; i < plain.length; i++) {
      worst = Math.max(worst, Math.abs(same[i] - plain[i]));
    }
    assertThat(worst).isLessThan(2e-3);
  }

  @Test
  void aTargetThatIsMissedAndHarmfulIsSaidToBe() {
    TransmitSummary summary =
        loop(TM1).crestDb(1).build().run(new MemorySink(SampleFormat.CF32, 5e6));
    assertThat(summary.crest().orElseThrow().reached()).isFalse();
    assertThat(summary.warnings())
        .satisfiesExactly(
            line -> assertThat(line).contains("1 dB was not reached", "ask for a higher one"),
            line -> assertThat(line).contains("costs an EVM of"));
  }

  @Test
  void aLouderFrameIsHeldToItsOwnMean() {
    PowerPlan step = new PowerPlan(-10, List.of(new PowerPlan.Step(1, 0)), 2);
    CellContent content = AirInterfaces.plan(TM1).placedCells().get(0).content();
    CellSet cells = new CellSet(List.of(new PlacedCell("a", step, 0, 0, content, Origin.BUILT_IN)));
    Scenario stepped = Scenario.builder().mode(Mode.FDD).description(cells).build();
    MemorySink sink = new MemorySink(SampleFormat.CF32, 5e6);
    TransmitSummary summary = loop(stepped).crestDb(7).build().run(sink);
    assertThat(Decibels.ofPower(new IdealReceiver(sink).peakPower(8))).isCloseTo(7, within(0.2));
    assertThat(summary.warnings()).singleElement().asString().contains("the power changes");
  }

  private static double crestDb(IdealReceiver receiver, double activeShare) {
    return Decibels.ofPower(receiver.peakPower(8) * activeShare / receiver.meanPower());
  }

  private static Transmitter.Builder loop(Scenario scenario) {
    return Transmitter.builder(scenario).frames(2).backoffDb(0);
  }

  private static MemorySink record(Transmitter.Builder settings, double rateHz) {
    return MemorySink.record(settings, SampleFormat.CF32, rateHz);
  }
}
