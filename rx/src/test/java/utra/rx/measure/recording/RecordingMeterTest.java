package utra.rx.measure.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.measure.recording.ShapedNoise.plus;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.dsp.kernel.IqBuffer;
import utra.rx.measure.Conditions;
import utra.rx.measure.EmissionMask;
import utra.rx.measure.recording.MeterBench.Result;
import utra.rx.modes.ModeReceivers;
import utra.rx.result.BaseStationClass;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.Plot;

/** Against theory, on signals that no code of the product has shaped. */
class RecordingMeterTest {
  private static final ShapedNoise WIDE = new ShapedNoise(30.72e6, 1 << 20);
  private static final ShapedNoise NARROW = new ShapedNoise(10.24e6, 1 << 18);
  private static final ShapedNoise SLOW = new ShapedNoise(7.68e6, 1 << 18);
  private static final IqBuffer CARRIER = WIDE.carrier(0, 3.84e6);
  private static final MeterBench TDD384 = new MeterBench(Mode.TDD384, WIDE.rateHz(), 40);
  private static final MeterBench FDD = new MeterBench(Mode.FDD, WIDE.rateHz(), 43);

  @Test
  void gaussianNoiseInTheRrcHasItsBandwidthAndItsCcdf() {
    Result result = TDD384.measure(CARRIER);
    assertThat(result.value("channel_power_dbfs")).isCloseTo(0, within(0.05));
    // The raised cosine's tail holds 0.5 % from 0.5425 of the chip rate on.
    assertThat(result.value("occupied_bandwidth_mhz")).isCloseTo(4.166, within(0.01));
    assertThat(result.value("aclr_upper_1_db")).isGreaterThan(100);
    // exp(-x) is 1e-4 at 9.64 dB.
    assertThat(result.value("ccdf_0_01_percent_db")).isCloseTo(9.64, within(0.3));
    Plot.Series ccdf = result.plot("ccdf").series().get(0);
    for (int i = 0; ccdf.x()[i] < 7; i++) {
      double theory = -Math.pow(10, ccdf.x()[i] / 10) * Math.log10(Math.E);
      assertThat(ccdf.y()[i]).isCloseTo(theory, within(0.04));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-5, -40, aclr_lower_1_db, FAIL", "5, -47, aclr_upper_1_db, PASS",
    "-10, -60, aclr_lower_2_db, PASS", "10, -50, aclr_upper_2_db, FAIL",
    "5, -20, aclr_upper_1_db, FAIL"
  })
  void aNeighbourReadsAsItsLevel(double mhz, double db, String id, Verdict verdict) {
    Result result = TDD384.measure(plus(CARRIER, WIDE.carrier(mhz * 1e6, 3.84e6), db));
    assertThat(result.value(id)).isCloseTo(-db, within(0.1));
    assertThat(result.verdict(id)).isEqualTo(verdict);
  }

  @Test
  void theTestLimitOfTheAclrHasItsTolerance() {
    IqBuffer signal = plus(CARRIER, WIDE.carrier(5e6, 3.84e6), -44.6);
    OptionalDouble none = OptionalDouble.empty();
    Conditions tested = new Conditions(false, none, none, BaseStationClass.WIDE_AREA, true);
    assertThat(FDD.measure(signal).verdict("aclr_upper_1_db")).isEqualTo(Verdict.FAIL);
    Figure figure = FDD.with(tested).measure(signal).figure("aclr_upper_1_db");
    assertThat(figure.verdict()).isEqualTo(Verdict.PASS);
    assertThat(figure.limit()).hasValue(44.2);
    assertThat(TDD384.with(tested).measure(signal).figure("aclr_upper_1_db").note())
        .contains("no test limit is known");
  }

  @Test
  void aToneOnTheNeighboursSkirtCountsHalf() {
    Result result = TDD384.measure(plus(CARRIER, WIDE.tone(6.92e6), -40));
    // A matched filter passes 1 - 0.22 / 4 of the carrier.
    assertThat(result.value("aclr_upper_1_db")).isCloseTo(40 + 3.01 - 0.246, within(0.1));
  }

