package utra.lab.file;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets whoever stops a job wait while it closes its output. That depends on the disk alone, and for
 * a long MAT file takes more time than a stopped command is given.
 */
public final class Closing {
  /** A job that has not begun by then is held up by something else, such as a pipe's reader. */
  private static final long BEGIN_SECONDS = 2;

  private final CountDownLatch begun = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);

  public void begin() {
    begun.countDown();
  }

  /** Also for a job that ends with nothing to close. */
  public void end() {
    begun.countDown();
    ended.countDown();
  }

  public void await() {
    try {
      if (begun.await(BEGIN_SECONDS, TimeUnit.SECONDS)) {
        ended.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
