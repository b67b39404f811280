package utra.core.plan;

import java.util.Comparator;

/** What one TTI of a transport channel carries: so many transport blocks, all of one size. */
public record TransportFormat(int blocks, int blockBits) {
  /** The order of the TFIs: by block size, and then by the number of blocks. */
  static final Comparator<TransportFormat> TFI_ORDER =
      Comparator.comparingInt(TransportFormat::blockBits).thenComparingInt(TransportFormat::blocks);

  /** The bits of all its blocks, without their parity. */
  public int bits() {
    return blocks * blockBits;
  }

  /** As TS 34.108 writes it, such as 2x336. */
  @Override
  public String toString() {
    return blocks + "x" + blockBits;
  }
}
