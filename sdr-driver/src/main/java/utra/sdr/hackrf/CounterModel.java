package utra.sdr.hackrf;

/** Stands in for the counters that old firmware lacks, from the transfers and the host's clock. */
final class CounterModel {
  /** A longer wait between two readings was a pause of this process. */
  private static final long PAUSE_NANOS = 60_000_000;

  /** So long after a pause, every transfer that ended in it has been heard of. */
  private static final long CAUGHT_UP_NANOS = 100_000_000;

  private final double bytesPerNano;
  private final int transferBytes;

  /** How far the converter can get beyond the transfers: a receiver fills its own buffer. */
  private final int leadBytes;

  private long lastNanos;
  private long awakeNanos;
  private long positionBytes;
  private long shortfalls;
  private long shortfallBytes;
  private long longestBytes;

  CounterModel(Direction direction, double bytesPerSecond, int transferBytes) {
    this.bytesPerNano = bytesPerSecond / 1e9;
    this.transferBytes = transferBytes;
    leadBytes = direction == Direction.RECEIVE ? Firmware.USUAL_BUFFER_BYTES : 0;
  }

  Counters read(long nowNanos, long submittedBytes, long completedBytes) {
    long elapsedNanos = nowNanos - lastNanos;
    lastNanos = nowNanos;
    awakeNanos = elapsedNanos > PAUSE_NANOS ? 0 : awakeNanos + elapsedNanos;
    long reached = positionBytes == 0 ? 0 : positionBytes + (long) (elapsedNanos * bytesPerNano);
    if (awakeNanos > CAUGHT_UP_NANOS && completedBytes < submittedBytes) {
      reached = Math.min(reached, completedBytes + transferBytes + leadBytes);
    }
    long surely = completedBytes + leadBytes - Firmware.USUAL_BUFFER_BYTES;
    reached = Math.max(reached, Math.max(positionBytes, surely));
    positionBytes = Math.min(reached, submittedBytes + leadBytes) & -2;
    boolean starved = reached > submittedBytes + leadBytes;
    if (starved && shortfallBytes == 0) {
      shortfalls++;
    }
    shortfallBytes = starved ? shortfallBytes + reached - positionBytes : 0;
    longestBytes = Math.max(longestBytes, shortfallBytes & -Counters.STEP_BYTES);
    return new Counters(
        nowNanos, nowNanos, false, (int) positionBytes, starved, shortfalls, longestBytes);
  }
}
