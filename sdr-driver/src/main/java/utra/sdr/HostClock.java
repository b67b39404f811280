package utra.sdr;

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
      };

  /** From an arbitrary origin. */
  long nanos();

  /** It may return early. */
  void sleep(long nanos);
}
