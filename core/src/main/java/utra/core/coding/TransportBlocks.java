package utra.core.coding;

import java.nio.ByteBuffer;
import java.util.List;
import utra.core.UtraException;
import utra.core.plan.TransportFormat;

/** The blocks of one TTI, as a caller gives them. */
public final class TransportBlocks {
  private TransportBlocks() {}

  /** Refuses blocks that are no format. {@code tti} is a noun phrase for the message. */
  public static TransportFormat formatOf(List<byte[]> blocks, String tti) {
    int bits = blocks.isEmpty() ? 0 : blocks.get(0).length;
    for (byte[] block : blocks) {
      if (block.length != bits) {
        throw UtraException.badInput(
            tti + " has blocks of " + bits + " and of " + block.length + " bits",
            "give all blocks of a TTI one size");
      }
      for (byte bit : block) {
        if (bit != 0 && bit != 1) {
          throw UtraException.badInput(
              tti + " has a block with the value " + bit, "give a byte of 0 or 1 for each bit");
        }
      }
    }
    return new TransportFormat(blocks.size(), bits);
  }

  /** End to end. */
  public static byte[] joined(List<byte[]> blocks) {
    ByteBuffer all = ByteBuffer.allocate(blocks.stream().mapToInt(block -> block.length).sum());
    blocks.forEach(all::put);
    return all.array();
  }
}
