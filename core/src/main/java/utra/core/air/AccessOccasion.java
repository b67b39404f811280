package utra.core.air;

/**
 * A place in time where a burst of random access could start, seen from a burst near it.
 *
 * @param number that of the access slot, the time slot or the sub-frame
 * @param lateChips by how much the burst starts after it
 * @param allowed whether the cell's system information lets a UE use it
 */
public record AccessOccasion(int number, double lateChips, boolean allowed) {}
