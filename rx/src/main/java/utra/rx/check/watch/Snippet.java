package utra.rx.check.watch;

import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/** Some samples of a window, from an index in {@link Window#samples}. */
record Snippet(Window window, int firstIndex, int length) {
  /** Those of so many chips of a clock. */
  static Snippet of(Window window, CellClock clock, long firstChip, int chips) {
    int first = (int) window.indexOf(clock.positionOf((double) firstChip));
    return new Snippet(window, first, chips * Window.SAMPLES_PER_CHIP);
  }

  /** Where it starts in the whole input, in samples. */
  long position() {
    return window.start() + firstIndex - Window.MARGIN;
  }

  boolean isInWindow() {
    return position() >= window.start() && position() + length <= window.end();
  }

  double fromSeconds() {
    return (double) position() / window.carrier().sampleRateHz();
  }

  double toSeconds() {
    return (double) (position() + length) / window.carrier().sampleRateHz();
  }
}