  /** At 40 dBm, the mask is -14, -20, -26, -13 and -16 dBm at these offsets. */
  @ParameterizedTest
  @CsvSource({
    "2.6, near, -4",
    "-2.515, near, -4",
    "-3.115, near, -10",
    "3.8013, near, -16",
    "-6, middle, -3",
    "10, far, -6"
  })
  void aToneOfMinus10DbmIsHeldAgainstTheMask(double mhz, String part, double marginDb) {
    Result result = TDD384.measure(plus(CARRIER, WIDE.tone(mhz * 1e6), -50));
    assertThat(result.value("mask_" + part + "_margin_db")).isCloseTo(marginDb, within(0.2));
    assertThat(result.verdict("mask_" + part + "_margin_db")).isEqualTo(Verdict.FAIL);
  }

  @ParameterizedTest
  @CsvSource({
    "TDD384, 46, 2.6 3.7 6 9, -14 -26 -13 -13",
    "TDD384, 20, 2.6 3.7 6 9, -22 -34 -21 -25",
    "FDD, 46, 2.6 3.7 6 9, -14 -26 -13 -13",
    "FDD, 41, 2.6 3.7 6 9, -14 -26 -13 -15",
    "FDD, 35, 2.6 3.7 6 9, -18 -30 -17 -21",
    "FDD, 20, 2.6 3.7 6 9, -22 -34 -21 -25",
    "TDD128, 40, 0.9 1.515 2 3, -20 -25 -28 -13",
    "TDD128, 30, 0.9 1.515 2 3, -24 -29 -32 -17",
    "TDD128, 20, 0.9 1.515 2 3, -28 -33 -36 -21"
  })
  void theMaskHasTheTablesColumns(Mode mode, double dbm, String mhz, String levelsDbm) {
    EmissionMask mask = ModeReceivers.of(mode).transmitterRules(true).limits().mask().orElseThrow();
    double[] levels =
        numbers(mhz)
            .map(
                offset ->
                    mask.sections().stream()
                        .flatMap(section -> section.ranges().stream())
                        .filter(range -> range.toHz() > offset * 1e6)
                        .findFirst()
                        .orElseThrow()
                        .level()
                        .dbm(offset * 1e6, dbm))
            .toArray();
    assertThat(levels).containsExactly(numbers(levelsDbm).toArray(), within(1e-9));
  }

  @Test
  void theMaskOf128McpsHasItsFilters() {
    IqBuffer signal =
        plus(plus(NARROW.carrier(0, 1.28e6), NARROW.tone(0.9e6), -53), NARROW.band(-3e6, 1e6), -49);
    Result result = new MeterBench(Mode.TDD128, NARROW.rateHz(), 34).measure(signal);
    assertThat(result.value("mask_near_margin_db")).isCloseTo(-1, within(0.2));
    assertThat(result.value("mask_far_margin_db")).isCloseTo(2, within(0.2));
    assertThat(result.verdict("mask_far_margin_db")).isEqualTo(Verdict.PASS);
    assertThat(result.verdict("mask_margin_db")).isEqualTo(Verdict.FAIL);
  }

  /** The tone has -14.5 dBm, which the first mask allows there. */
  @ParameterizedTest
  @CsvSource({
    "1960, -0.5, FAIL, '2, 25, which share this channel, 2 is taken'",
    "880, -0.5, FAIL, 5 is taken",
    "751, 1.5, PASS, band 13",
    "2140, -0.5, NOT_JUDGED, '1 is taken, and has no second mask'",
    "2112.5, -0.5, FAIL, 4 is taken"
  })
  void someBandsHaveASecondMask(double mhz, double marginDb, Verdict verdict, String note) {
    Result result = FDD.at(mhz * 1e6).measure(plus(CARRIER, WIDE.tone(2.55e6), -57.5));
    assertThat(result.verdict("mask_near_margin_db")).isEqualTo(Verdict.PASS);
    assertThat(result.value("mask_band_margin_db")).isCloseTo(marginDb, within(0.1));
    assertThat(result.figure("mask_band_margin_db").note()).contains(note);
    assertThat(result.verdict("mask_band_margin_db")).isEqualTo(verdict);
  }

