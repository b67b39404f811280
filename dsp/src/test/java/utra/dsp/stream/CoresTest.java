package utra.dsp.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresTest {
  private static final List<Integer> JOBS = IntStream.range(0, 500).boxed().toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void resultsKeepTheirOrderAndNoToolIsShared(int threads) {
    Cores<int[]> cores = new Cores<>(() -> new int[1], threads);

    List<Integer> results =
        cores.map(
            JOBS,
            (tool, job) -> {
              tool[0] = job;
              Thread.onSpinWait();
              return tool[0];
            });

    assertThat(results).isEqualTo(JOBS);
  }

  @Test
  void aJobsFailureReachesTheCaller() {
    Cores<String> cores = new Cores<>(() -> "tool", 3);

    assertThatThrownBy(() -> cores.map(JOBS, (tool, job) -> 1 / (job - 250)))
        .isInstanceOf(ArithmeticException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 49, 50, 51})
  void eachIndexIsDoneOnce(int count) {
    int[] times = new int[count];

    new Cores<>(() -> 1, 3).forEach(count, 10, (one, index) -> times[index] += one);

    assertThat(times).isEqualTo(IntStream.range(0, count).map(index -> 1).toArray());
  }

  @Test
  void theCallerKeepsItsOwnJobAndWaitsForTheOther() {
    Thread[] threads = new Thread[2];

    Cores.alongside(
        () -> threads[0] = Thread.currentThread(), () -> threads[1] = Thread.currentThread());

    assertThat(threads).startsWith(Thread.currentThread()).doesNotContainNull();
    assertThatThrownBy(() -> Cores.alongside(() -> {}, () -> JOBS.get(-1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  /** Every helper is then busy with an outer job, so the inner ones must not wait for one. */
  @Test
  void aJobMayShareOutWorkOfItsOwn() {
    Supplier<List<Integer>> inner =
        () -> new Cores<>(() -> 1, 4).map(JOBS, (one, job) -> one * job);
    DoubleAccumulator furthest = new DoubleAccumulator(Math::max, 0);
    assertThat(Cores.run(Collections.nCopies(40, inner), furthest::accumulate))
        .hasSize(40)
        .containsOnly(JOBS);
    assertThat(furthest.get()).isEqualTo(1);
  }
}
