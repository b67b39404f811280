package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.FddRecording.IOR_DBFS;
import static utra.rx.analysis.FddRecording.RATE_HZ;
import static utra.rx.analysis.FddRecording.SLOT_SECONDS;
import static utra.rx.analysis.FddRecording.analyzer;
import static utra.rx.analysis.FddRecording.figure;
import static utra.rx.analysis.FddRecording.preset;
import static utra.rx.analysis.FddRecording.sent;
import static utra.rx.analysis.FddRecording.value;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Scenario;
import utra.dsp.channel.Tap;
import utra.rx.analysis.ModelDownlink.Code;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.OverallVerdict;
import utra.rx.result.Plot;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** Every slot of an FDD downlink is judged, whatever changes along the file. */
class FddEverySlotTest {
  private static final Scenario TM1 = preset("tm1");

  /** Slot 149 then lies across the first join of windows. */
  private static final double START_SECONDS = 0.0003;

  @ParameterizedTest
  @CsvSource({"0, 0.1, false", "0.0003, 0.2135, false", "0.0003, 0.1135, true"})
  void eachWholeSlotIsMeasuredOnce(double start, double seconds, boolean described) {
    Analysis analysis =
        tm1(start, seconds).analyze((described ? analyzer().expect(TM1) : analyzer()).limits(true));

    double[] times = slotPlot(analysis).x();
    assertThat(times).hasSize((int) ((seconds - start) / SLOT_SECONDS + 1e-6));
    for (int slot = 0; slot < times.length; slot++) {
      assertThat(times[slot] / 1e3).isCloseTo(start + slot * SLOT_SECONDS, within(1e-6));
    }
    assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(0.35);
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.PASS);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 20", "149, 1, 20", "168, 1, 20", "160, 0.1, 63"})
  void oneBadSlotFailsWithItsTime(int slot, double share, double percent) {
    double from = START_SECONDS + (slot + (1 - share) / 2) * SLOT_SECONDS;

    Analysis analysis =
        tm1(START_SECONDS, 0.113)
            .withNoise(percent, from, from + share * SLOT_SECONDS)
            .analyze(analyzer().limits(true));

    Figure worst = figure(analysis, "evm_worst_slot_percent");
    assertThat(worst.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(worst.worstSeconds())
        .hasValueCloseTo(START_SECONDS + slot * SLOT_SECONDS, within(1e-6));
  }

  @Test
  void codesMayComeAndGoAndChange() {
    ModelDownlink cell = new ModelDownlink(0, slot -> drawnCodes(slot < 150 ? 0 : slot / 3));

    Analysis analysis = FddRecording.of(cell, START_SECONDS, 0.13).analyze(analyzer().limits(true));

    assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(0.5);
    assertThat(figure(analysis, "evm_percent").limit()).hasValue(12.5);
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.PASS);
  }

  @Test
  void aSilenceIsLeftOutWithAWarning() {
    Analysis analysis =
        tm1(START_SECONDS, 0.14)
            .withSilence(0.0901, 0.1205)
            .withNoise(3)
            .analyze(analyzer().limits(true));

    assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(3.3);
    assertThat(slotPlot(analysis).x().length).isBetween(161, 163);
    assertThat(analysis.search().warnings())
        .anyMatch(line -> line.contains("silent from 90.3 to 120.3 ms"));
  }

