package utra.core.tdd;

import utra.core.air.PowerLevel;

/**
 * A planned channel in its cell.
 *
 * @param index its place in the layout
 */
public record ChannelPlan(int index, TddChannel source, PlannedChannel planned, PowerLevel level) {}
