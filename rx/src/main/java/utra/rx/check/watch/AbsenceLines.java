package utra.rx.check.watch;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import utra.core.plan.PowerPlan;
import utra.rx.front.InputClock;

/** Puts a cell's attendance into words. */
public final class AbsenceLines {
  /** A generator may pad its waveform with a few zeros. */
  private static final double LEAST_AT_END_SECONDS = 0.002;

  /** A search finds a cell in a window's worth of frames, if it finds it at all. */
  private static final int FRAMES_TO_FIND = 10;

  private static final double FRAME_SECONDS = 0.01;

  private AbsenceLines() {}

  public static List<String> dropOuts(WatchedCell cell) {
    return cell.attendance.dropOuts().stream().map(line -> cell.name() + " " + line).toList();
  }

  /**
   * A line for each end of the input at which it is absent.
   *
   * @param delaySeconds the described channel's, by which a transmitter's file may start late
   */
  public static List<String> atEnds(
      WatchedCell cell, InputClock input, double delaySeconds, double endSeconds) {
    double lateSeconds = delaySeconds + cell.plan.placed().delayChips() / cell.clock().chipRateHz();
    OptionalDouble until = cell.attendance.absentUntilSeconds();
    Stream<String> start =
        (until.isPresent() ? until : foundLateSeconds(cell, input))
            .stream()
                .filter(seconds -> seconds - lateSeconds >= Attendance.LEAST_SECONDS)
                .mapToObj(seconds -> "start, " + Wording.between(input, 0, seconds));
    Stream<String> end =
        cell.attendance.absentFromSeconds().stream()
            .filter(seconds -> endSeconds - seconds >= LEAST_AT_END_SECONDS)
            .mapToObj(seconds -> "end, " + Wording.between(input, seconds, endSeconds));
    return Stream.concat(start, end)
        .map(when -> cell.name() + " is absent at the " + when)
        .toList();
  }

  /** When it was first seen, if it is described as no weaker in windows that did not show it. */
  private static OptionalDouble foundLateSeconds(WatchedCell cell, InputClock input) {
    return cell
        .attendance
        .firstBeacon()
        .filter(snapshot -> cell.attendance.beganAbruptly())
        .stream()
        .filter(snapshot -> framesDescribedAsOn(cell, snapshot, input) >= FRAMES_TO_FIND)
        .mapToDouble(SiteSnapshot::seconds)
        .findAny();
  }

  private static long framesDescribedAsOn(WatchedCell cell, SiteSnapshot first, InputClock input) {
    PowerPlan power = cell.plan.placed().power();
    long count = cell.countOf(first.visit().frame());
    return LongStream.rangeClosed(1, Math.round(first.seconds() / FRAME_SECONDS))
        .filter(age -> power.dbAt(count - age) >= power.dbAt(count))
        .mapToDouble(age -> first.seconds() - (double) age * FRAME_SECONDS)
        .filter(start -> !input.isLostInGap(start, start + FRAME_SECONDS))
        .limit(FRAMES_TO_FIND)
        .count();
  }
}
