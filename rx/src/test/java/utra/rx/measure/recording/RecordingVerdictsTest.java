package utra.rx.measure.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.measure.recording.ShapedNoise.plus;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.Analyzer;
import utra.rx.CellSearch;
import utra.rx.measure.Conditions;
import utra.rx.measure.Requirement;
import utra.rx.measure.recording.MeterBench.Result;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.Analysis;
import utra.rx.result.BaseStationClass;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.OverallVerdict;
import utra.sim.SimulatedCell;
import utra.sim.Simulation;

/** What an analysis makes of whole inputs, several carriers, and carriers with no cell. */
class RecordingVerdictsTest {
  private static final double IOR_DBFS = -15;

  /** The last capture overlaps the one before by half, and has the loud part. */
  @ParameterizedTest
  @EnumSource(Mode.class)
  void everySampleCountsOnce(Mode mode) {
    double rateHz = 7.68e6;
    IqBuffer signal = samples(Simulation.builder(rateHz, 0.25).add(cell(mode, 38, 0, 20)));
    for (int n = (int) (0.15 * rateHz); n < 0.2 * rateHz; n++) {
      signal.re[n] *= 2;
      signal.im[n] *= 2;
    }
    Result result =
        Result.of(analyzer(mode, 25).limits(true).build().analyze(source(signal, rateHz, 2e9)));
    assertThat(result.value("channel_power_dbfs"))
        .isCloseTo(IOR_DBFS + 10 * Math.log10(8.0 / 5), within(0.2));
    if (mode != Mode.FDD) {
      // Gates that kept the first capture's timing would be 19 chips off by the end.
      assertThat(result.value("on_off_ratio_db")).isGreaterThan(60);
    }
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aLateFrequencyErrorFailsAtItsTime(Mode mode) {
    double rateHz = 7.68e6;
    IqBuffer signal = samples(Simulation.builder(rateHz, 0.3).add(cell(mode, 38, 0, 0)));
    int from = (int) (0.2 * rateHz);
    IqBuffer tone = new ShapedNoise(rateHz, signal.length() - from).tone(120);
    Kernels.scalar().multiply(signal, from, tone, 0, signal, from, tone.length());
    Result result =
        Result.of(
            analyzer(mode, 1)
                .limits(true)
                .lockedReference(true)
                .build()
                .analyze(source(signal, rateHz, 2e9)));
    assertThat(result.value("frequency_error_hz")).isCloseTo(40, within(2.0));
    Figure worst = result.figure("frequency_error_worst_hz");
    assertThat(worst.value().orElseThrow()).isCloseTo(120, within(2.0));
    assertThat(worst.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(worst.worstSeconds().orElseThrow()).isCloseTo(0.2, within(1e-3));
  }

  @Test
  void droppedSamplesAreNoLeakage() {
    double rateHz = 15.36e6;
    IqBuffer whole = samples(Simulation.builder(rateHz, 0.2).add(cell(Mode.FDD, 38, 0, 0)));
    int at = (int) (0.145 * rateHz);
    int lost = 20_001;
    IqBuffer signal = whole.copy(0, whole.length() - lost);
    whole.copyTo(at + lost, signal, at, signal.length() - at);
    Analysis analysis =
        analyzer(Mode.FDD, 1).limits(true).build().analyze(source(signal, rateHz, 2e9));
    Result result = Result.of(analysis);
    assertThat(analysis.search().drops()).hasSize(1);
    assertThat(result.value("channel_power_dbfs")).isCloseTo(IOR_DBFS, within(0.05));
    assertThat(result.value("aclr_upper_1_worst_db"))
        .isCloseTo(result.value("aclr_upper_1_db"), within(0.5));
    double[] ms = result.plot("power_time").series().get(0).x();
    assertThat(ms[ms.length - 1]).isCloseTo(1e3 * signal.length() / rateHz, within(0.2));
  }

  @Test
  void eachCarrierHasItsFiguresAlsoWithNoCell() {
    ShapedNoise noise = new ShapedNoise(30.72e6, 1 << 19);
    IqBuffer cells =
        samples(
            Simulation.builder(noise.rateHz(), 0.02)
                .add(cell(Mode.FDD, 44, -5e6 + 30, 0))
                .add(cell(Mode.FDD, 55, -70, 0)));
    IqBuffer signal =
        plus(cells.copy(0, noise.samples()), noise.carrier(5e6, 3.84e6), IOR_DBFS - 6);
    Analysis analysis =
        analyzer(Mode.FDD, 1)
            .lockedReference(true)
            .powerDbm(43)
            .build()
            .analyze(source(signal, noise.rateHz(), 2140e6));
    Result result = Result.of(analysis);
    assertThat(result.value("carrier_1_nominal_mhz")).isEqualTo(2135);
    assertThat(result.value("carrier_1_frequency_error_hz")).isCloseTo(30, within(2.0));
    assertThat(result.value("carrier_2_frequency_error_hz")).isCloseTo(-70, within(2.0));
    assertThat(result.verdict("carrier_3_frequency_error_hz")).isEqualTo(Verdict.NOT_MEASURED);
    assertThat(result.value("carrier_3_power_dbfs")).isCloseTo(IOR_DBFS - 6, within(0.1));
    assertThat(analysis.unjudged()).containsExactly("no cell is found in the carrier at +5.0 MHz");
    assertThat(result.value("aclr_upper_1_db")).isGreaterThan(60);
    assertThat(result.failures()).isEmpty();
  }

  /** Each has only its beacon, at a time of its own. */
  @ParameterizedTest
  @CsvSource({"TDD384, 5e6", "TDD128, 1.6e6"})
  void staggeredTddCarriersPass(Mode mode, double spacingHz) {
    Simulation.Builder air =
        Simulation.builder(mode == Mode.TDD384 ? 30.72e6 : 10.24e6, 0.06).format(SampleFormat.CF32);
    for (int i = 0; i < 3; i++) {
      Scenario beacon = Scenario.builder().mode(mode).cell(8 * i).build();
      air.add(
          new SimulatedCell(
              beacon, 0, 0.00093 * i, IOR_DBFS - 3 * i, (i - 1) * spacingHz, 0, List.of()));
    }
    Result result =
        Result.of(analyzer(mode, 1).limits(true).powerDbm(30).build().analyze(air.build().open()));
    assertThat(result.value("carrier_3_nominal_mhz")).isEqualTo(spacingHz / 1e6);
    assertThat(result.value("aclr_upper_1_worst_db")).isGreaterThan(55);
    assertThat(result.failures()).isEmpty();
  }

  @Test
  void aFaintCellInTheNextChannelIsLeakage() {
    double rateHz = 15.36e6;
    IqBuffer main = samples(Simulation.builder(rateHz, 0.02).add(cell(Mode.FDD, 44, 0, 0)));
    IqBuffer faint = samples(Simulation.builder(rateHz, 0.02).add(cell(Mode.FDD, 55, 5e6, 0)));
    Result result =
        Result.of(
            analyzer(Mode.FDD, 1).build().analyze(source(plus(main, faint, -35), rateHz, 2140e6)));
    assertThat(result.value("aclr_upper_1_db")).isCloseTo(35, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "2140, 30, 2140, 30, false",
    "2140, 70e3, 2140.1, -30e3, true",
    "2140.03, -29990, 2140, 10, false",
    "2112.5, 0, 2112.5, 0, false"
  })
  void anErrorIsAgainstTheNearest100Khz(
      double centreMhz, double offsetHz, double nominalMhz, double errorHz, boolean warns) {
    IqBuffer signal =
        samples(Simulation.builder(7.68e6, 0.02).add(cell(Mode.FDD, 44, offsetHz, 0)));
    Result result =
        Result.of(analyzer(Mode.FDD, 40).build().analyze(source(signal, 7.68e6, centreMhz * 1e6)));
    assertThat(result.value("nominal_carrier_mhz")).isEqualTo(nominalMhz);
    assertThat(result.figure("nominal_carrier_mhz").title()).isEqualTo("Nominal carrier");
    assertThat(result.value("frequency_error_hz")).isCloseTo(errorHz, within(2.0));
    assertThat(result.warnings().stream().anyMatch(line -> line.contains("not on a channel")))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({
    "FDD, WIDE_AREA, false, 100", "FDD, WIDE_AREA, true, 112", "FDD, MEDIUM_RANGE, false, 200",
    "FDD, LOCAL_AREA, true, 212", "TDD128, WIDE_AREA, true, 112", "TDD128, MEDIUM_RANGE, true, 212",
    "TDD384, WIDE_AREA, true, 100", "TDD384, LOCAL_AREA, false, 200"
  })
  void theFrequencyLimitFollowsTheClass(
      Mode mode, BaseStationClass stationClass, boolean tested, double hz) {
    OptionalDouble none = OptionalDouble.empty();
    Requirement requirement =
        ModeReceivers.of(mode)
            .transmitterRules(true)
            .limits()
            .frequencyErrorHz()
            .of(stationClass, 2e9);
    assertThat(
            requirement
                .limit(new Conditions(true, none, none, stationClass, tested))
                .orElseThrow()
                .value())
        .isCloseTo(hz, within(1e-6));
  }

  /** The carrier is on from 110 to 125 ms. */
  @Test
  void aCarrierWithNoCellIsJudgedOnlyWithAMode() {
    ShapedNoise noise = new ShapedNoise(5.12e6, 1 << 20);
    IqBuffer amplified = ShapedNoise.clipped(noise.carrier(0.1e6, 1.28e6), 4);
    IqBuffer signal =
        noise.plusBurst(new IqBuffer(noise.samples()), amplified, IOR_DBFS, 0.11, 0.125);
    Analysis unknown =
        Analyzer.builder()
            .search(CellSearch.builder().maxPpm(1).build())
            .build()
            .analyze(source(signal, noise.rateHz(), 2e9));
    Result result = Result.of(unknown);
    assertThat(unknown.verdict()).isEqualTo(OverallVerdict.INCOMPLETE);
    assertThat(unknown.measuredSpan().startSeconds()).isCloseTo(0.11, within(2e-4));
    assertThat(unknown.measuredSpan().endSeconds()).isCloseTo(0.125, within(2e-4));
    // Clipping at 4 dB takes exp(-2.51) of the power.
    assertThat(result.value("channel_power_dbfs")).isCloseTo(IOR_DBFS - 0.37, within(0.15));
    assertThat(result.value("crest_factor_db")).isCloseTo(4.37, within(0.15));
    assertThat(result.value("aclr_lower_1_db")).isLessThan(40);
    assertThat(result.figure("aclr_lower_1_db").note()).contains("kind of transmitter is unknown");
    Analysis known = analyzer(Mode.TDD128, 1).build().analyze(source(signal, noise.rateHz(), 2e9));
    assertThat(known.failures()).extracting(Figure::id).contains("aclr_lower_1_db");
  }

  @Test
  void otherCellsOnTheCarrierLeaveItsBandwidthUnjudged() {
    Simulation.Builder air =
        Simulation.builder(7.68e6, 0.02)
            .add(cell(Mode.FDD, 44, 0, 0))
            .add(cell(Mode.FDD, 300, 0, 0));
    Result result = Result.of(analyzer(Mode.FDD, 1).build().analyze(air.build().open()));
    assertThat(result.verdict("occupied_bandwidth_mhz")).isEqualTo(Verdict.NOT_JUDGED);
  }

  @Test
  void aFullScalePutsEveryLevelInDbm() {
    Simulation air = Simulation.builder(7.68e6, 0.02).add(cell(Mode.TDD384, 38, 0, 0)).build();
    Result plain = Result.of(analyzer(Mode.TDD384, 1).build().analyze(air.open()));
    Analysis analysis = analyzer(Mode.TDD384, 1).fullScaleDbm(50).build().analyze(air.open());
    Result result = Result.of(analysis);
    assertThat(result.value("channel_power_dbfs")).isEqualTo(plain.value("channel_power_dbfs"));
    assertThat(result.value("channel_power_dbm")).isEqualTo(plain.value("channel_power_dbfs") + 50);
    assertThat(result.plot("spectrum").series().get(0).y()[9])
        .isEqualTo(plain.plot("spectrum").series().get(0).y()[9] + 50);
    assertThat(result.plot("spectrogram").series().get(0).values()[9])
        .isEqualTo(plain.plot("spectrogram").series().get(0).values()[9] + 50);
    assertThat(analysis.plots())
        .noneMatch(plot -> (plot.yLabel() + plot.valueLabel()).contains("dBFS"));
  }

  private static SimulatedCell cell(Mode mode, int number, double offsetHz, double clockPpm) {
    Scenario scenario = Scenario.builder().mode(mode).cell(number).preset("full-load").build();
    return new SimulatedCell(
        scenario, 0, 0.001 + 1e-6 * number, IOR_DBFS, offsetHz, clockPpm, List.of());
  }

  private static Analyzer.Builder analyzer(Mode mode, double maxPpm) {
    return Analyzer.builder().search(CellSearch.builder().mode(mode).maxPpm(maxPpm).build());
  }

  private static IqBuffer samples(Simulation.Builder air) {
    Simulation simulation = air.format(SampleFormat.CF32).build();
    IqBuffer samples = new IqBuffer((int) simulation.samples());
    byte[] bytes = new byte[8 * 4096];
    try (SampleSource source = simulation.open()) {
      for (int at = 0; at < samples.length(); ) {
        int count = source.read(bytes, 4096);
        ByteBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int end = at + count; at < end; at++) {
          samples.re[at] = floats.getFloat();
          samples.im[at] = floats.getFloat();
        }
      }
    }
    return samples;
  }

  private static SampleSource source(IqBuffer samples, double rateHz, double centreHz) {
    return new SampleSource() {
      private int at;

      @Override
      public SampleFormat format() {
        return SampleFormat.CF32;
      }

      @Override
      public double sampleRateHz() {
        return rateHz;
      }

      @Override
      public OptionalDouble centreFrequencyHz() {
        return OptionalDouble.of(centreHz);
      }

      @Override
      public int read(byte[] bytes, int maxSamples) {
        int count = Math.min(maxSamples, samples.length() - at);
        ByteBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int end = at + count; at < end; at++) {
          floats.putFloat(samples.re[at]).putFloat(samples.im[at]);
        }
        return count > 0 ? count : -1;
      }
    };
  }
}
