package utra.sdr.stream;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Ties a radio's own count to the host's clock, from readings of that count, so that the host's
 * clock can size a loss to within the time of a reading. The count may be in any unit.
 */
public final class ClockFit {
  /** A reading loses its worth as fast as two crystals can drift apart. */
  private static final double DRIFT = 100e-6;

  private static final double MOST_RATE_ERROR = 300e-6;
  private static final long SETTLING_NANOS = 1_000_000_000;
  private static final long CALIBRATION_NANOS = 5_000_000_000L;

  /** A moment, and how far the radio's own time had got by then. */
  private record Mark(long nanos, long doubtNanos, long count) {}

  private final double nominalPerNano;
  private long firstNanos;
  private @Nullable Mark early;
  private @Nullable Mark recent;
  private boolean stale;

  public ClockFit(double countPerSecond) {
    nominalPerNano = countPerSecond / 1e9;
  }

  /** Takes a reading, with what was lost included. It is kept if it is better than the last. */
  public void mark(long nanos, long doubtNanos, long count) {
    Mark old = recent;
    if (old == null) {
      firstNanos = nanos;
    }
    if (old == null || stale || doubtNanos <= old.doubtNanos + DRIFT * (nanos - old.nanos)) {
      recent = new Mark(nanos, doubtNanos, count);
    }
    if (early == null || nanos - firstNanos < SETTLING_NANOS) {
      early = recent;
    }
    stale = false;
  }

  /** After a loss, the next reading is kept however slow it is. */
  public void expire() {
    stale = true;
  }

  /** The count that is due by then. Empty before the first reading. */
  public OptionalDouble dueAt(long nanos) {
    Mark from = recent;
    return from == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(from.count + (nanos - from.nanos) * perNano(from));
  }

  /** The radio's rate on the host's clock, once the run is long enough to tell it. */
  private double perNano(Mark to) {
    Mark from = early;
    if (from == null || to.nanos - from.nanos < CALIBRATION_NANOS) {
      return nominalPerNano;
    }
    double measured = (double) (to.count - from.count) / (to.nanos - from.nanos);
    return Math.abs(measured / nominalPerNano - 1) < MOST_RATE_ERROR ? measured : nominalPerNano;
  }
}
