package utra.core.plan;

import java.util.List;

/**
 * What the propagation conditions of Annex B take from a mode.
 *
 * @param carrierHz the middle of a usual band, for a speed or a crystal's error where no carrier is
 *     stated
 * @param case2DelaysNs Case 1 has the first two of these
 */
public record PropagationTable(
    double carrierHz, List<Integer> case2DelaysNs, List<Integer> case3DelaysNs) {}
