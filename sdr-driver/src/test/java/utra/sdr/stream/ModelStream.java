package utra.sdr.stream;

import java.util.Optional;
import java.util.SplittableRandom;
import utra.sdr.VirtualClock;
import utra.sdr.stream.GapFinder.Testimony;

/**
 * A radio that tells nothing of its losses, with its link and its host, on a virtual clock. Lengths
 * of signal are in milliseconds. A sender is a receiver whose buffer starts full: of room.
 */
final class ModelStream {
  static final double RATE_HZ = 1e6;

  double radioPace = 1;
  double linkPace = 50;
  double startMs;
  double jitterMs = 0.2;

  /** Each stall is followed by so long a run, on average. */
  double runMs = Double.POSITIVE_INFINITY;

  double stallMs;
  double lostMs;
  double foundMs;
  Optional<TrueRate> verdict = Optional.empty();
  final PaceMeter meter;

  private final VirtualClock clock = new VirtualClock();
  private final SplittableRandom random;
  private final GapFinder gaps;
  private final double transferMs;
  private final double burstMs;
  private final double bufferMs;
  private final double headStartMs;
  private double takenMs;

  ModelStream(boolean sends, int transferMs, int burstMs, int bufferMs, long seed) {
    this.transferMs = transferMs;
    this.burstMs = Math.max(burstMs, 1e-3);
    this.bufferMs = bufferMs + 2 * transferMs + burstMs;
    headStartMs = sends ? this.bufferMs : 0;
    random = new SplittableRandom(seed);
    meter = sends ? PaceMeter.ofSender(RATE_HZ, clock) : PaceMeter.ofReceiver(RATE_HZ, clock);
    gaps = new GapFinder(RATE_HZ, sends ? 3 : 1, (at, lost, guessed) -> foundMs += lost / 1e3);
  }

  double nowMs() {
    return clock.nanos() / 1e6;
  }

  /** Ends early at a verdict. */
  ModelStream runUntil(double endMs) {
    while (nowMs() < endMs && verdict.isEmpty()) {
      transfer(0);
    }
    return this;
  }

  /** A stall falls within the call, where it looks like a wait for the radio. */
  void transfer(double extraStallMs) {
    double beganMs = nowMs();
    double madeMs = headStartMs + Math.max(0, beganMs - startMs) * radioPace;
    double overflowMs = Math.max(0, madeMs - takenMs - bufferMs);
    lostMs += overflowMs;
    takenMs += overflowMs + transferMs;
    double neededMs = Math.ceil((takenMs - headStartMs) / burstMs) * burstMs;
    double readyMs = neededMs <= 0 ? 0 : startMs + neededMs / radioPace;
    double linkMs = beganMs + transferMs / linkPace;
    double lateMs = readyMs > linkMs ? -jitterMs * Math.log(1 - random.nextDouble()) : 0;
    clock.advanceTo(Math.round(1e6 * (Math.max(readyMs, linkMs) + lateMs)));
    if (random.nextDouble() < (nowMs() - beganMs) / runMs) {
      clock.stall(Math.round(1e6 * stallMs * (0.5 + random.nextDouble())));
    }
    clock.stall(Math.round(1e6 * extraStallMs));
    long waitNanos = Math.round(1e6 * (nowMs() - beganMs));
    gaps.note(meter.moved(Math.round(1e3 * transferMs), waitNanos), Testimony.NONE);
    verdict = meter.verdict();
  }

  /** The thread is busy elsewhere for so long, and nothing else in the program is held up. */
  void workFor(double millis) {
    clock.sleep(Math.round(1e6 * millis));
  }
}
