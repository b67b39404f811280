package utra.rx.demod.tdd;

import utra.rx.channel.CellClock;

/** Chip 0 of the clock starts the frame {@code count}, which holds the anchor. */
public record UplinkLock(Anchor anchor, CellClock clock, long count) {}
