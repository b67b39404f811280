package utra.sdr.stream;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import utra.sdr.HostClock;
import utra.sdr.HostClock.StallWatch;

/**
 * Holds the samples that a stream has moved against the host's clock, and so finds a link that is
 * too slow, or a radio that runs at another rate than it says. Any thread may ask it.
 */
public final class PaceMeter implements AutoCloseable {
  /** By then a doubt has become a verdict, or never will. */
  public static final long VERDICT_NANOS = 2_600_000_000L;

  /** Only the lowest lag of each such time is kept. */
  private static final long CELL_NANOS = 10_000_000;

  private static final long WINDOW_NANOS = 100_000_000;
  private static final long LEAST_SPAN_NANOS = 700_000_000;
  private static final long FULL_SPAN_NANOS = 2_200_000_000L;
  private static final long RECENT_NANOS = 500_000_000;
  private static final int LEAST_LEGS = 5;

  /** The evidence on which a short stream draws a warning. */
  private static final int SUSPECT_LEGS = 3;

  private static final long SUSPECT_DRIFT_NANOS = 4_000_000;

  /** A link with little to spare takes seconds to fill a radio's own buffers; a Pluto has four. */
  private static final int RADIO_BUFFERS = 4;

  /** Once its buffers have been full, no radio gains so much. */
  private static final long RUNAWAY_NANOS = 500_000_000;

  private final double rateHz;
  private final HostClock clock;
  private final StallWatch stalls;
  private final int buffersToFill;
  private final Deque<Lag> cells = new ArrayDeque<>();
  private long firstNanos;
  private long nowNanos;
  private long samples;
  private long waitedNanos;
  private long longestTransferNanos;
  private long lastPromptNanos = -RECENT_NANOS;
  private long lowestForgottenNanos = Long.MAX_VALUE;
  private long nextVerdictNanos = LEAST_SPAN_NANOS;

  private PaceMeter(double rateHz, HostClock clock, int buffersToFill) {
    this.rateHz = rateHz;
    this.clock = clock;
    this.buffersToFill = buffersToFill;
    stalls = clock.watchStalls();
  }

  public static PaceMeter ofSender(double rateHz, HostClock clock) {
    return new PaceMeter(rateHz, clock, RADIO_BUFFERS);
  }

  public static PaceMeter ofReceiver(double rateHz, HostClock clock) {
    return new PaceMeter(rateHz, clock, 0);
  }

  /**
   * Notes a transfer that has just ended.
   *
   * @param waitNanos how much of the time since the last one went on waiting for the radio
   */
  public synchronized Lag moved(long count, long waitNanos) {
    long hostNanos = clock.nanos();
    firstNanos = cells.isEmpty() ? hostNanos : firstNanos;
    nowNanos = hostNanos - firstNanos;
    samples += count;
    waitedNanos += waitNanos;
    longestTransferNanos = Math.max(longestTransferNanos, lengthNanos(count));
    boolean prompt = waitNanos < lengthNanos(count) / 4;
    lastPromptNanos = prompt ? nowNanos : lastPromptNanos;
    long lagNanos = nowNanos - lengthNanos(samples);
    Lag lag = new Lag(nowNanos, lagNanos, count, prompt, waitedNanos, stalls.stalledNanos());
    keep(lag);
    return lag;
  }

  /** The true rate, once it is sure to be wrong. It looks afresh only every 50 ms. */
  public synchronized Optional<TrueRate> verdict() {
    if (nowNanos < nextVerdictNanos) {
      return Optional.empty();
    }
    nextVerdictNanos = nowNanos + WINDOW_NANOS / 2;
    long resolutionNanos = Lag.resolutionNanos(promptTransferNanos());
    Optional<TrueRate> steady = steadyRate(WINDOW_NANOS, LEAST_LEGS, resolutionNanos);
    if (steady.isPresent() || nowNanos < FULL_SPAN_NANOS) {
      return steady;
    }
    LagEnvelope coarse = LagEnvelope.behind(LagEnvelope.floors(cells, 2 * WINDOW_NANOS));
    return coarse.isUnbroken(LEAST_LEGS) && coarse.exceeds(resolutionNanos)
        ? Optional.of(new TrueRate(coarse.pace() * rateHz, rateHz, false))
        : runaway();
  }

