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
}
