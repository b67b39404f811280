package utra.core.hsdpa;

import static utra.core.hsdpa.HsDschEncoder.CRC;
import static utra.core.hsdpa.HsDschEncoder.SCRAMBLER;

import java.util.Arrays;
import utra.core.coding.ChannelCodes;
import utra.core.coding.DecodedBlock;
import utra.core.coding.Segmentation;
import utra.core.plan.TransportChannel.Coding;

/**
 * Undoes {@link HsDschEncoder}. A soft buffer is a plain array with a sum for each of {@link
 * HsDschFormat#codedBits}, positive for 0, so any transmissions of a block combine. For one thread.
 */
public final class HsDschDecoder {
  /** Enough for a block that is a decibel or so above its threshold. */
  public static final int QUICK_ITERATIONS = 2;

  private final ChannelCodes codes;
  private final HsDschMapping.Cache mappings = new HsDschMapping.Cache();
  private byte[] codeBlocks = new byte[0];

  public HsDschDecoder(ChannelCodes codes) {
    this.codes = codes;
  }

  /** Adds one transmission, whose {@link HsDschFormat#sentBits} soft bits lie code after code. */
  public void combine(HsDschFormat format, int xrv, float[] soft, float[] buffer) {
    HsDschMapping mapping = mappings.of(format, xrv);
    int[] sources = mapping.sent();
    byte[] inverted = mapping.inverted();
    for (int i = 0; i < sources.length; i++) {
      buffer[sources[i]] += (1 - 2 * inverted[i]) * soft[i];
    }
  }

  /** It stops once the CRC holds: with the systematic bits alone, or after a few iterations. */
  public DecodedBlock decode(int blockBits, float[] buffer, int mostIterations) {
    DecodedBlock block = attempt(blockBits, buffer, 0);
    if (!block.crcOk() && mostIterations > QUICK_ITERATIONS) {
      block = attempt(blockBits, buffer, QUICK_ITERATIONS);
    }
    return block.crcOk() ? block : attempt(blockBits, buffer, mostIterations);
  }

  private DecodedBlock attempt(int blockBits, float[] buffer, int iterations) {
    Segmentation segments = HsDschFormat.segmentation(blockBits);
    if (codeBlocks.length < segments.bits()) {
      codeBlocks = new byte[segments.bits()];
    }
    int size = segments.codeBlockBits();
    int codedSize = ChannelCodes.codedBits(Coding.TURBO, size);
    for (int r = 0; r < segments.codeBlocks(); r++) {
      if (iterations > 0) {
        codes.decodeUntilSettled(
            Coding.TURBO, buffer, r * codedSize, size, codeBlocks, r * size, iterations);
      } else {
        decideSystematic(buffer, r * codedSize, size, r * size);
      }
    }
    int bits = blockBits + HsDschFormat.CRC_BITS;
    System.arraycopy(codeBlocks, segments.fillerBits(), codeBlocks, 0, bits);
    SCRAMBLER.scramble(codeBlocks, bits);
    return new DecodedBlock(
        Arrays.copyOf(codeBlocks, blockBits), CRC.holds(codeBlocks, 0, blockBits));
  }

  private void decideSystematic(float[] buffer, int from, int count, int at) {
    for (int i = 0; i < count; i++) {
      codeBlocks[at + i] = (byte) (Float.floatToRawIntBits(buffer[from + 3 * i]) >>> 31);
    }
  }
}
