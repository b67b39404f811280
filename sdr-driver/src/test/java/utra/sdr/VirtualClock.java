package utra.sdr;

import java.util.concurrent.atomic.AtomicLong;

/** Time that passes only when a test, its radio or a sleeper moves it on. */
public final class VirtualClock implements HostClock {
  private static final long MOST_STEP_NANOS = 10_000_000;

  private final AtomicLong nanos = new AtomicLong();
  private final AtomicLong stalledNanos = new AtomicLong();

  /** Whether time also passes for a thread that waits for another. */
  public volatile boolean flowing;

  public void advanceTo(long then) {
    nanos.accumulateAndGet(then, Math::max);
  }

  /** The host holds the whole program up. */
  public void stall(long lengthNanos) {
    stalledNanos.addAndGet(lengthNanos);
    sleep(lengthNanos);
  }

  @Override
  public long nanos() {
    return nanos.get();
  }

  @Override
  public void sleep(long lengthNanos) {
    nanos.addAndGet(lengthNanos);
  }

  @Override
  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  public void await(Object monitor, long lengthNanos) throws InterruptedException {
    monitor.wait(1);
    if (flowing) {
      sleep(Math.min(lengthNanos, MOST_STEP_NANOS));
    }
  }

  @Override
  public StallWatch watchStalls() {
    return stalledNanos::get;
  }
}
