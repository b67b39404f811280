package utra.lab.air;

import java.util.concurrent.atomic.AtomicReference;
import utra.lab.Daemons;

/** The threads beside a ring. A failure in any of them stops the run, and is thrown by it. */
public final class SessionThreads {
  private final Runnable stop;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  public SessionThreads(Runnable stop) {
    this.stop = stop;
  }

  public Thread start(String job, Runnable work) {
    Thread thread = Daemons.thread("utra-air-" + job, work);
    thread.setUncaughtExceptionHandler(
        (failed, e) -> {
          failure.compareAndSet(null, e);
          stop.run();
        });
    thread.start();
    return thread;
  }

  public void await(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      stop.run();
      Thread.currentThread().interrupt();
    }
  }

  public void throwFailure() {
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw first instanceof RuntimeException e ? e : new IllegalStateException(first);
    }
  }
}
