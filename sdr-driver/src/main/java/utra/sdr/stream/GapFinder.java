package utra.sdr.stream;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Places and sizes the gaps of a stream. A gap that the radio does not measure is the step that it
 * leaves in the floor of the {@link Lag}. That shows only once the stream has caught up, so the
 * transfers that follow a stall stay unsettled for a while. It has no lock.
 */
public final class GapFinder {
  /** More than two crystals drift apart, so that no drift adds up to a gap. */
  private static final double DRIFT = 500e-6;

  /** The allowance would shorten the gap of a longer stall. */
  private static final long MOST_DRIFT_NANOS = 300_000_000;

  /** The floor has been found once it has stood for so long, and so many waits for the radio. */
  private static final long QUIET_NANOS = 150_000_000;

  private static final int QUIET_WAITS = 3;

  /** A lag that falls by less than this is not catching up. */
  private static final long JITTER_NANOS = 1_000_000;

  /** No more signal than this stays unsettled. */
  private static final long MOST_HELD_NANOS = 500_000_000;

  /** A stream that has been behind for so long may never wait for its radio again. */
  private static final long LONG_BEHIND_NANOS = 1_000_000_000;

  /** Hears of each gap, in order. */
  public interface Listener {
    /** {@code position} counts the samples that were moved before the gap. */
    void lost(long position, long samples, boolean estimated);
  }

  /**
   * What the radio says of the time just before a transfer.
   *
   * @param shortfall it reports a loss, but not its length
   * @param stamped its clock vouches for the transfer's place, after {@code lostSamples}
   */
  public record Testimony(boolean shortfall, boolean stamped, long lostSamples) {
    public static final Testimony NONE = new Testimony(false, false, 0);
    public static final Testimony SHORTFALL = new Testimony(true, false, 0);

    public static Testimony ofStamp(long lostSamples) {
      return new Testimony(false, true, lostSamples);
    }
  }

  /** A transfer. Its {@code lagNanos} leaves out the losses that the radio has measured. */
  private record Unsettled(Lag lag, long lagNanos, Testimony testimony) {}

  /**
   * What the transfers that are unsettled show of the floor.
   *
   * @param quietNanos for how long it has stood, the host's stalls left out
   * @param waits how often the stream has waited for the radio in that time
   */
  private record Outlook(long floorNanos, long quietNanos, int waits, long resolutionNanos) {}

  private final double samplesPerNano;
  private final Listener listener;
  private final Deque<Unsettled> unsettled = new ArrayDeque<>();
  private int startingWaits;
  private long moved;
  private long settled;
  private long measuredLoss;
  private double floorNanos = Double.POSITIVE_INFINITY;
  private long settledNanos;
  private long onFloorNanos;
  private boolean ended;

  /**
   * A radio may be slow to start, which is no loss.
   *
   * @param startingWaits how many of the first waits for the radio may be for its start
   */
  public GapFinder(double rateHz, int startingWaits, Listener listener) {
    samplesPerNano = rateHz / 1e9;
    this.startingWaits = startingWaits;
    this.listener = listener;
  }

  /** Takes the next transfer. */
  public void note(Lag lag, Testimony testimony) {
    moved += lag.samples();
    measuredLoss += testimony.lostSamples;
    if (!lag.prompt() && startingWaits > 0) {
      startingWaits--;
      if (unsettled.isEmpty() && !testimony.shortfall) {
        floorNanos = Double.POSITIVE_INFINITY;
      }
    }
    unsettled.add(new Unsettled(lag, lag.lagNanos() - lengthNanos(measuredLoss), testimony));
    while (!unsettled.isEmpty() && (!mayFollowGap() || isDecided(outlook()))) {
      settleFirst();
    }
  }

  /** The stream has ended, so what is unsettled is judged on the evidence at hand. */
  public void finish() {
    ended = true;
    while (!unsettled.isEmpty()) {
      settleFirst();
    }
  }

  /** Whether no gap can lie among the transfers so far, other than those told. */
  public boolean isSettled() {
    return unsettled.isEmpty() && onFloorNanos == settledNanos;
  }

