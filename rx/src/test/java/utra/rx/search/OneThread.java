package utra.rx.search;

import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import utra.dsp.stream.Cores;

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
            return Thread.currentThread().equals(caller)
                ? Optional.of(work.get())
                : Optional.empty();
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
