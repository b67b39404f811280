package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class PeakHeapTest {
  private static final int LEAST = 3;

  /** The scores are few, so that many tie, and the highest numbers come first. */
  @Property(tries = 200)
  void keepsTheHighestAndOfEqualOnesTheLowestNumbers(
      @ForAll @Size(max = 60) List<@IntRange(min = 1, max = 12) Integer> scores,
      @ForAll @IntRange(min = 1, max = 20) int capacity) {
    PeakHeap heap = new PeakHeap(capacity, LEAST);
    for (int number = scores.size() - 1; number >= 0; number--) {
      if (scores.get(number) > heap.floor()) {
        heap.offer(scores.get(number), number);
      }
    }
    long[] kept = heap.drain();

    assertThat(LongStream.of(kept).mapToInt(PeakHeap::numberOf).boxed().toList())
        .isEqualTo(
            IntStream.range(0, scores.size())
                .boxed()
                .filter(number -> scores.get(number) > LEAST)
                .sorted(Comparator.comparing(number -> -scores.get(number)))
                .limit(capacity)
                .toList());
    for (long key : kept) {
      assertThat(PeakHeap.scoreOf(key)).isEqualTo((float) scores.get(PeakHeap.numberOf(key)));
    }
  }
}
