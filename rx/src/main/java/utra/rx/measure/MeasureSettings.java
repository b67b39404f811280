package utra.rx.measure;

import utra.rx.front.InputClock;

/** What to measure of one input, and how to judge it. */
public record MeasureSettings(Extent extent, Conditions conditions, InputClock clock) {
  /** How much of the input is measured. */
  public enum Extent {
    /** No figure and no plot is wanted, so they must cost nothing. */
    NONE,
    /** The window in which the cell is found. */
    FIRST_WINDOW,
    /** Every slot that is read from then on, in bounded memory. */
    EVERY_SLOT
  }

  public boolean isWanted() {
    return extent != Extent.NONE;
  }

  public boolean takesEverySlot() {
    return extent == Extent.EVERY_SLOT;
  }
}
