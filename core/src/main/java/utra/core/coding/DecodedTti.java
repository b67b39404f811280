package utra.core.coding;

import java.util.List;
import utra.core.plan.TransportFormat;

/**
 * One TTI of a transport channel, as received.
 *
 * @param transportChannel its index in the CCTrCH
 * @param tfci that of its first frame with this format. It is -1 if every frame was erased; the
 *     format is then the channel's first, and no block passes
 * @param blocks as many as the format has, which may be none
 */
public record DecodedTti(
    int transportChannel,
    long firstFrame,
    int tfci,
    TransportFormat format,
    List<DecodedBlock> blocks) {
  /** True too for no blocks, and on a channel with no CRC. */
  public boolean crcOk() {
    return blocks.stream().allMatch(DecodedBlock::crcOk);
  }
}
