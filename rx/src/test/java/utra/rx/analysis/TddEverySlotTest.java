package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.TddModulationTest.dpch;
import static utra.rx.analysis.TddRecording.builder;
import static utra.rx.analysis.TddRecording.figure;
import static utra.rx.analysis.TddRecording.filling;
import static utra.rx.analysis.TddRecording.fullLoad;
import static utra.rx.analysis.TddRecording.scenario;
import static utra.rx.analysis.TddRecording.slotTimes;
import static utra.rx.analysis.TddRecording.value;
import static utra.rx.analysis.TddRecording.verdict;
import static utra.rx.result.Figure.Verdict.FAIL;
import static utra.rx.result.Figure.Verdict.NOT_JUDGED;
import static utra.rx.result.Figure.Verdict.PASS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.tdd.Modulation;
import utra.dsp.channel.Tap;
import utra.dsp.kernel.IqBuffer;
import utra.rx.result.ActiveCode;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.sim.SimulatedCell;

/** With limits, every burst of a TDD recording counts once. These last for three windows. */
class TddEverySlotTest {
  private static final double SECONDS = 0.2337;
  private static final double SLOT_128 = 864 / 1.28e6;

  /** TS4 of the first sub-frame. */
  private static final double TS4 = (4 * 864 + 352) / 1.28e6;

  private static final TddRecording FULL = TddRecording.of(fullLoad(Mode.TDD128), SECONDS).noise(2);