  /** Up to this many samples moved, the listener has heard of every gap. */
  public long settledSamples() {
    return settled;
  }

  /**
   * Whether the first unsettled transfer is where a gap would lie. A full buffer drops the newest
   * samples, so an unreported gap lies behind its content, where the stream has to wait again.
   */
  private boolean mayFollowGap() {
    Unsettled first = unsettled.element();
    if (first.testimony.shortfall || first.testimony.stamped) {
      return first.testimony.shortfall;
    }
    if (first.lagNanos <= floorNanos + Lag.RESOLUTION_NANOS) {
      return false;
    }
    if (first.lag.prompt()) {
      return settledNanos - onFloorNanos > LONG_BEHIND_NANOS;
    }
    boolean isTheStall = settledNanos == onFloorNanos;
    boolean bufferFollows = unsettled.stream().skip(1).limit(1).anyMatch(next -> next.lag.prompt());
    return !(isTheStall && bufferFollows);
  }

  private boolean isDecided(Outlook outlook) {
    boolean madeUp = outlook.floorNanos <= floorNanos + Lag.RESOLUTION_NANOS;
    return (madeUp && !unsettled.element().testimony.shortfall)
        || (outlook.quietNanos >= QUIET_NANOS && outlook.waits >= QUIET_WAITS)
        || (lengthNanos(moved - settled) > MOST_HELD_NANOS && unsettled.size() > QUIET_WAITS);
  }

  private Outlook outlook() {
    Unsettled lowest = unsettled.element();
    long lowestNanos = lowest.lagNanos;
    int waits = 0;
    // Bursts that are little longer than a transfer seldom make one prompt.
    long burstySamples = lowest.lag.samples() * 3 / 4;
    for (Unsettled one : unsettled) {
      lowestNanos = Math.min(lowestNanos, one.lagNanos);
      if (one.lagNanos < lowest.lagNanos - JITTER_NANOS) {
        lowest = one;
        waits = 0;
      } else if (one.lag.prompt()) {
        burstySamples = Math.max(burstySamples, one.lag.samples());
      } else {
        waits++;
      }
    }
    Lag last = unsettled.getLast().lag;
    long stalledNanos = last.stalledNanos() - lowest.lag.stalledNanos();
    return new Outlook(
        lowestNanos,
        last.nanos() - lowest.lag.nanos() - stalledNanos,
        waits,
        Lag.resolutionNanos(lengthNanos(burstySamples)));
  }

  private void settleFirst() {
    Unsettled first = unsettled.element();
    if (first.testimony.lostSamples > 0) {
      listener.lost(settled, first.testimony.lostSamples, false);
    } else if (mayFollowGap()) {
      sizeGap(first.testimony.shortfall, outlook());
    }
    unsettled.remove();
    long nanos = first.lag.nanos();
    floorNanos =
        Math.min(
            floorNanos + DRIFT * Math.min(nanos - settledNanos, MOST_DRIFT_NANOS),
            (double) first.lagNanos);
    settled += first.lag.samples();
    settledNanos = nanos;
    onFloorNanos = first.lagNanos <= floorNanos + Lag.RESOLUTION_NANOS ? nanos : onFloorNanos;
  }

  private void sizeGap(boolean reported, Outlook outlook) {
    // A later word of the radio's tells the place or the length better.
    boolean toldLater =
        unsettled.stream()
            .anyMatch(one -> reported ? one.testimony.lostSamples > 0 : one.testimony.shortfall);
    double stepNanos = Math.max(0, outlook.floorNanos - floorNanos);
    boolean caughtUp = outlook.quietNanos >= QUIET_NANOS || (ended && outlook.waits >= QUIET_WAITS);
    if (!toldLater && (reported || (caughtUp && stepNanos > outlook.resolutionNanos))) {
      floorNanos += stepNanos;
      listener.lost(settled, Math.max(1, Math.round(stepNanos * samplesPerNano)), true);
    }
  }

  private long lengthNanos(long samples) {
    return (long) (samples / samplesPerNano);
  }
}
