package utra.core.air;

/**
 * One code that a channel of a cell can take in one slot.
 *
 * @param code as the mode's standard counts it
 * @param firstLeaf where its branch starts among the tree's longest codes, from 0
 */
public record CodeUse(int slot, boolean uplink, String channel, int sf, int code, int firstLeaf) {}
