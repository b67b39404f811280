package utra.core.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import utra.core.plan.TransportChannel.Coding;

class RateMatchingTest {
  @Test
  void theBchLoses26BitsOfEachFrame() {
    assertThat(RateMatching.pattern(270, -26, 2, 0))
        .isEqualTo(new RateMatching.Pattern(1, 540, 52, false));
    assertThat(RateMatching.pattern(270, -26, 2, 1).initial()).isEqualTo(209);
    assertThat(dropped(Coding.CONVOLUTIONAL_HALF, 270, 244, 2, 0))
        .hasSize(26)
        .startsWith(1, 11, 21, 32)
        .endsWith(260);
    assertThat(dropped(Coding.CONVOLUTIONAL_HALF, 270, 244, 2, 1))
        .hasSize(26)
        .startsWith(5, 15, 25, 36)
        .endsWith(264);
  }

  /**
   * Worked from the rule: X = 10, and both streams lose 2, so q = 5. S is (2, 0) for the first
   * parity stream, with e_ini 18 and 10; and (0, 2) for the second, with e_ini 10 and 4.
   */
  @Test
  void turboPuncturingOfASmallTti() {
    assertThat(dropped(Coding.TURBO, 31, 27, 2, 0)).containsExactly(14, 15, 29, 30);
    assertThat(dropped(Coding.TURBO, 31, 27, 2, 1)).containsExactly(6, 7, 21, 22);
  }

  @Property(seed = "1", tries = 500)
  void puncturingAndRepetitionAreSpreadEvenly(
      @ForAll @IntRange(min = 1, max = 400) int bits,
      @ForAll @IntRange(min = 1, max = 1500) int sent,
      @ForAll @IntRange(max = 3) int log,
      @ForAll @IntRange(max = 7) int frame) {
    int[] sources =
        RateMatching.sources(Coding.CONVOLUTIONAL_HALF, bits, sent, 1 << log, frame % (1 << log));
    assertThat(sources).hasSize(sent).isSorted();
    for (int end = 1; end <= bits; end++) {
      int before = end;
      long count = Arrays.stream(sources).filter(bit -> bit < before).count();
      assertThat(Math.abs(count * bits - (long) end * sent)).isLessThan(bits);
    }
  }

  /** In the encoder's output every third bit is systematic, wherever the interleaver puts it. */
  @Property(seed = "2", tries = 500)
  void turboPuncturingSparesSystematicBitsAndSharesTheLoss(
      @ForAll @IntRange(min = 17, max = 900) int bits,
      @ForAll @IntRange(max = 100) int percent,
      @ForAll @IntRange(max = 3) int log) {
    int frames = 1 << log;
    int loss = (bits - RateMatching.fewestBits(Coding.TURBO, bits)) * percent / 100;
    for (int n = 0; n < frames; n++) {
      int[] inTti = FirstInterleaver.sources(bits, frames, n);
      int[] lost = new int[3];
      for (int bit : dropped(Coding.TURBO, bits, bits - loss, frames, n)) {
        lost[inTti[bit - 1] % 3]++;
      }
      assertThat(lost).containsExactly(0, (loss + 1) / 2, loss / 2);
    }
  }

  @Test
  void aTurboCodeIsRepeatedLikeAnyOther() {
    assertThat(RateMatching.sources(Coding.TURBO, 132, 300, 4, 3))
        .isEqualTo(RateMatching.sources(Coding.CONVOLUTIONAL_HALF, 132, 300, 4, 3));
  }

  /** Counted from 1. */
  private static int[] dropped(Coding coding, int bits, int sent, int frames, int frame) {
    int[] kept = RateMatching.sources(coding, bits, sent, frames, frame);
    return IntStream.rangeClosed(1, bits)
        .filter(m -> Arrays.binarySearch(kept, m - 1) < 0)
        .toArray();
  }
}
