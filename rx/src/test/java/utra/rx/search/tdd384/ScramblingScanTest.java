package utra.rx.search.tdd384;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import utra.rx.search.FilteredNoise;
import utra.rx.search.FilteredWindow;
import utra.rx.search.OneThread;
import utra.rx.search.TopList.Scored;

class ScramblingScanTest {
  /** A whole search shows only the scores of its cell's code. A long list shows those of all. */
  @Test
  void everyCandidateIsTheSameOnOneThreadAsOnAll() {
    FilteredWindow noise = FilteredNoise.of(0.04, new SplittableRandom(1));
    ScramblingScan scan = new ScramblingScan(0);
    Supplier<List<Scored<ScramblingScan.Candidate>>> scanning =
        () -> scan.scan(noise, pair -> true, 4000);

    List<Scored<ScramblingScan.Candidate>> alone = OneThread.get(scanning);

    assertThat(alone).hasSizeGreaterThan(100);
    for (int run = 0; run < 10; run++) {
      assertThat(scanning.get()).isEqualTo(alone);
    }
  }
}
