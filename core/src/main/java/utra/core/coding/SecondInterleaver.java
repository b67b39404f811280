package utra.core.coding;

/**
 * The second interleaver (TS 25.222 4.2.11). A second-hand source confirms that TDD has the columns
 * of FDD.
 */
public final class SecondInterleaver {
  private static final int[] COLUMNS = {
    0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21, 6, 16, 26, 4, 14, 24, 19, 9, 29, 12, 2,
    7, 22, 27, 17
  };

  private SecondInterleaver() {}

  /** For each bit of the output, its place in the input. */
  public static int[] sources(int bits) {
    int[] sources = new int[bits];
    int count = 0;
    for (int column : COLUMNS) {
      for (int place = column; place < bits; place += COLUMNS.length) {
        sources[count++] = place;
      }
    }
    return sources;
  }
}
