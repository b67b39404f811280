package utra.rx.track;

import utra.rx.channel.CellClock;

/** Positions of a window between which a cell keeps one clock. */
record ClockSpan(double from, double to, CellClock clock) {
  ClockSpan on(CellClock other) {
    return new ClockSpan(from, to, other);
  }

  ClockSpan between(double newFrom, double newTo) {
    return new ClockSpan(newFrom, newTo, clock);
  }

  boolean holds(double firstChip, double endChip) {
    return clock.positionOf(firstChip) >= from && clock.positionOf(endChip) <= to;
  }

  double seconds() {
    return clock.secondsOf(clock.chipAt(to)) - clock.secondsOf(clock.chipAt(from));
  }
}