  /** Band 8 is 925 to 960 MHz, and has no second mask. */
  @Test
  void theMaskGoesOnToTheBandsEdge() {
    IqBuffer signal = plus(CARRIER, WIDE.tone(14e6), -54);
    Result inside = FDD.at(930e6).measure(signal);
    assertThat(inside.value("mask_outer_margin_db")).isCloseTo(-2, within(0.1));
    assertThat(inside.failures())
        .extracting(Figure::id)
        .allMatch(id -> id.startsWith("mask_outer"))
        .isNotEmpty();
    assertThat(inside.ids()).doesNotContain("mask_band_margin_db");
    assertThat(FDD.at(955e6).measure(signal).failures()).isEmpty();
  }

  @Test
  void theFullScaleGivesTheMaskItsPower() {
    IqBuffer signal = plus(CARRIER, WIDE.tone(6e6), -50);
    OptionalDouble fullScale = OptionalDouble.of(35);
    Conditions alone =
        new Conditions(false, OptionalDouble.empty(), fullScale, BaseStationClass.WIDE_AREA, false);
    Conditions both =
        new Conditions(false, OptionalDouble.of(43), fullScale, BaseStationClass.WIDE_AREA, false);
    Result result = FDD.with(alone).measure(signal);
    assertThat(result.value("mask_middle_margin_db")).isCloseTo(-2, within(0.1));
    assertThat(result.verdict("mask_middle_margin_db")).isEqualTo(Verdict.FAIL);
    assertThat(result.warnings()).isEmpty();
    result = FDD.with(both).measure(signal);
    assertThat(result.value("mask_middle_margin_db")).isCloseTo(-6, within(0.1));
    assertThat(result.warnings()).singleElement().asString().contains("35.0 dBm", "43.0 dBm");
  }

  @Test
  void fourExactCarriersLeakNothing() {
    IqBuffer signal = new IqBuffer(WIDE.samples());
    for (int i = 0; i < 4; i++) {
      signal = plus(signal, WIDE.carrier(5e6 * i - 7.5e6, 3.84e6), -3 * i);
    }
    Result result = FDD.measureBare(signal).orElseThrow();
    assertThat(result.value("aclr_lower_1_db")).isGreaterThan(100);
    assertThat(result.value("aclr_upper_1_worst_db")).isGreaterThan(90);
    for (int i = 0; i < 4; i++) {
      assertThat(result.value("carrier_" + (i + 1) + "_power_dbfs")).isCloseTo(-3 * i, within(0.1));
      assertThat(result.value("carrier_" + (i + 1) + "_nominal_mhz")).isEqualTo(5 * i - 7.5);
    }
    assertThat(result.failures()).isEmpty();
  }

  @Test
  void carriersWhoseSkirtsOverlapAreToldApart() {
    Result result =
        FDD.measureBare(plus(WIDE.carrier(-2.1e6, 3.84e6), WIDE.carrier(2.1e6, 3.84e6), 0))
            .orElseThrow();
    assertThat(result.value("carrier_2_nominal_mhz")).isEqualTo(2.1);
    assertThat(result.value("aclr_lower_1_db")).isGreaterThan(100);
  }

