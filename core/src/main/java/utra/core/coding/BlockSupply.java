package utra.core.coding;

/** Where an encoder gets its transport blocks. */
public interface BlockSupply {
  /** Writes the bits of one block of a TTI, from {@code at} on. */
  void block(int transportChannel, long ttiFirstFrame, int block, byte[] out, int at);
}
