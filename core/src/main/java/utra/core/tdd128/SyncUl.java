package utra.core.tdd128;

import java.util.Optional;
import java.util.Random;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.air.CodeTables;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.dsp.kernel.IqBuffer;

/**
 * The SYNC-UL codes, eight for each code group. TS 25.223 Annex AA.2 is not shipped, so these are
 * stand-ins until the user imports it.
 */
public final class SyncUl {
  public static final int CHIPS = 128;
  public static final int PER_CODE_GROUP = 8;

  /** They are no midambles, so their loss in channel estimation has no limit. */
  static final CodeBook.Missing TABLE =
      new CodeBook.Missing(
          "tdd128-sync-ul",
          "SYNC-UL codes",
          PER_CODE_GROUP * CellParameter.CODE_GROUPS,
          CHIPS,
          Double.POSITIVE_INFINITY);

  private static final int CANDIDATES = 100;

  private SyncUl() {}

  /** A new buffer with code 0 to 255. That chip i is turned by j^i is unconfirmed. */
  public static IqBuffer code(int id, ImportedTables tables) {
    return ComplexCode.of(
        tables
            .rows(TABLE.id())
            .map(rows -> CodeTables.binaryCode(rows.get(id)))
            .orElseGet(() -> standIn(id)));
  }

  /** What every use must say; empty once the real table is imported. */
  public static Optional<String> standInWarning(ImportedTables tables) {
    return tables.rows(TABLE.id()).isPresent()
        ? Optional.empty()
        : Optional.of(
            "the SYNC-UL codes are stand-ins, not the 3GPP codes; paste TS 25.223 Annex AA.2 into a file, and run 'utra codes import FILE --mode tdd128'");
  }

  /** Of some random codes, the one whose timing is the clearest. Every JVM gives the same. */
  private static float[] standIn(int id) {
    Random random = new Random(0x9E3779B97F4A7C15L * (id + 1));
    float[] best = new float[CHIPS];
    float least = CHIPS;
    for (int candidate = 0; candidate < CANDIDATES; candidate++) {
      float[] code = new float[CHIPS];
      for (int i = 0; i < CHIPS; i++) {
        code[i] = random.nextBoolean() ? 1 : -1;
      }
      float sidelobe = highestSidelobe(code);
      if (sidelobe < least) {
        least = sidelobe;
        best = code;
      }
    }
    return best;
  }

  /** Of the aperiodic autocorrelation. */
  static float highestSidelobe(float[] code) {
    float highest = 0;
    for (int lag = 1; lag < code.length; lag++) {
      float sum = 0;
      for (int i = lag; i < code.length; i++) {
        sum += code[i] * code[i - lag];
      }
      highest = Math.max(highest, Math.abs(sum));
    }
    return highest;
  }
}
