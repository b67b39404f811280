package utra.sdr.stream;

/**
 * Estimates how many samples wait in a module and its device, which they do not tell: what was
 * written, less what the host's clock says was played. Times are the host's.
 */
public final class Backlog {
  /** Slower than any crystal, so that the estimate stays at the depth instead of drifting off. */
  private static final double DRAIN = 0.9995;

  /** Writes that have waited so long in all have shown how deep the buffers are. */
  private static final long LEARNING_NANOS = 500_000_000;

  /** How far the estimate may be out. */
  private static final double MARGIN_SECONDS = 0.05;

  private static final int WAITS_WHEN_FULL = 3;

  private final double samplesPerNano;
  private double level;
  private double depth;
  private long levelNanos;
  private long waitedNanos;
  private int waitsInARow;

  public Backlog(double rateHz) {
    samplesPerNano = DRAIN * rateHz / 1e9;
  }

  /** The buffers are empty, and play from then on. */
  public synchronized void startAt(long nanos) {
    level = 0;
    levelNanos = nanos;
  }

  /** Notes a write, and returns whether the buffers must have run dry before it. */
  public synchronized boolean wrote(int samples, long beganNanos, long endedNanos) {
    double before = level - played(endedNanos);
    level = Math.max(0, before) + samples;
    levelNanos = Math.max(levelNanos, endedNanos);
    long nanos = endedNanos - beganNanos;
    waitsInARow = nanos * samplesPerNano > samples / 2.0 ? waitsInARow + 1 : 0;
    if (waitedNanos < LEARNING_NANOS) {
      waitedNanos += waitsInARow > 0 ? nanos : 0;
      depth = Math.max(depth, level);
    }
    if (level > depth || waitsInARow >= WAITS_WHEN_FULL) {
      level = depth;
    }
    return before < -MARGIN_SECONDS * 1e9 * samplesPerNano;
  }

  /** The writes have caught up after a stall, so the buffers are full. */
  public synchronized void filled() {
    level = Math.max(level, depth);
  }

  /** With the silence before a burst that is not yet due. */
  public synchronized long samplesAt(long nanos) {
    return (long) Math.max(0, level - (nanos - levelNanos) * samplesPerNano);
  }

  /** When the buffers are down to this part of their depth. */
  public synchronized long nanosAtPart(double part) {
    return levelNanos + (long) ((level - part * depth) / samplesPerNano);
  }

  public synchronized long depthNanos() {
    return (long) (depth / samplesPerNano);
  }

  private double played(long nanos) {
    return Math.max(0, nanos - levelNanos) * samplesPerNano;
  }
}