  @Test
  void anOuterCarrierIsHeldToItsOwnPower() {
    IqBuffer both = plus(CARRIER, WIDE.carrier(5e6, 3.84e6), -10);
    Result result = FDD.measure(plus(both, WIDE.carrier(10e6, 3.84e6), -53));
    assertThat(result.value("aclr_upper_1_db")).isCloseTo(43, within(0.1));
    // At 33 dBm the mask is -19 dBm in 1 MHz, where the leak has -10 dBm in 3.84 MHz.
    assertThat(result.value("mask_middle_margin_db")).isCloseTo(-9 + 5.84, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"FDD, 3.84e6, 0", "FDD, 4.6e6, -1.2345e6", "TDD128, 1.28e6, 1.7e6"})
  void noiseBetweenSharpEdgesIsACarrier(Mode mode, double widthHz, double centreHz) {
    IqBuffer signal = plus(NARROW.band(centreHz, widthHz), NARROW.band(0, NARROW.rateHz()), -60);
    Result result = new MeterBench(mode, NARROW.rateHz(), 30).measureBare(signal).orElseThrow();
    assertThat(result.value("channel_power_dbfs")).isCloseTo(0, within(0.1));
    assertThat(result.value("occupied_bandwidth_mhz")).isCloseTo(0.99e-6 * widthHz, within(0.02));
    assertThat(result.value("nominal_carrier_mhz")).isCloseTo(centreHz / 1e6, within(0.05));
    assertThat(result.figure("nominal_carrier_mhz").title()).isEqualTo("Nominal offset");
    assertThat(result.failures()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"FDD", "TDD128"})
  void noiseAToneAndOtherWidthsAreNoCarrier(Mode mode) {
    MeterBench bench = new MeterBench(mode, NARROW.rateHz(), 30);
    IqBuffer noise = NARROW.band(0, NARROW.rateHz());
    IqBuffer otherMode =
        mode == Mode.TDD128
            ? NARROW.carrier(0, 3.84e6)
            : plus(
                plus(NARROW.carrier(0, 1.28e6), NARROW.carrier(1.6e6, 1.28e6), 0),
                NARROW.carrier(-1.6e6, 1.28e6),
                0);
    assertThat(
            List.of(
                noise,
                NARROW.tone(1e6),
                plus(noise, NARROW.tone(0), 30),
                NARROW.band(0, 2.5e6),
                NARROW.band(0, 8e6),
                plus(noise, NARROW.band(1e6, 3.84e6), 0),
                otherMode))
        .allMatch(signal -> bench.measureBare(signal).isEmpty());
  }

  /** The noise is given over all 7.68 MHz. */
  @ParameterizedTest
  @CsvSource({
    "FDD, 7.68e6, -10, NOT_MEASURED",
    "FDD, 7.68e6, -15, NOT_MEASURED",
    "FDD, 6.4e6, -10, NOT_MEASURED",
    "FDD, 7.68e6, -25, PASS",
    "TDD128, 7.68e6, -10, NOT_MEASURED"
  })
  void aFlatFloorFailsNoBandwidth(Mode mode, double floorHz, double db, Verdict verdict) {
    IqBuffer signal =
        plus(SLOW.carrier(0, mode == Mode.FDD ? 3.84e6 : 1.28e6), SLOW.band(0, floorHz), db);
    Result result = new MeterBench(mode, SLOW.rateHz(), 43).measure(signal);
    assertThat(result.verdict("occupied_bandwidth_mhz")).isEqualTo(verdict);
    assertThat(result.failures()).noneMatch(one -> one.id().startsWith("occupied"));
  }

  /** Even where so low a rate folds it back. */
  @Test
  void regrowthFailsTheBandwidth() {
    IqBuffer signal = ShapedNoise.clipped(SLOW.carrier(0, 3.84e6), -3);
    assertThat(
            new MeterBench(Mode.FDD, SLOW.rateHz(), 43)
                .measure(signal)
                .verdict("occupied_bandwidth_mhz"))
        .isEqualTo(Verdict.FAIL);
  }

  @Test
  void aToneShowsAtItsFrequencyAndLevelWithNoCell() {
    Result result = TDD384.measureWithNoCarrier(WIDE.tone(-3.6e6));
    assertThat(result.value("crest_factor_db")).isCloseTo(0, within(0.001));
    Plot.Series spectrum = result.plot("spectrum").series().get(0);
    assertThat(spectrum.x()[highest(spectrum.y())]).isCloseTo(-3.6, within(0.001));
    assertThat(spectrum.y()[highest(spectrum.y())]).isCloseTo(0, within(0.05));
    Plot.Series map = result.plot("spectrogram").series().get(0);
    assertThat(map.y()[highest(map.values()) / map.x().length]).isCloseTo(-3.6, within(0.001));
  }

  @Test
  void silenceHasPlotsAndNoFigure() {
    IqBuffer silence = new IqBuffer(WIDE.samples());
    assertThat(TDD384.measureBare(silence)).isEmpty();
    Result result = TDD384.measureWithNoCarrier(silence);
    assertThat(result.figures()).isEmpty();
    assertThat(Arrays.stream(result.plot("spectrum").series().get(0).y()))
        .allMatch(Double::isFinite);
  }

  private static DoubleStream numbers(String list) {
    return Arrays.stream(list.split(" ", -1)).mapToDouble(Double::parseDouble);
  }

  private static int highest(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
        .orElseThrow();
  }
}
