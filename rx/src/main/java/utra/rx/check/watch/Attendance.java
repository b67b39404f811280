package utra.rx.check.watch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.rx.front.InputClock;

/** When a described cell is there, and when it is not. Times are true, but in the lines. */
public final class Attendance {
  /** A cell that is 30 dB under its usual level is gone, even if there is no noise. */
  private static final double GONE = 1e-3;

  /** A snapshot tells nothing if the noise may reach half of the usual level. */
  private static final double TELLING = 0.5;

  /** The weight of a window in the usual level. */
  private static final double NEWEST = 0.3;

  /** One frame, less the slots at its ends, which may be cut. */
  static final double LEAST_SECONDS = 0.0085;

  private static final double FRAME_SECONDS = 0.01;
  private static final int MOST_LINES = 10;

  /** With so many steps, those beside an absence can be left out. */
  private static final int ENOUGH_STEPS = 8;

  private final InputClock input;
  private final List<String> dropOuts = new ArrayList<>();
  private final List<Absence> closed = new ArrayList<>();

  /** The amplitudes of the latest beacons since any absence, the newest first. */
  private final Deque<Double> amplitudes = new ArrayDeque<>();

  private Steps allSteps = new Steps(0, 0);
  private Steps innerSteps = new Steps(0, 0);
  private Optional<SiteSnapshot> latest = Optional.empty();
  private Optional<SiteSnapshot> firstBeacon = Optional.empty();
  private Optional<Absence> open = Optional.empty();
  private Optional<Absence> atStart = Optional.empty();
  private double usualLevel;
  private long unlisted;

  /** The changes in amplitude from one beacon to the next, while the cell is there. */
  record Steps(long count, double squares) {
    Steps plus(double step) {
      return new Steps(count + 1, squares + step * step);
    }

    /** That of a complex gain, of which the amplitude shows half. */
    double variance() {
      return Math.max(2 * squares / (double) count, Float.MIN_NORMAL);
    }
  }

  Attendance(InputClock input) {
    this.input = input;
  }

  /** If it was absent at first, the time from which it surely was there. */
  public OptionalDouble arrivedSeconds() {
    return atStart.filter(Absence::isVacant).flatMap(Absence::after).stream()
        .mapToDouble(SiteSnapshot::toSeconds)
        .findAny();
  }

  /** If the latest snapshots lack it, the time up to which it surely was there. */
  public OptionalDouble missedSinceSeconds() {
    return open.flatMap(Absence::before).stream().mapToDouble(SiteSnapshot::fromSeconds).findAny();
  }

  /** Whether they lack it because it went off, and not because it faded or jumped. */
  public boolean hasLeft() {
    return atEnd().filter(Absence::isVacant).isPresent();
  }

  /** What it did, to follow its name: a line for each of the first drop-outs. */
  List<String> dropOuts() {
    List<String> lines = new ArrayList<>(dropOuts);
    if (unlisted > 0) {
      lines.add("drops out " + unlisted + (unlisted == 1 ? " more time" : " more times"));
    }
    return lines;
  }

  /** Until when it was absent, if the first snapshots lacked it. */
  OptionalDouble absentUntilSeconds() {
    return atStart.filter(Absence::lacksBeacon).stream().mapToDouble(Absence::toSeconds).findAny();
  }

  /** Since when it is absent, if the last snapshots lack it. */
  OptionalDouble absentFromSeconds() {
    return atEnd().filter(Absence::lacksBeacon).stream()
        .mapToDouble(Absence::fromSeconds)
        .findAny();
  }

  double usualLevel() {
    return usualLevel;
  }

  /**
   * Whether the cell was there in full in its first snapshot, and not just coming out of a fade.
   */
  boolean beganAbruptly() {
    return firstBeacon
        .filter(
            snapshot -> {
              Absence before = new Absence(snapshot, Optional.empty(), 0);
              before.follow(snapshot);
              return before.isAbrupt(steps());
            })
        .isPresent();
  }

