package utra.core.coding;

/**
 * The first interleaver (TS 25.212 and TS 25.222 4.2.5). It has a column for each frame of the TTI,
 * so radio frame segmentation (4.2.6) gives each frame one column.
 */
public final class FirstInterleaver {
  private FirstInterleaver() {}

  /** P1(n), the column that frame n of the TTI sends: n with its bits reversed. */
  public static int column(int ttiFrames, int frame) {
    return (Integer.reverse(frame) >>> 29) * ttiFrames / 8;
  }

  /** For each bit of one frame, its place in the TTI's coded bits. */
  public static int[] sources(int frameBits, int ttiFrames, int frame) {
    int column = column(ttiFrames, frame);
    int[] sources = new int[frameBits];
    for (int row = 0; row < frameBits; row++) {
      sources[row] = row * ttiFrames + column;
    }
    return sources;
  }
}
