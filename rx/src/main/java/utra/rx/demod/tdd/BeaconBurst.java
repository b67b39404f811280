package utra.rx.demod.tdd;

import utra.core.tdd.CellParameter;

/** One burst of a beacon channel: where its slot starts, and the cell parameter then in use. */
public record BeaconBurst(long startChip, CellParameter parameter) {}
