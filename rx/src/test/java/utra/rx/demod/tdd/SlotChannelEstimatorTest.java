package utra.rx.demod.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.demod.tdd.TestSlot.AT;
import static utra.rx.demod.tdd.TestSlot.SCRAMBLING;
import static utra.rx.demod.tdd.TestSlot.TYPE_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.JointDetector.Detection;
import utra.rx.demod.tdd.JointDetector.User;

class SlotChannelEstimatorTest {
  private static final int LEAD_CHIPS = 5;
  private static final int SLOTS = 40;

  private final JointDetector detector = new JointDetector(Kernels.fastest());

  private static SlotChannelEstimator estimator(BurstGeometry geometry, int count) {
    return new SlotChannelEstimator(
        geometry, TestSlot.midamble(geometry, 1), count, Kernels.fastest());
  }

  private static int[] midambles(int count) {
    return IntStream.range(0, count).map(i -> count == 4 ? 2 * i + 1 : i + 1).toArray();
  }

  private static double db(double ratio) {
    return 10 * Math.log10(ratio);
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 114", "1, 8, 57", "1, 16, 28", "3, 8, 57", "2, 3, 64", "2, 6, 32"})
  void findsPathsAtBothEndsOfEveryWindow(int burstType, int count, int windowChips) {
    BurstGeometry geometry = TestSlot.type(burstType);
    SlotChannelEstimator estimator = estimator(geometry, count);
    for (int k : midambles(count)) {
      TestSlot slot = new TestSlot(geometry, k);
      Response channel = slot.channel(-LEAD_CHIPS, 0, windowChips - 1 - LEAD_CHIPS, -6);
      slot.addCode(1, channel, 4);
      slot.addMidamble(k, channel, 4);
      slot.addNoise(1e-3);

      SlotChannels channels = estimator.estimate(slot.chips, AT, LEAD_CHIPS);

      assertThat(IntStream.rangeClosed(1, 16).filter(channels::isActive)).containsExactly(k);
      assertThat(channels.power(k)).isCloseTo(4, within(0.04));
      assertThat(db(channels.noisePower() / 1e-3)).isCloseTo(0, within(2.5));
      for (int delay = -LEAD_CHIPS; delay < windowChips; delay++) {
        assertThat(channels.response(k).re(delay)).isCloseTo(2 * channel.re(delay), within(0.01f));
        assertThat(channels.response(k).im(delay)).isCloseTo(2 * channel.im(delay), within(0.01f));
      }
    }
  }

  /** A full slot, with all windows occupied, against a detector that knows channel and noise. */
  @ParameterizedTest
  @CsvSource({
    "1,  8, false, -2,  0, 0 0,              0.1, 0.5",
    "2,  3, false, -2,  0, 0 0,              0.2, 0.5",
    "1,  8, false, -2,  0, 0.5 0,            0.3, 0.5",
    "1,  8, false, -2,  0, 0 0 3.75 0 46 0,  0.3, 0.5",
    "2,  3, false, -2,  0, 0 0 3.75 0 46 0,  0.7, 0.5",
    "3,  8, true,  -2,  0, 0 0,              0.3, 0.5",
    "1,  8, false, 30, 15, 0 0 3.75 0 46 0,  0.3, 0.5",
    "1,  4, false, 30, 15, 0.5 0 100.4 -6,   0.5, 0.5",
    "1, 16, false, 30, 15, 0.5 0 16.4 -6,    0.7, 3.5",
    "2,  6, false, 30, 15, 0.5 0 20.4 -6,    0.9, 3",
    "1,  8, true,  30, 15, 0.5 0 30.3 -6,    1.7, 1"
  })
  void losesLittleAgainstAKnownChannel(
      int burstType,
      int count,
      boolean uplink,
      double snrDb,
      double spreadDb,
      String paths,
      double mostLossDb,
      double mostNoiseErrorDb) {
    BurstGeometry geometry = TestSlot.type(burstType);
    SlotChannelEstimator estimator = estimator(geometry, count);
    double[] delaysAndDb = Arrays.stream(paths.split(" ")).mapToDouble(Double::valueOf).toArray();
    double noisePower = Math.pow(10, -snrDb / 10);
    double weak = Math.pow(10, -spreadDb / 10);
    int[] midambles = midambles(count);
    double known = 0;
    double estimated = 0;
    double noise = 0;
    for (int seed = 0; seed < SLOTS; seed++) {
      TestSlot slot = new TestSlot(geometry, seed);
      Response[] truth = new Response[count];
      Arrays.setAll(truth, i -> uplink || i == 0 ? slot.channel(delaysAndDb) : truth[0]);
      double[] powers = new double[count];
      for (int u = 0; u < 16; u++) {
        double power = (u % 5 == 1 ? weak : 1) / (13 + 3 * weak);
        slot.addCode(u + 1, truth[u * count / 16], power);
        powers[u * count / 16] += power;
      }
      slot.addNoise(noisePower);
      known += meanError(slot, slot.users, noisePower) / SLOTS;
      for (int i = 0; i < count; i++) {
        slot.addMidamble(midambles[i], truth[i], powers[i]);
      }
      SlotChannels channels = estimator.estimate(slot.chips, AT, LEAD_CHIPS);
      List<User> users =
          uplink
              ? separateUsers(slot, channels, midambles, powers)
              : pooledUsers(slot, channels, midambles, powers);
      estimated += meanError(slot, users, channels.noisePower()) / SLOTS;
      noise += channels.noisePower() / SLOTS;
    }
    assertThat(db((1 / known - 1) / (1 / estimated - 1))).isBetween(0.0, mostLossDb);
    assertThat(db(noise / noisePower)).isCloseTo(0, within(mostNoiseErrorDb));
  }

  private static List<User> pooledUsers(
      TestSlot slot, SlotChannels channels, int[] midambles, double[] powers) {
    Response channel = channels.pooled(midambles, powers);
    channels.cancelMidambles(channel, midambles, powers, slot.chips, AT);
    return slot.users.stream().map(u -> new User(u.sf16Code(), channel, u.amplitude())).toList();
  }

  private static List<User> separateUsers(
      TestSlot slot, SlotChannels channels, int[] midambles, double[] powers) {
    channels.cancelMidambles(slot.chips, AT);
    List<User> users = new ArrayList<>();
    for (User user : slot.users) {
      int i = (user.sf16Code() - 1) * midambles.length / 16;
      double amplitude = user.amplitude() / Math.sqrt(powers[i]);
      users.add(new User(user.sf16Code(), channels.response(midambles[i]), amplitude));
    }
    return users;
  }

  private double meanError(TestSlot slot, List<User> users, double noisePower) {
    Detection found = detector.detect(slot.chips, AT, slot.geometry, SCRAMBLING, users, noisePower);
    return IntStream.range(0, 16).mapToDouble(u -> slot.error(u, found.symbols(u))).sum() / 16;
  }

  @Test
  void noiseAloneSeldomMakesAMidambleActive() {
    SlotChannelEstimator estimator = estimator(TYPE_1, 16);
    long active = 0;
    for (int seed = 0; seed < 1000; seed++) {
      TestSlot slot = new TestSlot(TYPE_1, seed);
      slot.addNoise(1);
      SlotChannels channels = estimator.estimate(slot.chips, AT, LEAD_CHIPS);
      active += IntStream.rangeClosed(1, 16).filter(channels::isActive).count();
    }
    assertThat(active).as("of 16000 windows").isLessThan(10);
  }

  @Test
  void aResponseCancelsWhatItCarriedUpToTheEndsOfTheBuffer() {
    TestSlot slot = new TestSlot(TYPE_1, 3);
    Response channel = slot.channel(0.4, 0, 9, -3);
    slot.addMidamble(2, channel, 9);
    IqBuffer middle = new IqBuffer(400);
    slot.chips.copyTo(AT + TYPE_1.midambleStart() + 50, middle, 0, middle.length());

    channel.addConvolved(TestSlot.midamble(TYPE_1, 2), -3, middle, -50);

    assertThat(TestSlot.distance(middle, new IqBuffer(400), 0, 400)).isLessThan(1e-10);
  }

  @Test
  void refusesAKOrAShiftThatTheBurstDoesNotHave() {
    assertThatThrownBy(() -> estimator(TYPE_1, 6)).hasMessageContaining("K = 6");
    SlotChannels channels = estimator(TYPE_1, 4).estimate(new TestSlot(TYPE_1, 1).chips, AT, 0);
    assertThatThrownBy(() -> channels.response(2)).hasMessageContaining("no midamble 2");
  }
}
