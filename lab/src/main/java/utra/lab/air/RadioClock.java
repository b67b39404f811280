package utra.lab.air;

/**
 * When a radio plays each sample, on the host's clock. One thread sets it from the radio's
 * position, and any may read it without allocating.
 *
 * <p>A position is always a little old, which makes the start seem later than it was. So the
 * earliest start holds, of the last second or two: in longer, the two clocks would drift apart.
 */
final class RadioClock {
  private static final long WINDOW_NANOS = 1_000_000_000L;

  private final double nanosPerSample;
  private long windowStartNanos;
  private long earliestInWindow;
  private long earliestBefore;
  private volatile long startNanos;
  private volatile boolean set;

  RadioClock(double sampleRateHz) {
    nanosPerSample = 1e9 / sampleRateHz;
  }

  /** The radio had got at least to {@code sample} at this time. */
  void observe(long sample, long nowNanos) {
    long start = nowNanos - (long) (sample * nanosPerSample);
    if (!set || nowNanos - windowStartNanos > WINDOW_NANOS) {
      earliestBefore = set ? earliestInWindow : start;
      earliestInWindow = start;
      windowStartNanos = nowNanos;
    }
    earliestInWindow = Math.min(earliestInWindow, start);
    startNanos = Math.min(earliestBefore, earliestInWindow);
    set = true;
  }

  boolean isSet() {
    return set;
  }

  /** Negative for a sample whose time has passed. */
  long nanosUntil(long sample, long nowNanos) {
    return startNanos + (long) (sample * nanosPerSample) - nowNanos;
  }
}
