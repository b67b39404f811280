package utra.core.tdd;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import utra.core.air.CodeTables;
import utra.dsp.kernel.IqBuffer;

/**
 * The 128 scrambling codes of TS 25.223 Annex A. A code starts again in each data field (6.3, 6.4).
 */
public final class ScramblingCodes {
  private static final List<String> ROWS =
      CodeTables.rows(ScramblingCodes.class, "scrambling-codes.txt");

  private static final AtomicReferenceArray<IqBuffer> CACHE =
      new AtomicReferenceArray<>(CellParameter.COUNT);

  private ScramblingCodes() {}

  /** 16 complex chips of magnitude 1. The buffer is shared, so callers only read it. */
  public static IqBuffer of(CellParameter cell) {
    if (CACHE.get(cell.value()) == null) {
      CACHE.set(cell.value(), ComplexCode.of(CodeTables.binaryCode(ROWS.get(cell.value()))));
    }
    return CACHE.get(cell.value());
  }
}
