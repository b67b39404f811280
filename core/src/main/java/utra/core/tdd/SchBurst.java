package utra.core.tdd;

import utra.dsp.kernel.IqBuffer;

/**
 * The SCH of one slot.
 *
 * @param startChip from the start of the slot
 * @param chips at unit power; shared, so callers only read them
 */
public record SchBurst(int startChip, IqBuffer chips, int antenna) {}
