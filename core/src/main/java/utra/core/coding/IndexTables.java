package utra.core.coding;

/**
 * A step that moves, drops or repeats bits is a table: for each bit of its output, the place in its
 * input. So steps are joined once, in any order, and a frame takes one pass.
 */
public final class IndexTables {
  private IndexTables() {}

  /** The table of one step and then another. */
  public static int[] chain(int[] first, int[] second) {
    int[] sources = new int[second.length];
    for (int i = 0; i < second.length; i++) {
      sources[i] = first[second[i]];
    }
    return sources;
  }

  /** Does the step. */
  public static void gather(int[] sources, byte[] in, byte[] out, int at) {
    for (int i = 0; i < sources.length; i++) {
      out[at + i] = in[sources[i]];
    }
  }

  /** Undoes the step: repeated bits add up, and dropped bits get nothing. */
  public static void scatterAdd(int[] sources, float[] soft, int from, float[] sums) {
    for (int i = 0; i < sources.length; i++) {
      sums[sources[i]] += soft[from + i];
    }
  }
}
