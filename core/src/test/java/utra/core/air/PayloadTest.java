package utra.core.air;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class PayloadTest {
  @Test
  void pn9StartsWithItsWellKnownBytes() {
    long[] words = new long[1];
    new Pn9().frame(0, 64, words);
    assertThat(words).containsExactly(0xFF83DF1732094ED1L);
  }

  @Property(seed = "1", tries = 200)
  void pn9RunsOnAcrossFrames(
      @ForAll @LongRange(min = -(1L << 60), max = 1L << 60) long frame,
      @ForAll @IntRange(min = 9, max = 1200) int count) {
    String bits = bits(frame, count) + bits(frame + 1, count);
    StringBuilder expected = new StringBuilder(bits.substring(0, 9));
    for (int n = 9; n < bits.length(); n++) {
      expected.append(expected.charAt(n - 5) ^ expected.charAt(n - 9));
    }
    assertThat(bits).contains("1").isEqualTo(expected.toString());
  }

  @Test
  void pn9PeriodDependsOnTheBitsInAFrame() {
    assertThat(Pn9.periodFrames(244)).isEqualTo(511);
    assertThat(Pn9.periodFrames(7 * 20)).isEqualTo(73);
  }

  @Property(seed = "2", tries = 100)
  void neighbouringSeedsAndFramesShareHalfTheirBits(@ForAll int seed, @ForAll int frame) {
    assertThat(differingBits(seed, frame, seed + 1L, frame)).isBetween(3000, 3400);
    assertThat(differingBits(seed, frame, seed, frame + 1L)).isBetween(3000, 3400);
    assertThat(differingBits(seed + 1L, frame, seed, frame + 1L)).isBetween(3000, 3400);
  }

  /** Of 6400 independent bits, 3200 differ, with a standard deviation of 40. */
  private static int differingBits(long seedA, long frameA, long seedB, long frameB) {
    long[] a = new long[100];
    long[] b = new long[100];
    new RandomPayload(seedA).frame(frameA, 6400, a);
    new RandomPayload(seedB).frame(frameB, 6400, b);
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      count += Long.bitCount(a[i] ^ b[i]);
    }
    return count;
  }

  private static String bits(long frame, int count) {
    long[] words = new long[(count + 63) / 64];
    new Pn9().frame(frame, count, words);
    StringBuilder bits = new StringBuilder();
    for (int n = 0; n < count; n++) {
      bits.append((words[n / 64] >>> (63 - n % 64)) & 1);
    }
    return bits.toString();
  }
}
