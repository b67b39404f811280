package utra.rx.demod.tdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.rx.demod.tdd.TestSlot.AT;
import static utra.rx.demod.tdd.TestSlot.SCRAMBLING;
import static utra.rx.demod.tdd.TestSlot.TYPE_1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.JointDetector.User;

class ActiveCodesTest {
  /** The default midamble of each SF 16 code, for K = 8. */
  private static final int[] DEFAULT = {1, 1, 2, 2, 3, 3, 6, 6, 5, 5, 4, 4, 7, 7, 8, 8};

  private static ActiveCodes finder(BurstGeometry geometry) {
    return new ActiveCodes(geometry, SCRAMBLING, new JointDetector(Kernels.fastest()));
  }

  private static SlotChannels receive(TestSlot slot, int midambles, double noisePower) {
    slot.addNoise(noisePower);
    BurstGeometry geometry = slot.geometry;
    SlotChannels channels =
        new SlotChannelEstimator(
                geometry, TestSlot.midamble(geometry, 1), midambles, Kernels.fastest())
            .estimate(slot.chips, AT, 5);
    channels.cancelMidambles(slot.chips, AT);
    return channels;
  }

  private static List<Integer> codes(List<User> users) {
    return users.stream().map(User::sf16Code).sorted().toList();
  }

  private static double powerDb(User user) {
    return 10 * Math.log10(user.amplitude() * user.amplitude() * user.response().power());
  }

  @Property(seed = "8", tries = 40)
  void findsPrimaryAndSecondaryCodesWithTheirPowers(@ForAll @IntRange(max = 9999) int seed) {
    Random random = new Random(seed);
    TestSlot slot = new TestSlot(TYPE_1, seed);
    for (int primary = 1; primary <= 16; primary += 2) {
      Response channel = slot.channel(0, 0, 1 + 35 * random.nextDouble(), -6);
      int count = random.nextInt(3);
      double sum = 0;
      for (int code = primary; code < primary + count; code++) {
        double power = Math.pow(10, -1.5 * random.nextDouble()) / 8;
        slot.addCode(code, channel, power);
        sum += power;
      }
      slot.addMidamble(DEFAULT[primary - 1], channel, sum);
    }
    SlotChannels channels = receive(slot, 8, 1e-3);

    List<User> found =
        finder(TYPE_1)
            .byDefaultMidambles(
                slot.chips, AT, channels, code -> OptionalInt.of(DEFAULT[code - 1]));

    assertThat(codes(found)).isEqualTo(codes(slot.users));
    for (int u = 0; u < found.size(); u++) {
      assertThat(powerDb(found.get(u))).isCloseTo(powerDb(slot.users.get(u)), within(1.0));
    }
  }

  /** Tables B.1, B.2 and B.4 to B.6 of TS 25.221: the shifts from {@code first} on take turns. */
  @ParameterizedTest
  @CsvSource({"1, 16, 1", "1, 8, 1", "1, 8, 3", "2, 6, 1", "2, 3, 1"})
  void readsEveryNumberOfCodesFromTheCommonMidamble(int burstType, int midambles, int first) {
    boolean beacon = first > 1;
    IntUnaryOperator shift = count -> first + (count - 1) % (midambles + 1 - first);
    ActiveCodes finder = finder(TestSlot.type(burstType));
    for (int count = 1; count <= 16; count++) {
      TestSlot slot = new TestSlot(TestSlot.type(burstType), count);
      Response channel = slot.channel(0, 0, 3.75, -6);
      if (beacon) {
        slot.addCode(1, channel, 0.5);
        slot.addMidamble(1, channel, 0.5);
      }
      int others = count - slot.users.size();
      List<Integer> free =
          new ArrayList<>(IntStream.rangeClosed(beacon ? 2 : 1, 16).boxed().toList());
      Collections.shuffle(free, new Random(count));
      free.subList(0, others).forEach(code -> slot.addCode(code, channel, 1.0 / 16));
      slot.addMidamble(shift.applyAsInt(count), channel, others / 16.0);
      SlotChannels channels = receive(slot, midambles, 0.3);

      List<User> found = finder.byCommonMidamble(slot.chips, AT, channels, shift, beacon);

      assertThat(codes(found)).isEqualTo(codes(slot.users));
    }
  }

  @Test
  void energyFindsACodeAtAnEsN0Of3DbAndSeldomAnEmptyOne() {
    ActiveCodes finder = finder(TYPE_1);
    int extra = 0;
    for (int seed = 0; seed < 200; seed++) {
      TestSlot slot = new TestSlot(TYPE_1, seed);
      Response channel = slot.channel(0, 0, 3.75, 0, 46, 0);
      slot.addCode(4, channel, 2.0 / 16);
      slot.addCode(11, channel, 1);
      slot.addMidamble(1, channel, 1 + 2.0 / 16);
      SlotChannels channels = receive(slot, 8, 1);
      List<User> all =
          IntStream.rangeClosed(1, 16).mapToObj(k -> new User(k, channels.response(1), 1)).toList();

      List<User> found = finder.byEnergy(slot.chips, AT, all, channels.noisePower());

      assertThat(codes(found)).contains(4, 11);
      extra += found.size() - 2;
    }
    assertThat(extra).as("of 2800 empty codes").isLessThan(4);
  }

  @Test
  void whatEarlierFramesHeldChangesNeitherTheCodesNorTheirPowers() {
    ActiveCodes used = finder(TYPE_1);
    double[] powersOfCode9 = {0.1, 0.1, 0.1, 0, 0, 1, 1, 0.9, 0.01};
    for (int frame = 0; frame < powersOfCode9.length; frame++) {
      TestSlot slot = new TestSlot(TYPE_1, frame);
      Response channel = slot.channel(0, 0, 3.75, -3);
      slot.addCode(2, channel, 0.2);
      slot.addCode(9, channel, powersOfCode9[frame]);
      slot.addMidamble(1, channel, 1);
      SlotChannels channels = receive(slot, 8, 1e-3);
      List<User> all =
          IntStream.rangeClosed(1, 16).mapToObj(k -> new User(k, channels.response(1), 1)).toList();

      List<User> fresh = finder(TYPE_1).byEnergy(slot.chips, AT, all, channels.noisePower());
      List<User> found = used.byEnergy(slot.chips, AT, all, channels.noisePower());

      assertThat(codes(found)).isEqualTo(codes(fresh));
      for (int u = 0; u < found.size(); u++) {
        assertThat(powerDb(found.get(u))).isCloseTo(powerDb(fresh.get(u)), within(0.05));
      }
    }
  }
}
