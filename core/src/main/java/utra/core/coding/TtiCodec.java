package utra.core.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import utra.core.plan.TransportChannel.Coding;

/**
 * CRC attachment, concatenation, code block segmentation and channel coding (TS 25.212 and TS
 * 25.222, 4.2.1 to 4.2.3), and their inverse. For one thread.
 */
public final class TtiCodec {
  private final int crcBits;
  private final Crc crc;
  private final Coding coding;
  private final ChannelCodes codes;
  private byte[] codeBlocks = new byte[0];

  public TtiCodec(int crcBits, Coding coding, ChannelCodes codes) {
    this.crcBits = crcBits;
    this.coding = coding;
    this.codes = codes;
    crc = new Crc(crcBits);
  }

  /** {@code blocks} lie end to end. It allocates nothing once it has met its largest format. */
  public void encode(TtiSizes sizes, byte[] blocks, byte[] coded) {
    Segmentation segments = reserve(sizes);
    int blockBits = sizes.format().blockBits();
    Arrays.fill(codeBlocks, 0, segments.fillerBits(), (byte) 0);
    for (int block = 0; block < sizes.format().blocks(); block++) {
      int at = segments.fillerBits() + block * (blockBits + crcBits);
      System.arraycopy(blocks, block * blockBits, codeBlocks, at, blockBits);
      crc.attach(codeBlocks, at, blockBits);
    }
    int size = segments.codeBlockBits();
    for (int r = 0; r < segments.codeBlocks(); r++) {
      codes.encode(coding, codeBlocks, r * size, size, coded, r * sizes.codedBlockBits());
    }
  }

  /** Soft bits are positive for 0. A turbo block that has settled takes fewer iterations. */
  public List<DecodedBlock> decode(TtiSizes sizes, float[] soft, int turboIterations) {
    Segmentation segments = reserve(sizes);
    int size = segments.codeBlockBits();
    for (int r = 0; r < segments.codeBlocks(); r++) {
      int from = r * sizes.codedBlockBits();
      codes.decodeUntilSettled(coding, soft, from, size, codeBlocks, r * size, turboIterations);
    }
    int blockBits = sizes.format().blockBits();
    List<DecodedBlock> blocks = new ArrayList<>();
    for (int block = 0; block < sizes.format().blocks(); block++) {
      int at = segments.fillerBits() + block * (blockBits + crcBits);
      blocks.add(
          new DecodedBlock(
              Arrays.copyOfRange(codeBlocks, at, at + blockBits),
              crc.holds(codeBlocks, at, blockBits)));
    }
    return blocks;
  }

  private Segmentation reserve(TtiSizes sizes) {
    if (codeBlocks.length < sizes.segmentation().bits()) {
      codeBlocks = new byte[sizes.segmentation().bits()];
    }
    return sizes.segmentation();
  }
}
