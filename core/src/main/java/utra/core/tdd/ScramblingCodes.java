package utra.core.tdd;

import java.util.List;
import utra.core.air.CodeTables;
import utra.dsp.kernel.IqBuffer;

/**
 * The 128 scrambling codes of TS 25.223 Annex A. A code starts again in each data field (6.3, 6.4).
 */
public final class ScramblingCodes {
  private static final List<String> ROWS =
      CodeTables.rows(ScramblingCodes.class, "scrambling-codes.txt");

  private ScramblingCodes() {}

  /** A new buffer of 16 complex chips of magnitude 1. */
  public static IqBuffer of(CellParameter cell) {
    return ComplexCode.of(CodeTables.binaryCode(ROWS.get(cell.value())));
  }
}
