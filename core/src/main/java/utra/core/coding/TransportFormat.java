package utra.core.coding;

import utra.core.plan.TransportChannel;

/**
 * The sizes of a TTI with so many transport blocks.
 *
 * @param payloadBits the blocks with their parity
 * @param codedBlockBits one code block after coding
 * @param frameBits N, one frame's bits before rate matching
 */
record TransportFormat(
    int blocks, int payloadBits, Segmentation segmentation, int codedBlockBits, int frameBits) {
  static TransportFormat of(TransportChannel channel, int blocks) {
    int payloadBits = blocks * (channel.blockBits() + channel.crcBits());
    Segmentation segments = Segmentation.of(channel.coding(), payloadBits);
    int coded =
        payloadBits == 0 ? 0 : ChannelCodes.codedBits(channel.coding(), segments.codeBlockBits());
    int frameBits = Equalisation.frameBits(segments.codeBlocks() * coded, channel.ttiFrames());
    return new TransportFormat(blocks, payloadBits, segments, coded, frameBits);
  }

  int codedBits() {
    return segmentation.codeBlocks() * codedBlockBits;
  }
}
