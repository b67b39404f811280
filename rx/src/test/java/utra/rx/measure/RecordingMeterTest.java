package utra.rx.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Excerpt;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.Plot;

/** Against theory, on signals that no code of the product has shaped. */
class RecordingMeterTest {
  private static final double RATE_HZ = 30.72e6;
  private static final int SAMPLES = 1 << 20;
  private static final IqBuffer CARRIER = shapedNoise(0);
  private static final TransmitterRules RULES =
      new TransmitterRules(
          3.84e6,
          5e6,
          "a test",
          OptionalDouble.of(5e6),
          List.of(45.0, 55.0),
          OptionalDouble.empty(),
          OptionalDouble.of(30),
          Optional.empty());

  @Test
  void gaussianNoiseInTheRrcHasItsBandwidthAndItsCcdf() {
    RecordingMeter.Readings readings = measure(CARRIER);

    assertThat(value(readings, "channel_power_dbfs")).isCloseTo(0, within(0.05));
    // The raised cosine's tail holds 0.5 % from 0.5425 of the chip rate on.
    assertThat(value(readings, "occupied_bandwidth_mhz")).isCloseTo(4.166, within(0.01));
    assertThat(value(readings, "aclr_upper_1_db")).isGreaterThan(100);
    // exp(-x) is 1e-4 at 9.64 dB.
    assertThat(value(readings, "ccdf_0_01_percent_db")).isCloseTo(9.64, within(0.3));
    Plot.Series ccdf = series(readings, "ccdf");
    for (int i = 0; ccdf.x()[i] < 7; i++) {
      double theory = -Math.pow(10, ccdf.x()[i] / 10) * Math.log10(Math.E);
      assertThat(ccdf.y()[i]).isCloseTo(theory, within(0.04));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-5, -40, aclr_lower_1_db, FAIL", "5, -47, aclr_upper_1_db, PASS",
    "-10, -60, aclr_lower_2_db, PASS", "10, -50, aclr_upper_2_db, FAIL"
  })
  void aNeighbourReadsAsItsLevel(double mhz, double db, String id, Verdict verdict) {
    RecordingMeter.Readings readings = measure(plus(shapedNoise(mhz * 1e6), db));

    assertThat(value(readings, id)).isCloseTo(-db, within(0.1));
    assertThat(figure(readings, id).verdict()).isEqualTo(verdict);
  }

  @Test
  void aToneOnTheNeighboursSkirtCountsHalf() {
    RecordingMeter.Readings readings = measure(plus(tone(6.92e6), -40));

    // A matched filter passes 1 - 0.22 / 4 of the carrier.
    assertThat(value(readings, "aclr_upper_1_db")).isCloseTo(40 + 3.01 - 0.246, within(0.1));
  }

  /** At 40 dBm, the mask is -14, -20, -26, -13 and -16 dBm at these offsets. */
  @ParameterizedTest
  @CsvSource({
    "2.6, near, -4",
    "-3.115, near, -10",
    "3.8013, near, -16",
    "-6, middle, -3",
    "10, far, -6"
  })
  void aToneOfMinus10DbmIsHeldAgainstTheMask(double mhz, String part, double marginDb) {
    RecordingMeter.Readings readings = measure(plus(tone(mhz * 1e6), -50));

    Figure margin = figure(readings, "mask_" + part + "_margin_db");
    assertThat(margin.value().orElseThrow()).isCloseTo(marginDb, within(0.2));
    assertThat(margin.verdict()).isEqualTo(Verdict.FAIL);
  }

  @ParameterizedTest
  @CsvSource({
    "46, -14, -26, -13, -13",
    "41, -14, -26, -13, -15",
    "35, -18, -30, -17, -21",
    "20, -22, -34, -21, -25"
  })
  void theMaskHasTheTablesColumns(
      double dbm, double first, double third, double fourth, double last) {
    assertThat(Stream.of(2.6e6, 3.7e6, 6e6, 9e6).map(hz -> EmissionMask.limitDbm(hz, dbm)))
        .containsExactly(first, third, fourth, last);
  }

