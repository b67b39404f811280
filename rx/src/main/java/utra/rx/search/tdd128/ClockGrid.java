package utra.rx.search.tdd128;

import utra.core.tdd128.SubFrame;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/**
 * The clock errors that a scan tries. Between two steps, the ends of the window are a quarter chip
 * off. A place is a sample of the sub-frame, counted from the window's start, as it lies at
 * mid-window.
 */
record ClockGrid(double maxClockError) {
  /** To either side of no error. */
  int steps(int windowLength) {
    return (int) Math.round(maxClockError * windowLength / Window.SAMPLES_PER_CHIP);
  }

  /** The step nearest to a clock. */
  static int stepOf(Window window, CellClock clock) {
    return (int) Math.round(clock.clockError() * window.length() / Window.SAMPLES_PER_CHIP);
  }

  /** How many samples a place has moved by that sample of the window. At most {@code step}. */
  static int shift(Window window, int step, int sample) {
    return (int) Math.round(step * (2.0 * Math.min(sample, window.length()) / window.length() - 1));
  }

  /** The clock whose chip 0 is at that place in the window's first sub-frame. */
  static CellClock clock(Window window, int step, int place, double offsetHz) {
    double error = (double) Window.SAMPLES_PER_CHIP * step / window.length();
    double origin = (double) window.start() + place + error * (place - window.length() / 2.0);
    return new CellClock(origin, error, offsetHz, SubFrame.CHIP_RATE_HZ);
  }
}
