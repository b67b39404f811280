package utra.rx.demod.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static utra.rx.demod.tdd.TestSlot.AT;
import static utra.rx.demod.tdd.TestSlot.SCRAMBLING;
import static utra.rx.demod.tdd.TestSlot.TYPE_1;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;

class JointDetectorTest {
  /** The burst of 1.28 Mcps TDD. */
  private static final BurstGeometry SHORT = new BurstGeometry(352, 144, 352, 16, 128, 16, 8, true);

  private final JointDetector detector = new JointDetector(Kernels.fastest());

  private static Detection detect(JointDetector detector, TestSlot slot, double noisePower) {
    return detector.detect(slot.chips, AT, slot.geometry, SCRAMBLING, slot.users, noisePower);
  }

  @ParameterizedTest
  @CsvSource({"6, true, 30", "8, false, -2"})
  void agreesWithTheDenseSolutionInCase2(int codes, boolean uplink, double snrDb) {
    assertNearDense(case2(codes, uplink), Math.pow(10, -snrDb / 10), 0.2);
  }

  /** With as many codes as chips, the dense solution gains from the silence around a field. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"false, 10, 0.2", "false, 20, 0.4", "true, 10, 0.2", "true, 20, 0.7"})
  void losesOnlyAtTheEndsOfAFieldAtFullLoad(boolean uplink, double snrDb, double mostLossDb) {
    assertNearDense(case2(16, uplink), Math.pow(10, -snrDb / 10), mostLossDb);
  }

  /** A hair's difference in one code's power sends a slot through the whole solver. */
  @ParameterizedTest
  @CsvSource({"1, 46", "1, 60", "2, 20", "3, 100"})
  void equalisingAFullSlotIsAsGoodAsTheWholeSolver(int burstType, double lastPathChips) {
    double noisePower = 0.03;
    double[] errors = new double[2];
    double[] gains = new double[2];
    for (int way = 0; way < 2; way++) {
      TestSlot slot = new TestSlot(TestSlot.type(burstType), 16);
      Response channel = slot.channel(0, 0, 3.75, 0, lastPathChips, 0);
      for (int code = 16; code >= 1; code--) {
        slot.addCode(code, channel, (code == 1 ? 1 + way * 1e-3 : 1) / 16);
      }
      slot.addNoise(noisePower);
      Detection detection = detect(detector, slot, noisePower);
      for (int u = 0; u < 16; u++) {
        errors[way] += slot.error(u, detection.symbols(u));
        gains[way] += detection.gain(u);
      }
    }
    assertThat(errors[0]).isCloseTo(errors[1], withinPercentage(2));
    assertThat(gains[0]).isCloseTo(gains[1], withinPercentage(0.1));
  }

