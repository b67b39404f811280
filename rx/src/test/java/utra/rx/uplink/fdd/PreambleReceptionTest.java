package utra.rx.uplink.fdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.rx.uplink.UplinkSettings.Wanted.ACCESS;
import static utra.rx.uplink.UplinkSettings.Wanted.EVERYTHING;
import static utra.rx.uplink.fdd.AccessScene.CODE;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.air.Codecs;
import utra.core.fdd.Preambles;
import utra.core.fdd.UplinkScrambling;
import utra.dsp.Decibels;
import utra.dsp.channel.WhiteNoise;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.io.Recordings;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.UplinkModulation;
import utra.testing.SharedFolder;

class PreambleReceptionTest {
  private static final double ACCESS_SLOT_SECONDS = 5120 / CHIP_RATE_HZ;

  @Test
  void theSharedCaseGivesItsTruth() {
    List<MeasuredAccess> bursts;
    try (SampleSource source =
        Recordings.reader(SharedFolder.file("cases/preambles.sigmf-meta")).open()) {
      bursts = AccessScene.listen(source, AccessScene.settings(1600, EVERYTHING), 0.1).bursts();
    }

    assertThat(signatures(bursts)).containsExactly(3, 12, 6, 6);
    for (int i = 0; i < bursts.size(); i++) {
      assertStartsAt(bursts.get(i), 0.001 + 0.004 * i, 0.05);
      assertThat(dbfs(bursts.get(i)) - dbfs(bursts.get(0))).isCloseTo(3.0 * i, within(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"7.68e6, CF32", "5e6, CS16", "10e6, CS8"})
  void aRampReadsTrue(double rateHz, SampleFormat format) {
    AccessScene scene = new AccessScene(0.033, rateHz).format(format).offsetHz(75).evm(0.06);
    for (int i = 0; i < 8; i++) {
      scene.preamble(0.00071 + 0.00400003 * i, 2 * i + 1, i - 15);
    }

    List<MeasuredAccess> bursts = scene.noise(-70).preambles();

    assertThat(signatures(bursts)).containsExactly(1, 3, 5, 7, 9, 11, 13, 15);
    assertThat(mean(bursts, UplinkModulation::evm)).isCloseTo(0.06, within(0.003));
    assertThat(mean(bursts, UplinkModulation::frequencyHz)).isCloseTo(75, within(1.0));
    for (int i = 0; i < 8; i++) {
      assertStartsAt(bursts.get(i), 0.00071 + 0.00400003 * i, 0.01);
      assertThat(dbfs(bursts.get(i))).isCloseTo(i - 15, within(0.05));
    }
  }

  /** The times cover a join of two windows, and the carriers those that mix signatures up. */
  @Property(tries = 60, seed = "17")
  void anyPreambleIsToldOnceAndRightly(
      @ForAll @IntRange(max = 8191) int code,
      @ForAll @IntRange(max = 15) int signature,
      @ForAll @IntRange(max = 10_900_000) int nanoseconds,
      @ForAll @IntRange(min = -280_000, max = 280_000) int offsetHz,
      @ForAll @IntRange(min = -25, max = 25) int ppm) {
    AccessScene scene = new AccessScene(0.012).offsetHz(offsetHz).clockError(ppm * 1e-6);
    scene.burst(Preambles.chips(code, signature), nanoseconds * 1e-9, -10);

    List<MeasuredAccess> bursts =
        AccessScene.listen(scene.source(), AccessScene.settings(code, ACCESS), 0.01).bursts();

    assertThat(signatures(bursts)).containsExactly(signature);
    assertStartsAt(bursts.get(0), nanoseconds * 1e-9, 0.01);
    assertThat(mean(bursts, UplinkModulation::frequencyHz)).isCloseTo(offsetHz, within(0.5));
    assertThat(mean(bursts, UplinkModulation::evm)).isLessThan(0.004);
  }

  @ParameterizedTest
  @ValueSource(doubles = {120e3, -240e3, 480e3, -720e3})
  void aCarrierFarBeyondTheStatedOffsetTurnsNoSignatureIntoAnother(double offsetHz) {
    AccessScene scene = new AccessScene(0.023).offsetHz(offsetHz);
    for (int i = 0; i < 16; i++) {
      scene.preamble(0.001 + i * ACCESS_SLOT_SECONDS, i, -10);
    }

    List<MeasuredAccess> bursts = scene.preambles();

    assertThat(signatures(bursts)).isEqualTo(IntStream.range(0, 16).boxed().toList());
    assertThat(mean(bursts, UplinkModulation::frequencyHz)).isCloseTo(offsetHz, within(0.5));
  }

  @Test
  void aPreambleThatEndsWithAWindowIsToldOnce() {
    for (double chips = -4; chips <= 4; chips += 0.5) {
      double seconds = 0.01 - (4048 + chips) / CHIP_RATE_HZ;
      List<MeasuredAccess> bursts = new AccessScene(0.012).preamble(seconds, 9, -10).preambles();

      assertThat(signatures(bursts)).containsExactly(9);
      assertThat(mean(bursts, UplinkModulation::evm)).isLessThan(0.004);
    }
  }

  @Test
  void aRecordingMayHoldNothingButThePreamble() {
    List<MeasuredAccess> bursts =
        new AccessScene(4096 / CHIP_RATE_HZ).evm(0.03).preamble(0, 4, -10).preambles();

    assertThat(signatures(bursts)).containsExactly(4);
    assertThat(mean(bursts, UplinkModulation::evm)).isCloseTo(0.03, within(0.002));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.22, 0.4})
  void aBadPreambleReadsSo(double evm) {
    List<MeasuredAccess> bursts =
        new AccessScene(0.004).offsetHz(-39e3).evm(evm).preamble(0.001, 8, -20).preambles();

    assertThat(signatures(bursts)).containsExactly(8);
    assertThat(mean(bursts, UplinkModulation::evm)).isCloseTo(evm, within(0.03 * evm));
    assertThat(dbfs(bursts.get(0))).isCloseTo(Decibels.ofPower(1 + evm * evm) - 20, within(0.1));
  }

  @Test
  void weakPreamblesBesideAStrongOneAreFound() {
    AccessScene scene = new AccessScene(0.006).offsetHz(12e3).noise(-90);
    scene.preamble(0.001, 2, -75).preamble(0.001 + ACCESS_SLOT_SECONDS, 3, -5);

    assertThat(signatures(scene.preamble(0.001 + 2 * ACCESS_SLOT_SECONDS, 2, -75).preambles()))
        .containsExactly(2, 3, 2);
  }

  @Test
  void anEchoIsNoSecondPreamble() {
    AccessScene scene = new AccessScene(0.004).preamble(0.001, 5, -13).preamble(0.00127, 5, -10);

    List<MeasuredAccess> bursts = scene.preambles();

    assertThat(bursts).hasSize(1);
    assertStartsAt(bursts.get(0), 0.00127, 0.1);
  }

  @Test
  void preamblesUnderTheNoiseAreFoundWithTheirOwnPower() {
    AccessScene scene = new AccessScene(0.023).offsetHz(40e3).noise(-30);
    for (int i = 0; i < 16; i++) {
      scene.preamble(0.001 + i * (ACCESS_SLOT_SECONDS + 3e-8), i, -39);
    }

    List<MeasuredAccess> bursts = scene.preambles();

    assertThat(bursts).hasSize(16);
    for (int i = 0; i < 16; i++) {
      assertThat(bursts.get(i).signature()).hasValue(i);
      assertStartsAt(bursts.get(i), 0.001 + i * (ACCESS_SLOT_SECONDS + 3e-8), 0.25);
      assertThat(dbfs(bursts.get(i))).isCloseTo(-39, within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {75, 20e3})
  void theRecordersDcIsNotTheUesOriginOffset(double offsetHz) {
    IqBuffer leaky = Preambles.chips(CODE, 7);
    for (int k = 0; k < leaky.length(); k++) {
      leaky.re[k] += (float) Decibels.toAmplitude(-30);
    }
    AccessScene scene = new AccessScene(0.004).offsetHz(offsetHz).burst(leaky, 0.001, -40);

    List<MeasuredAccess> bursts = scene.tone(0, -20).preambles();

    assertThat(mean(bursts, m -> m.originOffsetDb().orElseThrow())).isCloseTo(-30, within(0.5));
    assertThat(mean(bursts, UplinkModulation::evm)).isLessThan(0.035);
    assertThat(dbfs(bursts.get(0))).isCloseTo(-40, within(0.05));
  }

  @Test
  void silenceTonesAndImpulsesGiveNone() {
    AccessScene impulses = new AccessScene(0.01);
    impulses.samples.re[20_000] = 1;
    impulses.samples.im[20_032] = 1;

    assertThat(new AccessScene(0.01).preambles()).isEmpty();
    assertThat(impulses.preambles()).isEmpty();
    assertThat(impulses.noise(-60).preambles()).isEmpty();
    for (double hz : new double[] {0, 1e3, 240e3, 960e3}) {
      assertThat(new AccessScene(0.01).tone(hz, -6).preambles()).isEmpty();
    }
  }

  /** Numbers that differ in a bit or two give the codes that are most alike. */
  @Test
  void preamblesOfOtherCodesGiveNone() {
    AccessScene scene = new AccessScene(0.041);
    for (int i = 0; i < 29; i++) {
      int other = CODE ^ (i < 13 ? 1 << i : 9 * (i - 12));
      scene.burst(Preambles.chips(other, i % 16), 0.001 + i * ACCESS_SLOT_SECONDS, -10);
    }

    assertThat(scene.preambles()).isEmpty();
  }

  /** Constant bits make a frame's start most like a preamble. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 0, 0.9", "0, 0.5, 0.9", "0, 0.5, 0", "4096, 0, 0.7"})
  void aDedicatedChannelOrAMessageOnTheSameCodeGivesNone(
      int firstCodeChip, double shareOfOnes, double dataGain) {
    IqBuffer code = UplinkScrambling.longCode(CODE);
    IqBuffer chips = new IqBuffer(12_800);
    SplittableRandom random = new SplittableRandom(3);
    double data = dataGain * Math.sqrt(0.5);
    double control = Math.sqrt(0.5 - data * data);
    for (int k = 0; k < chips.length(); k++) {
      data *= k % 64 == 0 && random.nextDouble() < shareOfOnes ? -1 : 1;
      control *= k % 256 == 0 && random.nextDouble() < shareOfOnes ? -1 : 1;
      chips.re[k] = (float) (data * Preambles.signature(2, k));
      chips.im[k] = (float) control;
    }
    Kernels.scalar().multiply(chips, 0, code, firstCodeChip, chips, 0, chips.length());

    assertThat(new AccessScene(0.006).offsetHz(900).burst(chips, 0.002, -10).preambles()).isEmpty();
  }

  @Test
  void aCodeThatNoPreambleHasNeedsNoReceiver() {
    assertThat(FddAccessReceiver.of(AccessScene.settings(8192, ACCESS), new AccessScene.Heard()))
        .isEmpty();
  }

  @Test
  void twoSecondsOfNoiseGiveNone() {
    assertThat(heardInNoise(2)).isEmpty();
  }

  @Test
  @Tag("long")
  void tenMinutesOfNoiseGiveNone() {
    assertThat(heardInNoise(600)).isEmpty();
  }

  private static List<MeasuredAccess> heardInNoise(int seconds) {
    SampleSource noise =
        new SampleSource() {
          private final WhiteNoise draws = new WhiteNoise(17, WhiteNoise.Draw.PAIRED);
          private final IqBuffer block = new IqBuffer(8192);
          private long left = (long) (seconds * sampleRateHz());

          @Override
          public SampleFormat format() {
            return SampleFormat.CS16;
          }

          @Override
          public double sampleRateHz() {
            return 2 * CHIP_RATE_HZ;
          }

          @Override
          public int read(byte[] bytes, int maxSamples) {
            int count = (int) Math.min(left, Math.min(maxSamples, block.length()));
            block.clear();
            draws.addTo(block, 0, count, 1e-3);
            Codecs.of(format()).encode(block, count, 1, bytes, Kernels.fastest());
            left -= count;
            return count == 0 ? -1 : count;
          }
        };
    return AccessScene.listen(noise, AccessScene.settings(CODE, ACCESS), 0.1).bursts();
  }

  private static List<Integer> signatures(List<MeasuredAccess> bursts) {
    return bursts.stream().map(burst -> burst.signature().orElseThrow()).toList();
  }

  private static double dbfs(MeasuredAccess burst) {
    return Decibels.ofPower(burst.power());
  }

  private static double mean(List<MeasuredAccess> bursts, ToDoubleFunction<UplinkModulation> of) {
    return bursts.stream()
        .map(burst -> burst.modulation().orElseThrow())
        .mapToDouble(of)
        .average()
        .orElseThrow();
  }

  private static void assertStartsAt(MeasuredAccess burst, double seconds, double withinChips) {
    assertThat((burst.startSeconds() - seconds) * CHIP_RATE_HZ).isCloseTo(0, within(withinChips));
  }
}
