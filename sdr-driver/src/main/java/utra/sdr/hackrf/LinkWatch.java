package utra.sdr.hackrf;

import java.util.Optional;
import utra.sdr.HostClock;
import utra.sdr.stream.PaceMeter;
import utra.sdr.stream.TrueRate;

/** Fails a stream whose transfers stop, or end at a wrong pace. Its stream's lock guards it. */
final class LinkWatch {
  private static final long SILENCE_NANOS = 750_000_000;

  /** A longer time between two polls was a pause of this process, and not the radio's silence. */
  private static final long LONGEST_POLL_NANOS = 60_000_000;

  final PaceMeter meter;
  private final Direction direction;
  private final TransferRing ring;
  private final HostClock clock;
  private long lastMovedNanos;
  private boolean awaitingRadio;
  private boolean moved;
  private long silentNanos;
  private volatile boolean rateWrong;

  LinkWatch(Direction direction, double rateHz, TransferRing ring, HostClock clock) {
    this.direction = direction;
    this.ring = ring;
    this.clock = clock;
    meter =
        direction == Direction.SEND
            ? PaceMeter.ofSender(rateHz, clock)
            : PaceMeter.ofReceiver(rateHz, clock);
  }

  /** The time in which the ring was empty is the host's, and no wait for the radio. */
  void transferEnded(int bytes) {
    long nowNanos = clock.nanos();
    meter.moved(bytes / 2, awaitingRadio ? nowNanos - lastMovedNanos : 0);
    lastMovedNanos = nowNanos;
    awaitingRadio = ring.hasInFlight();
    moved = true;
  }

  /** A slow link makes the radio fall short. If it has not, only a steady rate counts. */
  void requireRate(boolean mayHaveFallenShort) {
    Optional<TrueRate> verdict =
        meter.verdict().filter(rate -> rate.steady() || mayHaveFallenShort);
    if (verdict.isPresent()) {
      rateWrong = true;
      throw verdict.get().failure();
    }
  }

  /** For each poll, but while the radio waits for its trigger. */
  void requireMovement(long elapsedNanos) {
    silentNanos = moved ? 0 : silentNanos + Math.min(elapsedNanos, LONGEST_POLL_NANOS);
    moved = false;
    if (silentNanos > SILENCE_NANOS) {
      throw Problems.silent(direction);
    }
  }

  boolean isRateWrong() {
    return rateWrong;
  }

  /** When the last transfer with samples ended. */
  long lastMovedNanos() {
    return lastMovedNanos;
  }
}
