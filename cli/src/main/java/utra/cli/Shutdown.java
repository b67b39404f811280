package utra.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command that runs until it is stopped end in good order on Ctrl-C or SIGTERM. */
final class Shutdown {
  /** After this the process ends all the same, with the signal's status. */
  private static final long GRACE_SECONDS = 5;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile int status;

  /**
   * On a signal, calls {@code stop}, waits for the command, and exits with its status, or with the
   * signal's if the command asks for that.
   */
  void onSignal(Runnable stop) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(stop), "utra-shutdown"));
  }

  void exit(int status) {
    this.status = status;
    finished.countDown();
    System.exit(status);
  }

  private void finish(Runnable stop) {
    if (finished.getCount() == 0) {
      return;
    }
    stop.run();
    try {
      if (finished.await(GRACE_SECONDS, TimeUnit.SECONDS) && status != ExitStatus.SIGNALLED) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
