package utra.core.coding;

import utra.core.plan.TransportFormat;

/** Where an encoder gets its transport blocks. */
public interface BlockSupply {
  /** Writes the blocks of one TTI, end to end. */
  void blocks(int transportChannel, long ttiFirstFrame, TransportFormat format, byte[] out);
}