  @ParameterizedTest
  @CsvSource({"TDD384, 0.1337, 15", "TDD128, 0.2, 14"})
  void eachBurstIsMeasuredOnce(Mode mode, double seconds, int slotsAFrame) {
    Scenario scenario = scenario(mode, builder(mode).channel(filling(3).build()));
    double slot4 = mode == Mode.TDD128 ? TS4 : 4 * 0.01 / 15;
    double period = slotsAFrame == 14 ? 0.005 : 0.01;
    // A beacon lies across each join of two windows.
    double start = period - 0.0003;
    SimulatedCell cell = new SimulatedCell(scenario, 100, start, -20, 700, 2, List.of(Tap.DIRECT));
    double[] due =
        IntStream.range(-1, 50)
            .boxed()
            .flatMapToDouble(n -> DoubleStream.of(start + n * period, start + n * period + slot4))
            .filter(time -> time > 0 && time + 0.00066 < seconds)
            .map(time -> 1e3 * time)
            .toArray();

    for (Analysis analysis :
        TddRecording.of(scenario, TddRecording.air(scenario, seconds).add(cell)).bothWays()) {
      assertThat(slotTimes(analysis)).containsExactly(due, within(0.01));
      assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(0.5);
      assertThat(analysis.search().warnings()).noneMatch(line -> line.contains("silent"));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 20, false", "0.095, 0, true", "0.150, 20, false", "0.225, 100, true"})
  void oneBadBurstFailsWithItsTime(double subFrame, double percent, boolean replaced) {
    double from = subFrame + TS4;
    TddRecording recording = FULL.copy();
    if (replaced && percent > 0) {
      recording.silence(from, from + SLOT_128);
    } else if (replaced) {
      recording.silence(from + 0.0001, from + 0.00015);
    }

    for (Analysis analysis : recording.noise(percent, from, from + SLOT_128).bothWays()) {
      Figure worst = figure(analysis, "evm_worst_slot_percent");
      assertThat(worst.verdict()).isEqualTo(FAIL);
      assertThat(worst.worstSeconds().orElseThrow()).isCloseTo(from, within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1203, 0.1641", "0.0951, 0.2102", "0.2231, 1", "0, 0.0332"})
  void aSilenceIsLeftOutWithItsCutBurstsAndNamed(double from, double to) {
    Analysis analysis = FULL.copy().silence(from, to).noise(2, from, to).blind();

    assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(2.5);
    assertThat(Arrays.stream(slotTimes(analysis)))
        .noneMatch(ms -> ms > 1e3 * from && ms < 1e3 * to);
    String warning =
        analysis.search().warnings().stream()
            .filter(line -> line.contains("is silent"))
            .findAny()
            .orElseThrow();
    String firstTime = warning.replaceAll(".*?silent \\w+ ([\\d.]+).*", "$1");
    assertThat(Double.parseDouble(firstTime)).isCloseTo(1e3 * from, within(2.0));
  }

  @Test
  void aWindowOfNoiseInPlaceOfTheCellFails() {
    for (Analysis analysis : FULL.copy().silence(0.1, 0.2).noise(50, 0.1, 0.2).bothWays()) {
      Figure worst = figure(analysis, "evm_worst_slot_percent");
      assertThat(worst.verdict()).isEqualTo(FAIL);
      assertThat(worst.worstSeconds().orElseThrow()).isBetween(0.099, 0.2);
    }
  }

  @Test
  void burstsThatAllEndTooSoonFail() {
    TddRecording recording = FULL.copy();
    for (double end = TS4 + SLOT_128; end < SECONDS; end += 0.005) {
      recording.silence(end - 0.00007, end);
    }

    assertThat(verdict(recording.blind())).isEqualTo(FAIL);
  }

  @Test
  void noiseInAnIdleSlotIsNoBurst() {
    Scenario lone = scenario(Mode.TDD128, builder(Mode.TDD128));
    TddRecording recording = TddRecording.of(lone, SECONDS).noise(2);
    recording.noise(100, 0.011, 0.014).noise(100, 0.151, 0.154);

    for (Analysis analysis : recording.bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(PASS);
      assertThat(slotTimes(analysis)).hasSize(47);
    }
  }

  @Test
  void slotsAndCodesMayComeGoAndChange() {
    Mode mode = Mode.TDD128;
    Scenario first = scenario(mode, builder(mode).channel(filling(4).build()));
    Scenario later =
        scenario(
            mode,
            builder(mode)
                .channel(dpch("a", -20).modulation(Modulation.PSK8).code(4, 16, 1).build())
                .channel(dpch("b", -3).code(4, 16, 9).build())
                .channel(dpch("c", 0).code(6, 1, 1).build()));
    TddRecording recording =
        TddRecording.of(first, SECONDS).splice(TddRecording.of(later, SECONDS), 0.121, 0.191);

    List<Analysis> analyses = recording.bothWays();

    for (Analysis analysis : analyses) {
      assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(0.5);
      assertThat(slotTimes(analysis)).hasSize(2 * 47 + 14);
    }
    assertThat(analyses.get(0).cells().get(0).codes())
        .filteredOn(code -> code.slot() == 6)
        .extracting(ActiveCode::spreadingFactor)
        .containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0984, 0.1631})
  void slotsAtDroppedSamplesAreLeftOut(double seconds) {
    int at = (int) (seconds * FULL.rateHz());
    IqBuffer kept = FULL.samples().copy(0, FULL.samples().length() - 1000);
    FULL.samples().copyTo(at + 1000, kept, at, kept.length() - at);

    for (Analysis analysis : new TddRecording(FULL.scenario(), kept, FULL.rateHz()).bothWays()) {
      assertThat(value(analysis, "evm_worst_slot_percent")).isLessThan(2.5);
      assertThat(Arrays.stream(slotTimes(analysis)).max().orElseThrow()).isGreaterThan(230);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1533, 0.2281})
  void anEchoThatBeginsLateInMidBurstFailsNoCleanTransmitter(double seconds) {
    TddRecording echoed =
        TddRecording.of(FULL.scenario(), SECONDS, Tap.DIRECT, new Tap(3.4 / 1.28e6, -6, 1))
            .noise(2);

    for (Analysis analysis : FULL.copy().splice(echoed, seconds, SECONDS).bothWays()) {
      assertThat(verdict(analysis)).isEqualTo(NOT_JUDGED);
      assertThat(figure(analysis, "evm_percent").note()).contains("multipath");
    }
  }
}
