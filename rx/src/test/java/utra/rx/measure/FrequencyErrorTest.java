package utra.rx.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.Scenario;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.measure.recording.MeterBench.Result;
import utra.rx.result.Analysis;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.OverallVerdict;

/** A carrier that moves reads as frequency error, in each slot, and as nothing else. */
class FrequencyErrorTest {
  private static final double LOW_BAND_HZ = 800e6;

  /** 1500 Hz is a whole turn in a slot, and 100 Hz in a frame. */
  @ParameterizedTest
  @CsvSource({
    "FDD, 1500, 0, false",
    "FDD, -3000, 15, true",
    "TDD384, 1000, 0, true",
    "TDD384, -3000, 10, false",
    "TDD128, 200, 10, false",
    "TDD128, -3000, 0, false",
    "TDD128, 1000, 10, true"
  })
  void aStepForOneFrameFailsAtItsTime(Mode mode, double hz, double evmPercent, boolean described) {
    FaultyTransmitter transmitter = new FaultyTransmitter(mode, 0.12, 0, new SplittableRandom(1));
    transmitter.addNoise(evmPercent, 0, 0.12);
    transmitter.retune(seconds -> seconds >= 0.1 && seconds < 0.11 ? hz : 0);
    Analyzer.Builder analyzer = analyzer(mode);
    if (described) {
      analyzer.expect(transmitter.scenario);
    }

    Analysis analysis = analyzer.build().analyze(transmitter.open());

    Figure worst = Result.of(analysis).figure("frequency_error_worst_hz");
    assertThat(worst.value().orElseThrow()).isCloseTo(hz, within(4.0));
    assertThat(worst.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(worst.worstSeconds().orElseThrow()).isCloseTo(0.1, within(1e-3));
    assertThat(Result.of(analysis).value("frequency_error_hz"))
        .isCloseTo(hz / 12, within(Math.abs(hz) / 500 + 1));
    assertOnlyTheFrequencyFails(analysis);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aCarrierThatSettlesFailsAtTheStart(Mode mode) {
    FaultyTransmitter transmitter = new FaultyTransmitter(mode, 0.04, 0, new SplittableRandom(2));
    transmitter.retune(seconds -> 2000 * Math.exp(-seconds / 0.01));

    Analysis analysis = analyzer(mode).build().analyze(transmitter.open());

    Figure worst = Result.of(analysis).figure("frequency_error_worst_hz");
    assertThat(worst.value().orElseThrow()).isCloseTo(2000 * Math.exp(-0.033), within(10.0));
    assertThat(worst.worstSeconds().orElseThrow()).isCloseTo(0, within(1e-4));
    assertOnlyTheFrequencyFails(analysis);
  }

  /** The limit is 40 Hz, so 1 dB is 4.4 Hz, and a lone beacon's fit scatters by 2 to 4 Hz. */
  @ParameterizedTest
  @CsvSource({
    "TDD384, -1, PASS",
    "TDD384, 1, FAIL",
    "TDD128, -1, PASS",
    "TDD128, 1, FAIL",
    "FDD, -1, PASS",
    "FDD, 1, FAIL"
  })
  void aBeaconInNoiseAndAnEchoIsJudgedToOneDecibel(Mode mode, double overDb, Verdict verdict) {
    double hz = 40 * Math.pow(10, overDb / 20);
    Scenario beacon = Scenario.builder().mode(mode).cell(21).build();
    FaultyTransmitter transmitter =
        new FaultyTransmitter(beacon, 0.08, hz, new SplittableRandom(3));
    transmitter.addNoise(11, 0, 0.08);
    transmitter.addEcho(-6);

    Result result = Result.of(analyzer(mode).build().analyze(transmitter.open(LOW_BAND_HZ)));

    assertThat(result.value("frequency_error_hz")).isCloseTo(hz, within(2.0));
    assertThat(result.verdict("frequency_error_hz")).isEqualTo(verdict);
    assertThat(result.verdict("frequency_error_worst_hz")).isEqualTo(verdict);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void lostSlotsTellNoFrequency(Mode mode) {
    FaultyTransmitter transmitter = new FaultyTransmitter(mode, 0.04, 20, new SplittableRandom(4));
    transmitter.addNoise(200, 0.02, 0.0019);

    Result result = Result.of(analyzer(mode).build().analyze(transmitter.open()));

    assertThat(result.value("frequency_error_worst_hz")).isCloseTo(20, within(2.0));
  }

  @Test
  void cellsThatShareACarrierHaveOnlyTheSearchsFrequency() {
    FaultyTransmitter transmitter =
        new FaultyTransmitter(Mode.FDD, 0.03, 20, new SplittableRandom(5));
    transmitter.add(new FaultyTransmitter(Mode.FDD, 0.03, 300, new SplittableRandom(6)), -8);

    Analysis analysis = analyzer(Mode.FDD).build().analyze(transmitter.open());

    assertThat(analysis.cells()).hasSize(2);
    assertThat(Result.of(analysis).value("frequency_error_hz")).isCloseTo(20, within(2.0));
    assertThat(analysis.figures()).noneMatch(one -> one.id().equals("frequency_error_worst_hz"));
  }

  private static void assertOnlyTheFrequencyFails(Analysis analysis) {
    assertThat(analysis.limitsVerdict()).isEqualTo(OverallVerdict.FAIL);
    assertThat(analysis.failures()).allMatch(one -> one.id().startsWith("frequency_error"));
    assertThat(analysis.unjudged()).isEmpty();
  }

  private static Analyzer.Builder analyzer(Mode mode) {
    return Analyzer.builder()
        .limits(true)
        .lockedReference(true)
        .search(CellSearch.builder().mode(mode).maxPpm(2).build());
  }
}
