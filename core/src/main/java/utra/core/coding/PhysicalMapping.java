package utra.core.coding;

import java.util.List;

/**
 * Physical channel mapping (TS 25.222 4.2.12). A slot's bits are dealt to its codes in turn; the
 * first, third and so on fill from the front, and the others from the back. That the count starts
 * anew in each slot, and that a full code is passed over, is unconfirmed.
 */
final class PhysicalMapping {
  private PhysicalMapping() {}

  /** For each bit of each of one slot's physical channels, its place in the slot's bits. */
  static int[][] sources(List<PhysicalCapacity> channels, PhysicalLayout.Direction direction) {
    int largestSf = channels.stream().mapToInt(PhysicalCapacity::sf).max().orElse(1);
    int[][] sources = channels.stream().map(c -> new int[c.dataBits()]).toArray(int[][]::new);
    int[] filled = new int[sources.length];
    int bits = PhysicalCapacity.totalBits(channels);
    int dealt = 0;
    for (int p = 0; dealt < bits; p = (p + 1) % sources.length) {
      int room = sources[p].length;
      int turnBits =
          direction == PhysicalLayout.Direction.UPLINK ? largestSf / channels.get(p).sf() : 1;
      for (int i = 0; i < turnBits && filled[p] < room; i++) {
        sources[p][p % 2 == 0 ? filled[p] : room - 1 - filled[p]] = dealt++;
        filled[p]++;
      }
    }
    return sources;
  }
}
