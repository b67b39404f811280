package utra.rx.uplink.fdd;

import utra.rx.channel.CellClock;

/**
 * A preamble as a search found it.
 *
 * @param clock its chip 0 and its carrier
 * @param score the power of its correlation, over what noise of the same power gives on average
 */
public record DetectedPreamble(int signature, CellClock clock, double score) {}
