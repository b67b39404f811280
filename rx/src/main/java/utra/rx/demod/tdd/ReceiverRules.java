package utra.rx.demod.tdd;

import java.util.List;
import java.util.function.Function;
import utra.core.Mode;
import utra.core.tdd.CellParameter;

/**
 * What the shared receiver must know of a TDD mode, beyond what a cell's layout tells it.
 *
 * @param hasEightPsk whether a code may be in 8PSK, and so has its modulation recognised
 * @param hasInvertedMidambles whether a PRACH may use the time-inverted basic code
 * @param refinesEstimates whether a midamble is so short that other bursts and the data must help
 * @param families the midambles that a slot with no description may hold, given the cell parameter
 *     in use. The lists are tried in turn, and of each the best fit is taken, or the earlier of two
 *     equal ones. Where an SCH lies inside a slot, the very first is the beacon's.
 */
public record ReceiverRules(
    Mode mode,
    SlotGrid grid,
    boolean hasEightPsk,
    boolean hasInvertedMidambles,
    boolean refinesEstimates,
    Function<CellParameter, List<List<MidambleFamily>>> families) {}
