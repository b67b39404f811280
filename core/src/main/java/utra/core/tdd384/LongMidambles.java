package utra.core.tdd384;

import static utra.core.air.Checks.requireInRange;
import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import utra.core.air.CodeTables;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.dsp.kernel.IqBuffer;

/** The midambles of burst types 1 and 3, from the basic codes of TS 25.221 Annex A.1. */
public final class LongMidambles {
  private static final List<String> ROWS =
      CodeTables.rows(LongMidambles.class, "long-midambles.txt");
  private static final AtomicReferenceArray<IqBuffer> CACHE =
      new AtomicReferenceArray<>(CellParameter.COUNT * BURST_TYPE_1.shifts());

  private LongMidambles() {}

  /** A new buffer with one period of the complex basic code: 456 chips of magnitude 1. */
  public static IqBuffer basicCode(CellParameter cell) {
    return ComplexCode.of(CodeTables.binaryCode(ROWS.get(cell.value())));
  }

  /** The 512 chips of m(k), for k = 1 to 16. The buffer is shared, so callers only read it. */
  public static IqBuffer midamble(CellParameter cell, int k) {
    requireInRange("midamble shift", k, 1, BURST_TYPE_1.shifts());
    int index = cell.value() * BURST_TYPE_1.shifts() + k - 1;
    if (CACHE.get(index) == null) {
      CACHE.compareAndSet(index, null, BURST_TYPE_1.midamble(basicCode(cell), k));
    }
    return CACHE.get(index);
  }
}
