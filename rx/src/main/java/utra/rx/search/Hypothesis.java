package utra.rx.search;

import java.util.Locale;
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
    STRONG("strong sync"),
    /** The energy of a beacon's data, which shows at all offsets at once. */
    BEACON("beacon data"),
    /** The synchronisation channel, summed over the whole dwell. */
    SYNC("sync"),
    /** The pilots alone: those of the cell that the settings name, or else those of every cell. */
    PILOTS("pilots");

    private final String words;

    Method(String words) {
      this.words = words;
    }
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
        && other.equals(new Hypothesis(mode, carrier, method, offsets, other.reachHz));
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "%s at %+.3f MHz%s, by %s, %s",
        mode.id(),
        carrier.recordedHz(0) / 1e6,
        carrier.swapped() ? " with I and Q swapped" : "",
        method.words,
        offsets == Offsets.NEAR
            ? "near the cells found"
            : String.format(
                Locale.ROOT,
                "%s offsets within %.0f kHz",
                offsets.name().toLowerCase(Locale.ROOT),
                reachHz / 1e3));
  }
}