  /** The rate that a stream seems to have, while it is too short for a verdict. */
  public synchronized Optional<TrueRate> suspicion() {
    return nowNanos >= LEAST_SPAN_NANOS
        ? Optional.empty()
        : steadyRate(
            Math.max(CELL_NANOS, nowNanos / 8),
            SUSPECT_LEGS,
            Math.max(SUSPECT_DRIFT_NANOS, promptTransferNanos()));
  }

  /** Whether the floor of the lag has moved of late, so that a verdict may yet come. */
  public synchronized boolean isInDoubt() {
    long halfNanos = Math.min(nowNanos, RECENT_NANOS) / 2;
    Optional<Lag> earlier = lowest(nowNanos - 2 * halfNanos - 1, nowNanos - halfNanos);
    Optional<Lag> later = lowest(nowNanos - halfNanos, Long.MAX_VALUE);
    return earlier.isPresent()
        && later.isPresent()
        && Math.abs(later.get().lagNanos() - earlier.get().lagNanos())
            > LagEnvelope.TOLERANCE * halfNanos;
  }

  @Override
  public void close() {
    stalls.close();
  }

  private void keep(Lag lag) {
    Lag last = cells.peekLast();
    if (last == null || last.nanos() / CELL_NANOS != lag.nanos() / CELL_NANOS) {
      cells.addLast(lag);
    } else if (lag.lagNanos() < last.lagNanos()) {
      cells.removeLast();
      cells.addLast(lag);
    }
    while (cells.getFirst().nanos() < nowNanos - FULL_SPAN_NANOS) {
      lowestForgottenNanos = Math.min(lowestForgottenNanos, cells.removeFirst().lagNanos());
    }
  }

  private Optional<TrueRate> steadyRate(long windowNanos, int leastLegs, long leastDriftNanos) {
    List<Lag> floors = LagEnvelope.floors(cells, windowNanos);
    LagEnvelope behind = LagEnvelope.behind(floors);
    List<LagEnvelope> envelopes =
        mayBeFilling()
            ? List.of(behind)
            : List.of(behind, LagEnvelope.ahead(floors, lowestForgottenNanos));
    return envelopes.stream()
        .filter(envelope -> envelope.isSteady(leastLegs) && envelope.exceeds(leastDriftNanos))
        .findFirst()
        .map(envelope -> new TrueRate(envelope.pace() * rateHz, rateHz, true));
  }

  /** A sender gains on the clock for as long as buffers fill. */
  private boolean mayBeFilling() {
    long leadNanos = lengthNanos(samples) - nowNanos;
    return buffersToFill > 0
        && (nowNanos < FULL_SPAN_NANOS || leadNanos < (buffersToFill + 1) * longestTransferNanos);
  }

  /** A module that has lost its radio may swallow samples as fast as they come. */
  private Optional<TrueRate> runaway() {
    Lag first = cells.getFirst();
    Lag last = cells.getLast();
    if (first.waitedNanos() < FULL_SPAN_NANOS / 2
        || last.lagNanos() > Math.min(first.lagNanos(), lowestForgottenNanos) - RUNAWAY_NANOS) {
      return Optional.empty();
    }
    double slope = (double) (last.lagNanos() - first.lagNanos()) / (last.nanos() - first.nanos());
    return Optional.of(new TrueRate((1 - slope) * rateHz, rateHz, false));
  }

  private Optional<Lag> lowest(long afterNanos, long untilNanos) {
    return cells.stream()
        .filter(lag -> lag.nanos() > afterNanos && lag.nanos() <= untilNanos)
        .min(Comparator.comparingLong(Lag::lagNanos));
  }

  private long promptTransferNanos() {
    return nowNanos - lastPromptNanos < RECENT_NANOS ? longestTransferNanos : 0;
  }

  private long lengthNanos(long count) {
    return (long) (count * 1e9 / rateHz);
  }
}
