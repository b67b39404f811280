package utra.io.cell;

/** A transport format: so many blocks of one size in a TTI. It is immutable. */
public final class BlockFormat {
  private final int blocks;
  private final int blockBits;

  private BlockFormat(int blocks, int blockBits) {
    this.blocks = blocks;
    this.blockBits = blockBits;
  }

  public static BlockFormat of(int blocks, int blockBits) {
    return new BlockFormat(blocks, blockBits);
  }

  /** As a cell file writes it: "2x336". */
  @Override
  public String toString() {
    return blocks + "x" + blockBits;
  }
}
