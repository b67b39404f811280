package utra.rx.analysis;

import utra.rx.channel.CellClock;

/** Where a described cell's chips lie: chip 0 of the clock starts its frame {@code firstCount}. */
public record CellTiming(CellClock clock, long firstCount) {}
