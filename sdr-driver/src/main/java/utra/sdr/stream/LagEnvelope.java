package utra.sdr.stream;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * The floor of a stream's lag, as legs from one window's lowest point to another's. A wrong rate
 * tilts nearly all of them alike, where a busy host leaves them level between its steps.
 */
final class LagEnvelope {
  /** A rate may be off by this part. */
  static final double TOLERANCE = 0.01;

  /** Slopes agree within this part of their median, or within the jitter of a window's floor. */
  private static final double SPREAD = 0.35;

  private static final double JITTER = 0.006;

  /** A leg that is so much steeper than the median holds a stall. */
  private static final double OUTLIER = 3;

  /** A stall this long, as a part of what was lost, may be its cause. */
  private static final double EXPLAINING = 0.5;

  /** {@code excused} is for a drift that the host may have caused. */
  private record Leg(long nanos, long driftNanos, boolean excused) {
    double slope() {
      return (double) driftNanos / nanos;
    }
  }

  private final List<Leg> legs = new ArrayList<>();

  private final List<Leg> tilted;
  private final double medianSlope;
  private final int sign;
  private long judgedNanos;

  private LagEnvelope(List<Lag> floors, List<Lag> corners, int sign) {
    this.sign = sign;
    judgedNanos = floors.isEmpty() ? 0 : last(floors).nanos() - floors.get(0).nanos();
    for (int i = 1; i < corners.size(); i++) {
      addLeg(corners.get(i - 1), corners.get(i));
    }
    tilted = legs.stream().filter(leg -> !leg.excused && leg.slope() > TOLERANCE / 2).toList();
    medianSlope =
        tilted.stream()
            .mapToDouble(Leg::slope)
            .sorted()
            .skip(tilted.size() / 2)
            .findFirst()
            .orElse(0);
  }

  /** The ground that the stream has lost and never made up. */
  static LagEnvelope behind(List<Lag> floors) {
    List<Lag> corners = new ArrayList<>();
    for (int i = floors.size() - 1; i >= 0; i--) {
      if (corners.isEmpty() || floors.get(i).lagNanos() <= last(corners).lagNanos()) {
        corners.add(floors.get(i));
      }
    }
    Collections.reverse(corners);
    return new LagEnvelope(floors, corners, 1);
  }

  /** The ground that it has gained beyond its best so far, which no catching up can do. */
  static LagEnvelope ahead(List<Lag> floors, long lowestBeforeNanos) {
    List<Lag> corners = new ArrayList<>();
    for (Lag floor : floors) {
      if (floor.lagNanos() <= (corners.isEmpty() ? lowestBeforeNanos : last(corners).lagNanos())) {
        corners.add(floor);
      }
    }
    return new LagEnvelope(floors, corners, -1);
  }

  /** The lowest point of each window that has any. */
  static List<Lag> floors(Collection<Lag> lags, long windowNanos) {
    List<Lag> floors = new ArrayList<>();
    for (Lag lag : lags) {
      if (floors.isEmpty() || lag.nanos() / windowNanos != last(floors).nanos() / windowNanos) {
        floors.add(lag);
      } else if (lag.lagNanos() < last(floors).lagNanos()) {
        floors.set(floors.size() - 1, lag);
      }
    }
    return floors;
  }

  /** Whether so many legs, which cover two thirds of the time, have much the same slope. */
  boolean isSteady(int leastLegs) {
    return covers(this::isUsual, leastLegs, 2.0 / 3);
  }

  /** Whether so many legs, which cover nearly all of the time, slope to the same order. */
  boolean isUnbroken(int leastLegs) {
    double least = Math.max(TOLERANCE, medianSlope / OUTLIER);
    return covers(slope -> slope > least && slope <= OUTLIER * medianSlope, leastLegs, 0.9);
  }

  /**
   * Whether it slopes beyond the tolerance, and has drifted at least so far with no stall between.
   * A floor that wanders rises and falls back, and a stall's step may hide the fall.
   */
  boolean exceeds(long leastDriftNanos) {
    long driftNanos = 0;
    for (Leg leg : legs) {
      driftNanos = leg.excused || isOutlier(leg) ? 0 : driftNanos + leg.driftNanos;
      if (driftNanos >= leastDriftNanos) {
        return whole().slope() > TOLERANCE;
      }
    }
    return false;
  }

  /**
   * The true rate, as a part of the nominal one. If it is steady, the odd legs are left out: the
   * first may begin while buffers still fill.
   */
  double pace() {
    Leg span =
        isSteady(1)
            ? joined(tilted.stream().filter(leg -> isUsual(leg.slope())).toList())
            : whole();
    return 1 - sign * span.slope();
  }

  private void addLeg(Lag from, Lag to) {
    long nanos = to.nanos() - from.nanos();
    long driftNanos = sign * (to.lagNanos() - from.lagNanos());
    boolean waited = 2 * (to.waitedNanos() - from.waitedNanos()) >= nanos;
    boolean stalled =
        sign > 0 && to.stalledNanos() - from.stalledNanos() >= EXPLAINING * driftNanos;
    boolean excused = driftNanos > TOLERANCE / 2 * nanos && (stalled || !waited);
    legs.add(new Leg(nanos, driftNanos, excused));
    judgedNanos -= excused ? nanos : 0;
  }

  private boolean isUsual(double slope) {
    return Math.abs(slope - medianSlope) <= Math.max(JITTER, SPREAD * medianSlope);
  }

  private boolean isOutlier(Leg leg) {
    return leg.slope() > OUTLIER * medianSlope;
  }

  private boolean covers(DoublePredicate wanted, int leastLegs, double leastPart) {
    List<Leg> chosen = tilted.stream().filter(leg -> wanted.test(leg.slope())).toList();
    return chosen.size() >= leastLegs
        && chosen.stream().mapToLong(Leg::nanos).sum() >= leastPart * judgedNanos;
  }

  /** From where the drift set in, and without the stalls. */
  private Leg whole() {
    return joined(
        legs.stream()
            .filter(leg -> !leg.excused && !isOutlier(leg))
            .dropWhile(leg -> leg.slope() < (1 - SPREAD / 2) * medianSlope)
            .toList());
  }

  private static Leg joined(List<Leg> legs) {
    return new Leg(
        legs.stream().mapToLong(Leg::nanos).sum(),
        legs.stream().mapToLong(Leg::driftNanos).sum(),
        false);
  }

  private static Lag last(List<Lag> lags) {
    return lags.get(lags.size() - 1);
  }
}
