package utra.rx.search;

import org.junit.jupiter.api.Tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.Scenario;
import utra.dsp.stream.Cores;
import utra.rx.CellSearch;
import utra.rx.result.SearchResult;
import utra.sim.Simulation;

/** Runs work as a machine with one core would. */
public final class OneThread {
  private OneThread() {}

  /** Keeps every other thread of {@link Cores} waiting, so that the caller does all jobs itself. */
  public static <T> T get(Supplier<T> work) {
    Thread caller = Thread.currentThread();
    Phaser all = new Phaser(Cores.count());
    Supplier<Optional<T>> job =
        () -> {
          all.arriveAndAwaitAdvance();
          try {
            return Thread.currentThread().equals(caller) ? Optional.of(work.get()) : Optional.empty();
          } finally {
            all.arriveAndAwaitAdvance();
          }
        };
    return Cores.run(Collections.nCopies(Cores.count(), job), share -> {}).stream()
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

}
