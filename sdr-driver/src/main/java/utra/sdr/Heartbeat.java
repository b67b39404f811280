package utra.sdr;

import java.util.concurrent.locks.LockSupport;

/**
 * A thread that only sleeps. When it wakes late, the computer has held the program up: by a signal,
 * a collection or other work. A stream's own thread cannot tell that from a wait for its radio.
 */
final class Heartbeat implements HostClock.StallWatch {
  private static final long BEAT_NANOS = 4_000_000;

  /** Any radio's buffers ride out a shorter time between two beats. */
  private static final long STALL_NANOS = 10_000_000;

  private long lastBeatNanos = System.nanoTime();
  private long stalledNanos;
  private volatile boolean closed;

  private Heartbeat() {}

  static Heartbeat start() {
    Heartbeat heartbeat = new Heartbeat();
    Thread thread = new Thread(heartbeat::run, "utra-heartbeat");
    thread.setDaemon(true);
    thread.start();
    return heartbeat;
  }

  /** A beat that is overdue counts already, as the caller may be the first to wake. */
  @Override
  public synchronized long stalledNanos() {
    return stalledUntil(System.nanoTime());
  }

  @Override
  public void close() {
    closed = true;
  }

  private void run() {
    while (!closed) {
      LockSupport.parkNanos(BEAT_NANOS);
      beat();
    }
  }

  private synchronized void beat() {
    long nowNanos = System.nanoTime();
    stalledNanos = stalledUntil(nowNanos);
    lastBeatNanos = nowNanos;
  }

  private long stalledUntil(long nowNanos) {
    long sinceNanos = nowNanos - lastBeatNanos;
    return stalledNanos + (sinceNanos > STALL_NANOS ? sinceNanos : 0);
  }
}
