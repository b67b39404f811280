package utra.rx.measure.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.measure.recording.ShapedNoise.clipped;
import static utra.rx.measure.recording.ShapedNoise.plus;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.rx.measure.recording.MeterBench.Result;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;
import utra.rx.result.Plot;

/** A short fault does not average away, and neither chance nor a silence is a fault. */
class RecordingIntervalsTest {
  /** 68 ms. */
  private static final ShapedNoise NOISE = new ShapedNoise(15.36e6, 1 << 20);

  private static final double SECONDS = NOISE.samples() / NOISE.rateHz();
  private static final IqBuffer CARRIER = NOISE.carrier(0, 3.84e6);
  private static final MeterBench FDD = new MeterBench(Mode.FDD, NOISE.rateHz(), 43);

  @ParameterizedTest
  @CsvSource({"-44, FAIL", "-46, PASS"})
  void aBurstOfLeakageIsJudgedAtItsTime(double db, Verdict verdict) {
    IqBuffer burst = NOISE.plusBurst(CARRIER, NOISE.carrier(5e6, 3.84e6), db, 0.031, 0.039);
    Result result = FDD.measure(CARRIER, burst, CARRIER);
    assertThat(result.verdict("aclr_upper_1_db")).isEqualTo(Verdict.PASS);
    Figure worst = result.figure("aclr_upper_1_worst_db");
    assertThat(worst.value().orElseThrow()).isCloseTo(-db, within(0.2));
    assertThat(worst.verdict()).isEqualTo(verdict);
    assertThat(worst.worstSeconds().orElseThrow() - SECONDS).isBetween(0.030, 0.039);
  }

  @Test
  void aToneThatComesAndGoesFailsTheMask() {
    IqBuffer burst = NOISE.plusBurst(CARRIER, NOISE.tone(3.7e6), -68, 0.02, 0.05);
    Result result = FDD.measure(burst, CARRIER);
    assertThat(result.verdict("mask_near_margin_db")).isEqualTo(Verdict.PASS);
    assertThat(result.value("mask_near_margin_worst_db")).isCloseTo(-1, within(0.1));
    assertThat(result.verdict("mask_near_margin_worst_db")).isEqualTo(Verdict.FAIL);
  }

  @Test
  void aBurstOfRegrowthFailsTheBandwidth() {
    IqBuffer burst = NOISE.plusBurst(CARRIER, clipped(CARRIER, -10), 20, 0.02, 0.03);
    IqBuffer[] excerpts = {CARRIER, burst, CARRIER, CARRIER, CARRIER};
    Result result = FDD.measure(excerpts);
    assertThat(result.verdict("occupied_bandwidth_mhz")).isEqualTo(Verdict.PASS);
    assertThat(result.verdict("occupied_bandwidth_worst_mhz")).isEqualTo(Verdict.FAIL);
  }

  /** The noise is 1 dB under the mask's -26 dBm in 30 kHz. Of 1 ms, it reads over the mask. */
  @ParameterizedTest
  @CsvSource({"0.068, PASS", "0.001, NOT_MEASURED"})
  void noiseJustUnderTheMaskDoesNotFail(double seconds, Verdict verdict) {
    double db = -26 - 1 - 43 + 10 * Math.log10(NOISE.rateHz() / 30e3);
    IqBuffer signal = plus(CARRIER, NOISE.band(0, NOISE.rateHz()), db);
    Result result = FDD.measure(signal.copy(0, (int) (seconds * NOISE.rateHz())));
    assertThat(result.verdict("mask_near_margin_db")).isEqualTo(verdict);
    assertThat(result.failures()).noneMatch(one -> one.id().startsWith("mask_near"));
  }

  @Test
  void steadyClippingInsideTheLimitDoesNotFail() {
    Result result = FDD.measure(clipped(CARRIER, 7.6));
    assertThat(result.value("aclr_upper_1_db")).isBetween(45.5, 47.0);
    assertThat(result.value("aclr_upper_1_worst_db")).isLessThan(45);
    assertThat(result.verdict("aclr_upper_1_worst_db")).isEqualTo(Verdict.NOT_JUDGED);
  }

