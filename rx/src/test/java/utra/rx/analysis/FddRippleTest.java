package utra.rx.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.analysis.FddRecording.RATE_HZ;
import static utra.rx.analysis.FddRecording.SLOT_SECONDS;
import static utra.rx.analysis.FddRecording.analyzer;
import static utra.rx.analysis.FddRecording.preset;
import static utra.rx.analysis.FddRecording.sent;
import static utra.rx.analysis.FddRecording.value;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.rx.result.Analysis;
import utra.rx.result.OverallVerdict;
import utra.sim.Simulation;

/** Periodic modulation of an FDD downlink's phase or amplitude is error, and no channel. */
class FddRippleTest {
  private static final double SECONDS = 0.011;

  @ParameterizedTest
  @CsvSource({
    "tm1, 30e3, 0.3, 0, 0",
    "tm1, 15e3, 0, 0.3, 0",
    "tm2, 7.5e3, 0.3, 0, 0",
    "tm2, 30e3, 0.1, 0, 0",
    "tm3, 120e3, 0, 0.3, 0",
    "tm3, 60e3, 0.2, 0, 10"
  })
  void aRippleReadsTrue(String preset, double hz, double radians, double share, double noise) {
    Analysis analysis =
        recording(preset).withRipple(hz, radians, share).withNoise(noise).analyze(analyzer());

    assertReads(Math.hypot(truePercent(radians, share), noise), analysis, preset);
  }

  @Test
  void soItDoesWithADescription() {
    Analysis analysis =
        recording("tm1").withRipple(30e3, 0.3, 0).analyze(analyzer().expect(preset("tm1")));

    assertReads(truePercent(0.3, 0), analysis, "tm1");
  }

  @Test
  void aRippleInOneSlotFailsIt() {
    FddRecording recording =
        recording("tm2")
            .thenAs(recording("tm2").withRipple(30e3, 0.3, 0), 7 * SLOT_SECONDS)
            .thenAs(recording("tm2"), 8 * SLOT_SECONDS)
            .withNoise(5);

    Analysis analysis = recording.analyze(analyzer().limits(true));

    assertThat(value(analysis, "evm_worst_slot_percent"))
        .isCloseTo(Math.hypot(truePercent(0.3, 0), 5), within(1.0));
    assertThat(analysis.verdict()).isEqualTo(OverallVerdict.FAIL);
  }

  @Property(seed = "1", tries = 4, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void anyRippleReadsTrue(@ForAll long seed) {
    checkDrawn(new SplittableRandom(seed));
  }

  @Tag("long")
  @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void anyRippleReadsTrueInManyMoreDraws(@ForAll long seed) {
    checkDrawn(new SplittableRandom(seed));
  }

  /** Against the P-CPICH, such channels are just what a ripple would make of it. */
  @ParameterizedTest
  @CsvSource({"1, 0.01, 2", "1, 0.001, 2", "3, 0.01, 8", "20, 0.002, 1"})
  void channelsWithConstantDataAreNoError(int count, double power, double percent) {
    List<ModelDownlink.Code> codes =
        IntStream.range(2, 2 + count)
            .mapToObj(code -> ModelDownlink.Code.constant(256, code, power))
            .toList();
    double total = ModelDownlink.COMMON_POWER + count * power;

    Analysis analysis =
        FddRecording.of(new ModelDownlink(0, slot -> codes), 0, SECONDS)
            .withNoise(percent * Math.sqrt(total))
            .analyze(analyzer());

    assertReads(percent, analysis, count + " codes");
  }

  private static void checkDrawn(SplittableRandom random) {
    int count = random.nextInt(1, 13);
    int points = 2 << random.nextInt(3);
    double hz = random.nextBoolean() ? 7.5e3 * random.nextInt(1, 17) : random.nextDouble(5e3, 12e4);
    double depth = random.nextDouble(0.05, 0.35);
    double radians = random.nextBoolean() ? depth : 0;
    ModelDownlink cell = new ModelDownlink(0, slot -> ModelDownlink.shared(count, points, 0.5));

    Analysis analysis =
        FddRecording.of(cell, random.nextDouble(1e-4), SECONDS)
            .withRipple(hz, radians, depth - radians)
            .analyze(analyzer());

    String draw = count + " codes of " + points * points + ", " + radians + " rad at " + hz;
    assertReads(truePercent(radians, depth - radians), analysis, draw);
  }

  private static void assertReads(double percent, Analysis analysis, String what) {
    assertThat(value(analysis, "evm_percent")).as(what).isCloseTo(percent, within(0.07 * percent));
    assertThat(value(analysis, "evm_worst_slot_percent"))
        .as(what)
        .isBetween(0.98 * percent, 1.1 * percent);
  }

  /** A sine on the phase leaves J0 of the signal in place; one on the amplitude leaves it all. */
  private static double truePercent(double radians, double share) {
    double bessel = 1 - Math.pow(radians, 2) / 4 + Math.pow(radians, 4) / 64;
    return 100 * Math.sqrt((1 + share * share / 2) / (bessel * bessel) - 1);
  }

  private static FddRecording recording(String preset) {
    return FddRecording.of(Simulation.builder(RATE_HZ, SECONDS).add(sent(preset(preset), 0)));
  }
}
