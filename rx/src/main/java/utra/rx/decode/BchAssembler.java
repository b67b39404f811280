package utra.rx.decode;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import utra.core.coding.CctrchDecoder;
import utra.core.coding.ChannelCodes;
import utra.core.coding.CodingChain;
import utra.core.coding.DecodedBlock;
import utra.core.coding.DecodedTti;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;

/** Joins consecutive frames of a P-CCPCH into BCH blocks, and hands on those whose CRC is good. */
public final class BchAssembler {
  private final CctrchDecoder decoder;
  private float[][] earlier = new float[0][];
  private long earlierFrame = Long.MIN_VALUE;
  private long framesDecoded;

  public BchAssembler(CodingChain coding) {
    // A few short blocks are done before vector code would be compiled.
    decoder = coding.decoder(new ChannelCodes(Kernels.scalar()), 1);
  }

  /**
   * Takes the soft bits of each physical channel in one frame, and keeps them until the next.
   *
   * @param firstFrameOdd the SFN parity of frame 0. A block starts at an even SFN; while that is
   *     not known, one is tried at every frame.
   */
  public void add(
      long frame, float[][] soft, Optional<Boolean> firstFrameOdd, Consumer<BchLog.Block> good) {
    long start = frame - 1;
    if (earlierFrame == start && firstFrameOdd.map(odd -> odd == ((start & 1) != 0)).orElse(true)) {
      for (float[][] half : List.of(earlier, soft)) {
        decoder.frame(framesDecoded++, 0, 1, half, tti -> keep(tti, start, good));
      }
    }
    earlier = soft;
    earlierFrame = frame;
  }

  /** The CRC of zeros is zero, so silence and constant symbols pass it. */
  private static boolean allZero(byte[] bits) {
    return IntStream.range(0, bits.length).allMatch(i -> bits[i] == 0);
  }

  private static void keep(DecodedTti tti, long frame, Consumer<BchLog.Block> good) {
    for (DecodedBlock block : tti.blocks()) {
      if (block.crcOk() && !allZero(block.bits())) {
        good.accept(new BchLog.Block(frame, block.bits().clone()));
      }
    }
  }
}
