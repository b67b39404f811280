package utra.core.coding;

import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.TransportFormat;

/**
 * The sizes of a TTI of one format, from its blocks to its coded bits.
 *
 * @param codedBlockBits one code block after coding
 */
public record TtiSizes(TransportFormat format, Segmentation segmentation, int codedBlockBits) {
  public static TtiSizes of(TransportFormat format, int crcBits, Coding coding) {
    int bits = format.blocks() * (format.blockBits() + crcBits);
    Segmentation segments = Segmentation.of(coding, bits);
    return new TtiSizes(
        format, segments, bits == 0 ? 0 : ChannelCodes.codedBits(coding, segments.codeBlockBits()));
  }

  public int codedBits() {
    return segmentation.codeBlocks() * codedBlockBits;
  }
}
