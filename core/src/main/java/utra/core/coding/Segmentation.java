package utra.core.coding;

import utra.core.plan.TransportChannel.Coding;

/**
 * Code block segmentation (TS 25.212 and TS 25.222, 4.2.2.2).
 *
 * @param fillerBits the zeros at the front of the first code block
 */
public record Segmentation(int codeBlocks, int codeBlockBits, int fillerBits) {
  private static final int LARGEST_CONVOLUTIONAL_BITS = 504;
  private static final int LARGEST_TURBO_BITS = 5114;
  private static final int SMALLEST_TURBO_BITS = 40;

  /** For the concatenated transport blocks of a TTI, with their parity. */
  public static Segmentation of(Coding coding, int bits) {
    if (bits == 0) {
      return new Segmentation(0, 0, 0);
    }
    int largest =
        switch (coding) {
          case NONE -> bits;
          case CONVOLUTIONAL_HALF, CONVOLUTIONAL_THIRD -> LARGEST_CONVOLUTIONAL_BITS;
          case TURBO -> LARGEST_TURBO_BITS;
        };
    int blocks = (bits + largest - 1) / largest;
    int size =
        Math.max((bits + blocks - 1) / blocks, coding == Coding.TURBO ? SMALLEST_TURBO_BITS : 1);
    return new Segmentation(blocks, size, blocks * size - bits);
  }

  /** The bits of all code blocks, the filler included. */
  public int bits() {
    return codeBlocks * codeBlockBits;
  }
}