  /** Fresh noise for a minute, 1 dB inside the near mask. */
  @Test
  @Tag("long")
  void aMinuteJustInsideTheLimitsPasses() {
    ShapedNoise narrow = new ShapedNoise(5.12e6, 1 << 19);
    IqBuffer carrier = narrow.carrier(0, 1.28e6);
    // At 34 dBm, the mask falls to -28 dBm in 30 kHz.
    double db = -28 - 1 - 34 + 10 * Math.log10(narrow.rateHz() / 30e3);
    SplittableRandom random = new SplittableRandom(1);
    Result result =
        new MeterBench(Mode.TDD128, narrow.rateHz(), 34)
            .measure(
                586,
                i -> {
                  IqBuffer white = new IqBuffer(narrow.samples());
                  for (int n = 0; n < white.length(); n++) {
                    white.re[n] = (float) (random.nextGaussian() / Math.sqrt(2));
                    white.im[n] = (float) (random.nextGaussian() / Math.sqrt(2));
                  }
                  return plus(carrier, white, db);
                });
    assertThat(result.value("mask_near_margin_db")).isCloseTo(1, within(0.05));
    assertThat(result.verdict("mask_near_margin_worst_db")).isEqualTo(Verdict.PASS);
    assertThat(result.failures()).isEmpty();
  }

  /** Peaks are rarest at the lower chip rate, so their regrowth scatters most there. */
  @Test
  @Tag("long")
  void aMinuteOfClippingJustInsideTheLimitPasses() {
    ShapedNoise narrow = new ShapedNoise(5.12e6, 1 << 19);
    Result result =
        new MeterBench(Mode.TDD128, narrow.rateHz(), 0)
            .measure(586, i -> clipped(narrow.carrier(0, 1.28e6, i), 6.85));
    assertThat(result.value("aclr_upper_1_db")).isCloseTo(41, within(0.2));
    assertThat(result.failures()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-200, 100", "-12, 17"})
  void silencesAndTheirEdgesAreLeftOut(double noiseDb, double leastAclrDb) {
    IqBuffer late = CARRIER.copy(0, NOISE.samples());
    IqBuffer early = CARRIER.copy(0, NOISE.samples());
    late.clear(0, 777_777);
    early.clear(123_456, NOISE.samples());
    IqBuffer noise = plus(new IqBuffer(NOISE.samples()), NOISE.band(0, NOISE.rateHz()), noiseDb);
    Result result = FDD.measure(plus(late, noise, 0), plus(early, noise, 0), noise);
    double inChannel = 1 + Math.pow(10, noiseDb / 10) * 1.22 / 4;
    assertThat(result.value("channel_power_dbfs"))
        .isCloseTo(10 * Math.log10(inChannel), within(0.1));
    assertThat(result.value("aclr_lower_1_worst_db")).isGreaterThan(leastAclrDb);
  }

  @Property(tries = 20, seed = "1")
  void aPlotKeepsItsSizeAndItsTimes(@ForAll @IntRange(min = 1, max = 40) int excerpts) {
    IqBuffer part = CARRIER.copy(0, 15_360);
    IqBuffer loud = plus(part, part, 0);
    Result result = FDD.measure(excerpts, i -> i == excerpts - 1 ? loud : part);
    Plot.Series power = result.plot("power_time").series().get(0);
    assertThat(power.x()).hasSize(1200);
    assertThat(power.x()[1199]).isCloseTo(excerpts, within(excerpts / 600.0));
    double mean = Arrays.stream(power.y()).map(Decibels::toPower).average().orElseThrow();
    assertThat(mean).isCloseTo((excerpts + 3.0) / excerpts, within(0.15));
    assertThat(result.plot("spectrogram").series().get(0).values())
        .hasSize(200 * 128)
        .doesNotContain(Double.NaN);
  }
}
