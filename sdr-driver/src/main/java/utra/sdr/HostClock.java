package utra.sdr;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The computer's clock, against which a radio's pace is held. A test passes in its own. */
public interface HostClock {
  HostClock SYSTEM =
      new HostClock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) {
          LockSupport.parkNanos(nanos);
        }

        @Override
        public StallWatch watchStalls() {
          return Heartbeat.start();
        }
      };

  /** Tells for how long the computer has kept this program from running. */
  interface StallWatch extends AutoCloseable {
    /** In all, from an arbitrary origin. */
    long stalledNanos();

    @Override
    default void close() {}
  }

  /** From an arbitrary origin. */
  long nanos();

  /** It may return early. */
  void sleep(long nanos);

  /** Waits for a notice on a monitor that the caller holds. It may return early. */
  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  default void await(Object monitor, long nanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedWait(monitor, nanos);
  }

  default StallWatch watchStalls() {
    return () -> 0;
  }
}