  @Test
  void powerWithNoCellInItIsNoSilence() {
    Analysis analysis =
        tm1(START_SECONDS, 0.2)
            .withSilence(0.1, 0.2)
            .withNoise(100, 0.1, 0.2)
            .analyze(analyzer().limits(true));

    assertThat(slotPlot(analysis).x()).hasSize(299);
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.FAIL);
  }

  @Test
  void otherDataAndLevelsThanTheDescribedAreNoError() {
    FddRecording other =
        FddRecording.of(Simulation.builder(RATE_HZ, 0.13).add(sent(preset("tm3"), 0)));

    Analysis analysis =
        tm1(0, 0.13).thenAs(other, 0.11).analyze(analyzer().expect(TM1).limits(true));

    assertThat(analysis.differences()).isNotEmpty();
    assertThat(value(analysis, "evm_percent")).isLessThan(0.5);
    assertThat(analysis.limitsVerdict()).isEqualTo(OverallVerdict.PASS);
  }

  @ParameterizedTest
  @CsvSource({"2, 3.3, -3", "8, 7.5, -6", "4, 61.2, -4"})
  void aCleanTransmitterReadsLowThroughStrongEchoes(int points, double delayChips, double db) {
    List<Tap> taps =
        List.of(Tap.DIRECT, new Tap(delayChips / 3.84e6, db, 2), new Tap(4e-6, -12, 4));
    SimulatedCell path = new SimulatedCell(TM1, 0, 0.001, IOR_DBFS, 200, -0.1, taps);
    ModelDownlink cell = new ModelDownlink(0, slot -> ModelDownlink.shared(8, points, 0.6));

    Analysis analysis =
        FddRecording.of(Simulation.builder(RATE_HZ, 0.02).add(path, cell)).analyze(analyzer());

    assertThat(value(analysis, "evm_equalised_worst_slot_percent")).isLessThan(1);
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  @ParameterizedTest
  @CsvSource({"20, -26, FAIL", "14, -26, INCOMPLETE", "14, -5, INCOMPLETE"})
  void noiseBesideAnEchoReadsTrue(double percent, double echoDb, OverallVerdict verdict) {
    Analysis analysis = tm1(0, 0.02).withNoise(percent).withEcho(11, echoDb, 0).analyze(analyzer());

    assertThat(value(analysis, "evm_equalised_percent")).isCloseTo(percent, within(0.5));
    assertThat(analysis.verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"227, -12, 0", "281, -4, 0", "1201, -12, 20", "4060, -12, 0"})
  void aLateEchoIsAnEchoToo(int delaySamples, double db, double percent) {
    Analysis analysis =
        tm1(0, 0.012).withNoise(percent).withEcho(delaySamples, db, 0).analyze(analyzer());

    assertThat(value(analysis, "evm_equalised_percent")).isCloseTo(percent, within(1.0));
    assertThat(analysis.verdict())
        .isEqualTo(percent > 17.5 ? OverallVerdict.FAIL : OverallVerdict.INCOMPLETE);
  }

  @ParameterizedTest
  @CsvSource({"9", "1201"})
  void anEchoMayBeginInALaterSlot(int delaySamples) {
    Analysis analysis =
        tm1(0, 0.12).withEcho(delaySamples, -5, 0.1103).analyze(analyzer().limits(true));

    assertThat(value(analysis, "evm_equalised_worst_slot_percent")).isLessThan(5);
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
  }

  private static List<Code> drawnCodes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Code> codes = new ArrayList<>();
    for (int branch = 1; branch < 16; branch++) {
      double power = Math.pow(10, -random.nextDouble(1, 2.5));
      int sf = 16 << random.nextInt(5);
      int points = sf == 16 && seed > 0 ? 2 << random.nextInt(3) : 2;
      for (int code = branch * sf / 16; code < (branch + 1) * sf / 16; code++) {
        if (random.nextInt(4) > 0) {
          codes.add(new Code(sf, code, power * 16 / sf, points, 0));
        }
      }
    }
    return codes;
  }

  private static Plot.Series slotPlot(Analysis analysis) {
    return analysis.cells().get(0).plots().stream()
        .filter(plot -> plot.id().equals("evm_by_slot"))
        .findAny()
        .orElseThrow()
        .series()
        .get(0);
  }

  private static FddRecording tm1(double startSeconds, double seconds) {
    return FddRecording.of(Simulation.builder(RATE_HZ, seconds).add(sent(TM1, startSeconds)));
  }
}
