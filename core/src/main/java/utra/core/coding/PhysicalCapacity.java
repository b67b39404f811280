package utra.core.coding;

import java.util.List;

/**
 * One physical channel at one spreading factor.
 *
 * @param dataBits the bits of a burst that are neither TFCI nor TPC
 */
public record PhysicalCapacity(int slot, int sf, int code, int dataBits) {
  static int totalBits(List<PhysicalCapacity> channels) {
    return channels.stream().mapToInt(PhysicalCapacity::dataBits).sum();
  }

  /** With their bits end to end: where each channel's start, and then their total. */
  public static int[] firstBits(List<PhysicalCapacity> channels) {
    int[] starts = new int[channels.size() + 1];
    for (int p = 0; p < channels.size(); p++) {
      starts[p + 1] = starts[p] + channels.get(p).dataBits();
    }
    return starts;
  }
}