  /** The first snapshot of a beacon that showed the cell. */
  Optional<SiteSnapshot> firstBeacon() {
    return firstBeacon;
  }

  boolean lacks(SiteSnapshot snapshot) {
    double least = leastLevel(snapshot);
    return snapshot.isSent() && snapshot.level() < least && least < TELLING * usualLevel;
  }

  boolean shows(SiteSnapshot snapshot) {
    return snapshot.isSent() && snapshot.level() >= leastLevel(snapshot) && snapshot.level() > 0;
  }

  /** Takes one window's snapshots. */
  void add(List<SiteSnapshot> snapshots) {
    snapshots.stream()
        .filter(snapshot -> snapshot.isBeacon() && shows(snapshot))
        .mapToDouble(snapshot -> snapshot.level() - snapshot.share().noise())
        .average()
        .ifPresent(mean -> usualLevel += (usualLevel > 0 ? NEWEST : 1) * (mean - usualLevel));
    for (SiteSnapshot snapshot : snapshots) {
      if (lacks(snapshot)) {
        miss(snapshot);
      } else if (shows(snapshot)) {
        see(snapshot);
      }
    }
    closed.forEach(this::judge);
    closed.clear();
  }

  private double leastLevel(SiteSnapshot snapshot) {
    return Math.max(snapshot.noiseCeiling(), GONE * usualLevel);
  }

  private void miss(SiteSnapshot snapshot) {
    if (open.isEmpty()) {
      // The latest beacon may be cut. In a fade, the one before has twice its amplitude.
      double[] before = amplitudes.stream().mapToDouble(Double::doubleValue).toArray();
      double amplitude =
          Math.max(before.length > 0 ? before[0] : 0, before.length > 1 ? before[1] / 2 : 0);
      open = Optional.of(new Absence(snapshot, latest, amplitude));
    }
    open.orElseThrow().add(snapshot, usualLevel);
    if (snapshot.isBeacon()) {
      amplitudes.clear();
    }
  }

  private void see(SiteSnapshot snapshot) {
    open.ifPresent(closed::add);
    open = Optional.empty();
    closed.forEach(absence -> absence.follow(snapshot));
    latest = Optional.of(snapshot);
    if (snapshot.isBeacon()) {
      firstBeacon = firstBeacon.or(() -> latest);
      amplitudes.addFirst(snapshot.amplitude());
      double[] last = amplitudes.stream().mapToDouble(Double::doubleValue).toArray();
      allSteps = last.length > 1 ? allSteps.plus(last[0] - last[1]) : allSteps;
      if (last.length > 3) {
        innerSteps = innerSteps.plus(last[1] - last[2]);
        amplitudes.removeLast();
      }
    }
  }

  private void judge(Absence absence) {
    if (!isReal(absence)) {
      return;
    }
    if (absence.before().isEmpty()) {
      atStart = Optional.of(absence);
    } else if (absence.lacksBeacon()
        && absence.toSeconds() - absence.fromSeconds() >= LEAST_SECONDS) {
      if (dropOuts.size() < MOST_LINES) {
        dropOuts.add(
            "drops out " + Wording.between(input, absence.fromSeconds(), absence.toSeconds()));
      } else {
        unlisted++;
      }
    }
  }

  private Optional<Absence> atEnd() {
    return open.filter(absence -> absence.before().isPresent() && isReal(absence));
  }

  /**
   * Samples that were dropped may be found only a window later, and the cell is lost until then.
   */
  private boolean isReal(Absence absence) {
    double from = absence.fromSeconds();
    return absence.isAbrupt(steps())
        && (absence.isVacant() || input.isUnbroken(from - FRAME_SECONDS, from + FRAME_SECONDS));
  }

  private Steps steps() {
    return innerSteps.count >= ENOUGH_STEPS ? innerSteps : allSteps;
  }
}
