package utra.rx.search;

import utra.core.Mode;
import utra.rx.front.Carrier;

/**
 * That a carrier holds a cell of a mode, and how to look for it.
 *
 * @param reachHz how far from the carrier's centre the cell may lie
 */
public record Hypothesis(
    Mode mode, Carrier carrier, Method method, Offsets offsets, double reachHz) {
  /** The ways into a cell, by rising cost. */
  public enum Method {
    /** As {@link #SYNC}, but only where a cheap pre-detection shows a strong cell. */
    STRONG,
    /** The energy of a beacon's data, which shows at all offsets at once. */
    BEACON,
    /** The synchronisation channel, summed over the whole dwell. */
    SYNC,
    /** The pilots alone: those of the cell that the settings name, or else those of every cell. */
    PILOTS
  }

  /** Which pairs of carrier offset and clock error are tried. */
  public enum Offsets {
    /** Those of the cells found on the carrier, since others come through the same radio. */
    NEAR,
    /** One crystal's error on both, or either error alone. */
    LIKELY,
    /** Errors that have nothing to do with each other. */
    OTHER
  }

  /** Whether testing this one tests the other too. */
  boolean covers(Hypothesis other) {
    return reachHz >= other.reachHz
        && mode == other.mode
        && method == other.method
        && offsets == other.offsets
        && carrier.equals(other.carrier);
  }
}
