package utra.rx.uplink.tdd;

import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/** What a candidate must pass, whatever its kind. */
final class BurstTests {
  /**
   * Of one timing, carrier and code. A search of 50 kHz to each side has about 1e10 of them a
   * second, so this is under one false burst an hour, before its guards and its data are checked.
   */
  private static final double FALSE_ALARM = 1e-14;

  /** An input may begin at the centre of a burst's first chip. */
  private static final double SLACK_CHIPS = 1;

  private BurstTests() {}

  /**
   * Of the power at its place, a known sequence must explain so much. Other TDD signals are real
   * but for the factor j^i that they share with it, so they have half the dimensions of noise.
   */
  static double leastShare(int chips) {
    return BurstSums.chanceShare(FALSE_ALARM, chips / 2.0);
  }

  /** Whether so many chips, from the clock's chip 0 on, lie in the window. */
  static boolean isWhole(Window window, CellClock clock, int chips) {
    return clock.positionOf(SLACK_CHIPS) >= (double) window.start()
        && clock.positionOf(chips - 1 - SLACK_CHIPS) <= (double) window.end();
  }
}
