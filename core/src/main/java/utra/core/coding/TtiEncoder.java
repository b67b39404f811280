package utra.core.coding;

import java.util.stream.IntStream;
import utra.core.plan.TransportChannel;

/** A TTI's steps from CRC to equalisation (TS 25.222 4.2.1 to 4.2.4). It keeps the latest TTI. */
final class TtiEncoder {
  private final int index;
  private final FormatSet formats;
  private final BlockSupply supply;
  private final TtiCodec codec;
  private final byte[] blocks;
  private final byte[] coded;
  private long heldFirstFrame;
  private int heldTfi = -1;

  TtiEncoder(int index, FormatSet formats, BlockSupply supply, ChannelCodes codes) {
    this.index = index;
    this.formats = formats;
    this.supply = supply;
    TransportChannel channel = formats.channel();
    codec = new TtiCodec(channel.crcBits(), channel.coding(), codes);
    blocks =
        new byte
            [IntStream.range(0, formats.size())
                .map(tfi -> formats.sizes(tfi).format().bits())
                .max()
                .orElseThrow()];
    coded = new byte[formats.dtxPlace() + 1];
    coded[formats.dtxPlace()] = CodingChain.DTX;
  }

  /** The coded bits of the TTI that holds a frame, valid until the next call. */
  byte[] codedBits(long frameCount, int tfi) {
    long firstFrame = frameCount - formats.frameInTti(frameCount);
    if (firstFrame != heldFirstFrame || tfi != heldTfi) {
      TtiSizes sizes = formats.sizes(tfi);
      supply.blocks(index, firstFrame, sizes.format(), blocks);
      codec.encode(sizes, blocks, coded);
      Equalisation.pad(coded, sizes.codedBits(), formats.channel().ttiFrames());
      heldFirstFrame = firstFrame;
      heldTfi = tfi;
    }
    return coded;
  }
}
