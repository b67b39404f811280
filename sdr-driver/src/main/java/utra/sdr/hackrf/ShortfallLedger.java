package utra.sdr.hackrf;

import utra.sdr.stream.ClockFit;

/**
 * Works out from the radio's counters how much its shortfalls have cost.
 *
 * <p>The radio counts shortfalls, and keeps the length of the longest only. So a lone shortfall
 * that sets a new record is known exactly. Any other loss is the time that has passed on the host's
 * clock less what the converter did in it, within the bounds that the counters set.
 */
final class ShortfallLedger {
  private final ClockFit fit;
  private long converterBytes;
  private long cleanBytes;
  private long seenShortfalls;
  private long seenLongestBytes;
  private long settledShortfalls;
  private long settledLongestBytes;
  private long lostBytes;
  private long estimates;

  ShortfallLedger(double bytesPerSecond) {
    fit = new ClockFit(bytesPerSecond);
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
    if (lossBytes > 0) {
      fit.expire();
    }
    if (converterBytes > 0) {
      fit.mark(reading.middleNanos(), reading.doubtNanos(), converterBytes + lostBytes);
    }
    return lossBytes;
  }

  /** Whether this reading would end in an estimate, which is as good as the reading is quick. */
  boolean wouldEstimate(Counters reading) {
    long fresh = reading.shortfalls() - settledShortfalls;
    return !reading.starved()
        && (fresh > 1 || (fresh == 1 && reading.longestBytes() <= settledLongestBytes));
  }

  /**
   * Settles the open shortfall of a radio that no longer answers, and gives its loss.
   *
   * @param nanos when the last transfer ended, which brought the bytes moved to {@code movedBytes}
   */
  long abandon(long nanos, long movedBytes) {
    long fresh = seenShortfalls - settledShortfalls;
    // Its last reading was taken while it still went on, so the counters set no upper bound.
    long lossBytes = Math.max(leastBytes(fresh), bytesByClock(nanos, movedBytes));
    estimates++;
    lostBytes += lossBytes;
    settledShortfalls = seenShortfalls;
    return lossBytes;
  }

  private long lossBytes(Counters reading, long fresh) {
    long least = leastBytes(fresh);
    long most = Math.max(least, fresh * seenLongestBytes);
    estimates += least < most ? 1 : 0;
    return reading.idle()
        ? least
        : Math.max(least, Math.min(most, bytesByClock(reading.middleNanos(), converterBytes)));
  }

  private long leastBytes(long fresh) {
    boolean newRecord = seenLongestBytes > settledLongestBytes;
    return fresh * Counters.STEP_BYTES + (newRecord ? seenLongestBytes - Counters.STEP_BYTES : 0);
  }

  /** 0 while the clock has nothing to go by. */
  private long bytesByClock(long nanos, long reachedBytes) {
    double missingBytes = fit.dueAt(nanos).orElse(0) - reachedBytes - lostBytes;
    return Math.max(0, Math.round(missingBytes / Counters.STEP_BYTES)) * Counters.STEP_BYTES;
  }

  boolean hasFallenShort() {
    return seenShortfalls > 0;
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
