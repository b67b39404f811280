package utra.sdr.stream;

/**
 * A stream at the end of one transfer, held against the host's clock.
 *
 * <p>The lag is the time that has passed, less the length of the samples moved. A late thread or a
 * bursty module only adds to it, and only for a while. So its floor tells of the radio: it is level
 * on a sound one, steps up at a loss, and slopes if the rate is wrong.
 *
 * @param nanos since the stream's first transfer
 * @param samples how many this transfer moved
 * @param prompt whether they came, or went, with no wait for the radio
 * @param waitedNanos how long the stream has waited for the radio, in all
 * @param stalledNanos how long the host has held the program up, in all
 */
public record Lag(
    long nanos, long lagNanos, long samples, boolean prompt, long waitedNanos, long stalledNanos) {
  /** The floor may wander by less, as transfers beat against a module's own timer. */
  static final long RESOLUTION_NANOS = 12_000_000;

  /** Where a module moves bursts, what is left of one moves the floor by up to a transfer. */
  static long resolutionNanos(long promptTransferNanos) {
    return Math.max(RESOLUTION_NANOS, promptTransferNanos + promptTransferNanos / 8);
  }
}
