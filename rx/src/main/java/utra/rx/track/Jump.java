package utra.rx.track;

import utra.rx.channel.CellClock;

/** A sudden change of a cell's clock, somewhere between two positions. */
record Jump(double earliest, double latest, CellClock before, CellClock after) {
  double position() {
    return (earliest + latest) / 2;
  }

  /** By how much the cell comes sooner after it. */
  double chips() {
    return after.chipAt(position()) - before.chipAt(position());
  }

  Jump between(double newEarliest, double newLatest) {
    return new Jump(newEarliest, newLatest, before, after);
  }
}