  private static TestSlot case2(int codes, boolean uplink) {
    TestSlot slot = new TestSlot(TYPE_1, codes);
    Response common = slot.channel(0, 0, 3.75, 0, 46, 0);
    for (int code = 1; code <= codes; code++) {
      Response channel = uplink ? slot.channel(code % 3, 0, 3.75, 0, 46, 0) : common;
      slot.addCode(code, channel, (code % 4 == 0 ? 0.2 : 1.25) / codes);
    }
    return slot;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.5, 7"})
  void agreesWithTheDenseSolutionWhenTwoAntennasShareACode(double delay1, double delay2) {
    TestSlot slot = new TestSlot(SHORT, 2);
    Response first = slot.channel(delay1, 0);
    slot.addCode(1, first, 0.3);
    slot.addCode(1, slot.channel(delay2, 0), 0.1);
    for (int code = 2; code <= 16; code++) {
      slot.addCode(code, first, 0.04);
    }
    assertNearDense(slot, 0.1, 0.2);
  }

  private void assertNearDense(TestSlot slot, double noisePower, double mostLossDb) {
    slot.addNoise(noisePower);
    DenseMmse dense = new DenseMmse(slot, noisePower);
    List<IqBuffer> expected = dense.symbols();

    Detection detection = detect(detector, slot, noisePower);

    double ours = 0;
    double least = 0;
    double apart = 0;
    int field = slot.geometry.data1Chips() / 16;
    for (int u = 0; u < expected.size(); u++) {
      IqBuffer symbols = detection.symbols(u);
      ours += slot.error(u, symbols);
      least += slot.error(u, expected.get(u));
      apart += TestSlot.distance(symbols, expected.get(u), field / 3, 2 * field / 3);
      assertThat(1 - detection.gain(u))
          .isCloseTo(noisePower * dense.inverseDiagonal(u), withinPercentage(2));
    }
    assertThat(10 * Math.log10(ours / least)).isCloseTo(0, within(mostLossDb));
    assertThat(apart / least).as("in the middle of a field").isLessThan(0.01);
  }

  /** One path of no delay takes the short cut; paths of other delays, the whole solver. */
  @ParameterizedTest
  @CsvSource({"16, 0, 4", "16, 0, 7", "2, 16, 4", "2, 32, 7"})
  void bitErrorsAreThoseOfQpskInWhiteNoise(int codes, int delayStepChips, double ebN0Db) {
    double ebN0 = Math.pow(10, ebN0Db / 10);
    double noisePower = 16 / (2 * ebN0);
    double expected = 0;
    int errors = 0;
    for (int seed = 0; expected < 1000; seed++) {
      TestSlot slot = new TestSlot(TYPE_1, seed);
      for (int code = 1; code <= codes; code++) {
        slot.addCode(code, slot.channel((code - 1) * delayStepChips, 0), 1);
      }
      slot.addNoise(noisePower);
      errors += slot.bitErrors(detect(detector, slot, noisePower));
      expected += codes * 244 * Erf.erfc(Math.sqrt(ebN0)) / 2;
    }
    assertThat((double) errors).isCloseTo(expected, within(3.5 * Math.sqrt(expected)));
  }

  @Property(seed = "16", tries = 40)
  void bothTwinsRecoverEverySymbolWithoutNoise(
      @ForAll @IntRange(min = 1, max = 3) int burstType,
      @ForAll @IntRange(min = 1, max = 16) int codes,
      @ForAll @IntRange(min = -8, max = 113) int delayChips) {
    TestSlot slot = new TestSlot(TestSlot.type(burstType), delayChips);
    Response channel = slot.channel(0, 0, delayChips == 0 ? 1 : delayChips, -6);
    for (int code = 17 - codes; code <= 16; code++) {
      slot.addCode(code, channel, code % 3 == 0 ? 1e-6 : 3e-5);
    }
    for (JointDetector twin : List.of(detector, new JointDetector(Kernels.scalar()))) {
      Detection detection = detect(twin, slot, 0);
      for (int u = 0; u < codes; u++) {
        assertThat(slot.error(u, detection.symbols(u))).isLessThan(1e-5);
      }
    }
  }

  @Test
  void silenceGivesSymbolsOfZeroAndNoGain() {
    TestSlot slot = new TestSlot(TYPE_1, 1);
    SlotChannels channels =
        new SlotChannelEstimator(TYPE_1, TestSlot.midamble(TYPE_1, 1), 8, Kernels.scalar())
            .estimate(slot.chips, AT, 4);
    slot.users.add(new User(3, channels.response(2), 1));

    Detection detection = detect(detector, slot, channels.noisePower());

    assertThat(channels.isActive(2)).isFalse();
    assertThat(detection.symbols(0).re).containsOnly(0);
    assertThat(detection.gain(0)).isStrictlyBetween(0.0, 1e-6);
  }

  @Test
  @ResourceLock(Resources.GLOBAL)
  void estimateAndDetectionAllocateNothingOnceWarm() {
    TestSlot slot = new TestSlot(TYPE_1, 1);
    Response channel = slot.channel(0, 0, 3.75, 0, 46, 0);
    slot.addCode(1, channel, 1);
    slot.addCode(2, channel, 1);
    slot.addMidamble(1, channel, 2);
    SlotChannelEstimator estimator =
        new SlotChannelEstimator(TYPE_1, TestSlot.midamble(TYPE_1, 1), 8, Kernels.fastest());
    int[] midambles = {1};
    double[] powers = {2};
    IqBuffer scratch = slot.copyOfChips();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = Long.MAX_VALUE;
    for (int round = 0; round < 50_000 && bytes > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      SlotChannels channels = estimator.estimate(slot.chips, AT, 5);
      channels.cancelMidambles(channels.pooled(midambles, powers), midambles, powers, scratch, AT);
      detect(detector, slot, 0.01);
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(bytes).isZero();
  }
}
