package utra.core.fdd;

import static utra.core.fdd.Preambles.SIGNATURES;

import utra.core.coding.CodingChain;

/**
 * The AICH's processor (TS 25.211 5.3.3.7). A frame's data is AI, which is +1, -1 or 0, for each
 * signature of each access slot that reaches into the frame. Slot 7 lies in two frames.
 */
final class Aich implements ChannelProcessor {
  static final int SLOTS_IN_FRAME = 8;

  /** Of an access slot's 20 symbols, the last four are silent. */
  static final int SLOT_SYMBOLS = 20;

  private static final int FRAME_SYMBOLS = FddSlotFormat.PLAIN.frameBits() / 2;

  private final byte[][] signs = new byte[1][2 * FRAME_SYMBOLS];
  private final float[] sums = new float[2 * FRAME_SYMBOLS];

  /** The access slot, counted from SFN 0, in which a frame starts. */
  static long firstSlot(long frameCount) {
    return Math.floorDiv(frameCount * FRAME_SYMBOLS, SLOT_SYMBOLS);
  }

  @Override
  public byte[][] process(long frameCount, int tfci, byte[][] data) {
    int skipped = Math.floorMod(frameCount * FRAME_SYMBOLS, SLOT_SYMBOLS);
    for (int symbol = 0; symbol < FRAME_SYMBOLS; symbol++) {
      int slot = (skipped + symbol) / SLOT_SYMBOLS;
      int m = (skipped + symbol) % SLOT_SYMBOLS;
      int sum = 0;
      for (int s = 0; m < SIGNATURES && s < SIGNATURES; s++) {
        sum += data[0][slot * SIGNATURES + s] * Preambles.signature(s, m);
      }
      for (int bit = 2 * symbol; bit < 2 * symbol + 2; bit++) {
        sums[bit] = sum;
        signs[0][bit] = sum == 0 ? CodingChain.DTX : (byte) (sum < 0 ? 1 : 0);
      }
    }
    return signs;
  }

  @Override
  public void levels(byte[] fields, float[] out) {
    System.arraycopy(sums, 0, out, 0, sums.length);
  }
}
