package utra.rx.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TopListTest {
  @Property(seed = "1", tries = 200)
  void keepsTheBestAboveTheLeast(
      @ForAll List<Short> scores, @ForAll @IntRange(min = 1, max = 20) int capacity) {
    TopList<Short> list = new TopList<>(capacity, 0);
    scores.forEach(score -> list.offer(score, score));

    assertThat(list.bestFirst().stream().map(TopList.Scored::item))
        .containsExactlyElementsOf(
            scores.stream()
                .filter(score -> score > 0)
                .sorted(Comparator.reverseOrder())
                .limit(capacity)
                .toList());
  }
}
