package utra.sdr.hackrf;

import org.jspecify.annotations.Nullable;

/**
 * Works out from the radio's counters how much its shortfalls have cost.
 *
 * <p>The radio counts shortfalls, and keeps the length of the longest only. So a lone shortfall
 * that sets a new record is known exactly. Any other loss is the time that has passed on the host's
 * clock less what the converter did in it, within the bounds that the counters set.
 */
final class ShortfallLedger {
  /** A timing reference loses its worth as fast as two crystals can drift apart. */
  private static final double DRIFT = 100e-6;

  private static final double MOST_RATE_ERROR = 300e-6;
  private static final long SETTLING_NANOS = 1_000_000_000;
  private static final long CALIBRATION_NANOS = 5_000_000_000L;

  /** A moment, and how far the radio's own time had got by then, in bytes. */
  private record Mark(long nanos, long doubtNanos, long bytes) {}

  private final double nominalBytesPerNano;
  private long converterBytes;
  private long cleanBytes;
  private long seenShortfalls;
  private long seenLongestBytes;
  private long settledShortfalls;
  private long settledLongestBytes;
  private long lostBytes;
  private long estimates;
  private long firstNanos;
  private @Nullable Mark early;
  private @Nullable Mark recent;

  ShortfallLedger(double bytesPerSecond) {
    nominalBytesPerNano = bytesPerSecond / 1e9;
  }

  /** Takes the next reading, and gives the loss of the shortfalls that it shows to be over. */
  long enter(Counters reading) {
    converterBytes += reading.converterBytes() - (int) converterBytes;
    seenShortfalls = reading.shortfalls();
    seenLongestBytes = reading.longestBytes();
    long fresh = seenShortfalls - settledShortfalls;
    if (reading.starved() && !reading.idle()) {
      if (fresh <= 1) {
        cleanBytes = converterBytes;
      }
      return 0;
    }
    long lossBytes = fresh > 0 ? lossBytes(reading, fresh) : 0;
    lostBytes += lossBytes;
    settledShortfalls = seenShortfalls;
    settledLongestBytes = seenLongestBytes;
    cleanBytes = converterBytes;
    if (converterBytes > 0) {
      mark(reading, lossBytes > 0);
    }
    return lossBytes;
  }

  /** Whether this reading would end in an estimate, which is as good as the reading is quick. */
  boolean wouldEstimate(Counters reading) {
    long fresh = reading.shortfalls() - settledShortfalls;
    return !reading.starved()
        && (fresh > 1 || (fresh == 1 && reading.longestBytes() <= settledLongestBytes));
  }

  private long lossBytes(Counters reading, long fresh) {
    long least = fresh * Counters.STEP_BYTES;
    if (seenLongestBytes > settledLongestBytes) {
      least += seenLongestBytes - Counters.STEP_BYTES;
    }
    long most = Math.max(least, fresh * seenLongestBytes);
    Mark from = recent;
    estimates += least < most ? 1 : 0;
    if (least == most || from == null || reading.idle()) {
      return least;
    }
    double dueBytes = from.bytes + (reading.middleNanos() - from.nanos) * bytesPerNano(from);
    long steps = Math.round((dueBytes - converterBytes - lostBytes) / Counters.STEP_BYTES);
    return Math.max(least, Math.min(most, steps * Counters.STEP_BYTES));
  }

  /** The radio's rate on the host's clock, once the run is long enough to tell it. */
  private double bytesPerNano(Mark to) {
    Mark from = early;
    if (from == null || to.nanos - from.nanos < CALIBRATION_NANOS) {
      return nominalBytesPerNano;
    }
    double measured = (double) (to.bytes - from.bytes) / (to.nanos - from.nanos);
    boolean credible = Math.abs(measured / nominalBytesPerNano - 1) < MOST_RATE_ERROR;
    return credible ? measured : nominalBytesPerNano;
  }

  private void mark(Counters reading, boolean afterLoss) {
    long nanos = reading.middleNanos();
    Mark old = recent;
    if (old == null) {
      firstNanos = nanos;
    }
    if (old == null
        || afterLoss
        || reading.doubtNanos() <= old.doubtNanos + DRIFT * (nanos - old.nanos)) {
      recent = new Mark(nanos, reading.doubtNanos(), converterBytes + lostBytes);
    }
    if (early == null || nanos - firstNanos < SETTLING_NANOS) {
      early = recent;
    }
  }

  /** Whether a shortfall has begun whose cost is not yet known. */
  boolean isOpen() {
    return seenShortfalls > settledShortfalls;
  }

  /** The record that an open shortfall has yet to beat to be known exactly, or 0 once it has. */
  long recordToBeatBytes() {
    return seenLongestBytes > settledLongestBytes ? 0 : settledLongestBytes;
  }

  long converterBytes() {
    return converterBytes;
  }

  /** Up to here, every shortfall has been accounted for. */
  long cleanBytes() {
    return cleanBytes;
  }

  long settledShortfalls() {
    return settledShortfalls;
  }

  long lostBytes() {
    return lostBytes;
  }

  /** How many times a loss had to be estimated. */
  long estimates() {
    return estimates;
  }
}
