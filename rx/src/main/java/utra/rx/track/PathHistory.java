package utra.rx.track;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.rx.cell.Measurement;
import utra.rx.channel.CellClock;
import utra.rx.channel.FittedPath;
import utra.rx.front.Window;

/**
 * Where one path of a cell was at each dwell. Two dwells give its clock some thirty times better
 * than one, which is what counts its timing back to the start of the input, and shows a jump.
 */
final class PathHistory {
  /** How far a path may seem to move, as paths too close to be resolved fade. */
  private static final double WANDER_CHIPS = 0.5;

  /** How wrong the clock may be: that of one dwell at a weak cell, and that of two. */
  private static final double FIRST_CLOCK_DOUBT = 5e-6;

  private static final double CLOCK_DOUBT = 1e-7;

  /** That of one dwell at a strong cell that does not fade. */
  private static final double FIRST_STEADY_CLOCK_DOUBT = 7e-7;

  /** Cells this close in carrier are locked to like references, and so share the radio's error. */
  private static final double SAME_REFERENCE_HZ = 500;

  /** The timing stays on its path until another is 6 dB stronger. */
  private static final double LEAST_PATH_SHARE = 0.25;

  private static final double LEAST_BASELINE_SECONDS = 0.2;

  private final boolean borrowed;
  private CellClock fromStart;

  /** Exact at {@link #latestSeconds}. */
  private CellClock latest;

  private double latestSeconds;
  private boolean hasBaseline;

  /** A lender's clock is taken for the cell's own, until a second dwell belies it. */
  PathHistory(CellClock clock, double seconds, Optional<PathHistory> lender) {
    borrowed = lender.isPresent();
    latestSeconds = seconds;
    latest = lender.map(one -> pivoted(clock, seconds, one.latest.clockError())).orElse(clock);
    fromStart = lender.map(one -> pivoted(clock, seconds, one.meanClockError())).orElse(clock);
  }

  /** The clock that is right at the start of the input. */
  CellClock fromStart() {
    return fromStart;
  }

  /** Empty until there were two dwells. */
  OptionalDouble clockError() {
    return hasBaseline ? OptionalDouble.of(latest.clockError()) : OptionalDouble.empty();
  }

  boolean canLendTo(CellClock other) {
    return (hasBaseline || borrowed)
        && Math.abs(other.offsetHz() - latest.offsetHz()) < SAME_REFERENCE_HZ
        && Math.abs(other.clockError() - latest.clockError()) < FIRST_CLOCK_DOUBT;
  }

  /** Whether a strong path lies where this one should be by now. */
  boolean fits(Measurement measurement, double seconds) {
    return Math.abs(lateChips(measurement, seconds)) < doubtChips(seconds, false);
  }

  /**
   * How far the path may be from where it should be by then.
   *
   * @param isSteady whether the cell is strong and does not fade
   */
  double doubtChips(double seconds, boolean isSteady) {
    double firstDoubt = isSteady ? FIRST_STEADY_CLOCK_DOUBT : FIRST_CLOCK_DOUBT;
    double elapsedChips = Math.abs(seconds - latestSeconds) * latest.chipRateHz();
    return WANDER_CHIPS + elapsedChips * (hasBaseline ? CLOCK_DOUBT : firstDoubt);
  }

  CellClock latest() {
    return latest;
  }

  /** Takes a measurement that {@link #fits}. */
  void extend(Measurement measurement, double seconds) {
    if (seconds - latestSeconds < LEAST_BASELINE_SECONDS) {
      return;
    }
    double lateChips = lateChips(measurement, seconds);
    double drift = lateChips / ((seconds - latestSeconds) * latest.chipRateHz());
    double error = latest.clockError() + (hasBaseline ? drift / 2 : drift);
    if (!hasBaseline && (!borrowed || Math.abs(lateChips) > WANDER_CHIPS)) {
      fromStart = pivoted(fromStart, latestSeconds, error);
    }
    double retuneHz = measurement.clock().offsetHz() - latest.offsetHz();
    latest = pivoted(latest.delayed(lateChips), seconds, error).retuned(retuneHz);
    latestSeconds = seconds;
    hasBaseline = true;
  }

  /** By how much the nearest strong path comes later than expected. */
  private double lateChips(Measurement measurement, double seconds) {
    double position = positionAt(latest, seconds);
    double strongestLate = latest.chipAt(position) - measurement.clock().chipAt(position);
    List<FittedPath> paths = measurement.channel().paths();
    double most = 0;
    for (FittedPath path : paths) {
      most = Math.max(most, path.meanPower());
    }
    double nearest = Double.POSITIVE_INFINITY;
    for (FittedPath path : paths) {
      double late = strongestLate + path.delayChips();
      if (path.meanPower() >= LEAST_PATH_SHARE * most && Math.abs(late) < Math.abs(nearest)) {
        nearest = late;
      }
    }
    return nearest;
  }

  /** Since the start of the input, over which a crystal may have drifted. */
  private double meanClockError() {
    double chips = latest.chipAt(positionAt(latest, latestSeconds)) - fromStart.chipAt(0);
    return latestSeconds * latest.chipRateHz() / chips - 1;
  }

  /** The clock of another rate that agrees with this one at that time. */
  private static CellClock pivoted(CellClock clock, double seconds, double clockError) {
    double drift = (1 + clockError) / (1 + clock.clockError()) - 1;
    return clock.drifted(drift, clock.chipAt(positionAt(clock, seconds)));
  }

  private static double positionAt(CellClock clock, double seconds) {
    return seconds * Window.SAMPLES_PER_CHIP * clock.chipRateHz();
  }
}
