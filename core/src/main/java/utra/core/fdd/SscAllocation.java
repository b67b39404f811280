package utra.core.fdd;

import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import utra.core.air.CodeTables;
import utra.core.code.SyncCodes;
import utra.dsp.kernel.Kernels;

/** Which secondary synchronisation code each code group sends in each slot (TS 25.213 Table 4). */
public final class SscAllocation {
  public static final int CODE_GROUPS = 64;

  private static final int[][] CODES = read();

  private static final List<float[]> WITH_PSC =
      IntStream.range(0, SyncCodes.SSC_COUNT).mapToObj(SscAllocation::withPsc).toList();

  private SscAllocation() {}

  /** From 0 to 15: one less than the table's SSC number. */
  public static int code(int group, int slot) {
    return CODES[group][slot];
  }

  /** The PSC plus a slot's SSC, without the factor 1+j. It is shared, so callers only read it. */
  public static float[] bothCodes(int group, int slot) {
    return WITH_PSC.get(code(group, slot));
  }

  private static float[] withPsc(int code) {
    float[] sum = SyncCodes.ssc(code);
    Kernels.scalar().addScaled(SyncCodes.psc(), 0, 1, sum, 0, sum.length);
    return sum;
  }

  private static int[][] read() {
    List<String> rows = CodeTables.rows(SscAllocation.class, "ssc-allocation.txt");
    int[][] codes = new int[CODE_GROUPS][Fdd.SLOTS_PER_FRAME];
    for (int group = 0; group < CODE_GROUPS; group++) {
      StringTokenizer numbers = new StringTokenizer(rows.get(group));
      for (int slot = 0; slot < Fdd.SLOTS_PER_FRAME; slot++) {
        codes[group][slot] = Integer.parseInt(numbers.nextToken()) - 1;
      }
    }
    return codes;
  }
}