  @Test
  void aToneShowsAtItsFrequencyAndLevelWithNoCell() {
    RecordingMeter.Readings readings =
        meter().measure(new Excerpt(tone(-3.6e6), RATE_HZ, 0, SampleFormat.CF32));

    assertThat(value(readings, "crest_factor_db")).isCloseTo(0, within(0.001));
    Plot.Series spectrum = series(readings, "spectrum");
    assertThat(spectrum.x()[highest(spectrum.y())]).isCloseTo(-3.6, within(0.001));
    assertThat(spectrum.y()[highest(spectrum.y())]).isCloseTo(0, within(0.05));
    Plot.Series map = series(readings, "spectrogram");
    assertThat(map.y()[highest(map.values()) / map.x().length]).isCloseTo(-3.6, within(0.001));
  }

  @Test
  void silenceHasPlotsAndNoFigure() {
    RecordingMeter.Readings readings = measure(new IqBuffer(SAMPLES));

    assertThat(readings.figures()).isEmpty();
    assertThat(Arrays.stream(series(readings, "spectrum").y())).allMatch(Double::isFinite);
  }

  @Test
  void aPowerWhoseMaskIsNotKnownGetsNoVerdict() {
    RecordingMeter.Readings readings =
        new RecordingMeter(Conditions.atPower(OptionalDouble.of(29)), OptionalDouble.empty())
            .measure(
                new Excerpt(CARRIER, RATE_HZ, 0, SampleFormat.CF32),
                new Emission(RULES, List.of(0.0), Optional.empty()));

    assertThat(figure(readings, "mask_near_margin_db").verdict()).isEqualTo(Verdict.NOT_JUDGED);
  }

  private static RecordingMeter meter() {
    return new RecordingMeter(Conditions.atPower(OptionalDouble.of(40)), OptionalDouble.empty());
  }

  private static RecordingMeter.Readings measure(IqBuffer samples) {
    return meter()
        .measure(
            new Excerpt(samples, RATE_HZ, 0, SampleFormat.CF32),
            new Emission(RULES, List.of(0.0), Optional.empty()));
  }

  private static Figure figure(RecordingMeter.Readings readings, String id) {
    return readings.figures().stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
  }

  private static double value(RecordingMeter.Readings readings, String id) {
    return figure(readings, id).value().orElseThrow();
  }

  private static Plot.Series series(RecordingMeter.Readings readings, String id) {
    return readings.plots().stream()
        .filter(one -> one.id().equals(id))
        .findAny()
        .orElseThrow()
        .series()
        .get(0);
  }

  private static int highest(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
        .orElseThrow();
  }

  private static IqBuffer plus(IqBuffer other, double db) {
    float gain = (float) Math.pow(10, db / 20);
    for (int n = 0; n < SAMPLES; n++) {
      other.re[n] = CARRIER.re[n] + gain * other.re[n];
      other.im[n] = CARRIER.im[n] + gain * other.im[n];
    }
    return other;
  }

  private static IqBuffer tone(double hz) {
    IqBuffer tone = new IqBuffer(SAMPLES);
    for (int n = 0; n < SAMPLES; n++) {
      tone.re[n] = (float) Math.cos(2 * Math.PI * hz / RATE_HZ * n);
      tone.im[n] = (float) Math.sin(2 * Math.PI * hz / RATE_HZ * n);
    }
    return tone;
  }

  /** Of unit power, with the exact root-raised-cosine spectrum. */
  private static IqBuffer shapedNoise(double centreHz) {
    Random random = new Random(Math.round(centreHz));
    IqBuffer noise = new IqBuffer(SAMPLES);
    for (int k = 0; k < SAMPLES; k++) {
      double f = Math.abs(Math.IEEEremainder(k * RATE_HZ / SAMPLES - centreHz, RATE_HZ)) / 3.84e6;
      if (f < 0.61) {
        double gain =
            Math.cos(Math.PI / 2 * Math.max(0, f - 0.39) / 0.22) * Math.sqrt(4.0 / SAMPLES);
        noise.re[k] = (float) (gain * random.nextGaussian());
        noise.im[k] = (float) (gain * random.nextGaussian());
      }
    }
    new Fft(SAMPLES).inverse(noise);
    return noise;
  }
}
