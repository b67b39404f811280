package utra.core.tdd128;

import java.util.List;
import utra.core.air.CodeTables;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.dsp.kernel.IqBuffer;

/**
 * The basic midamble codes of TS 25.221 Annex AA.1. The shifts are those of 5A.2.3, and are
 * unconfirmed except for K = 8.
 */
public final class BasicMidambles {
  /** P. */
  public static final int CHIPS = 128;

  private static final List<String> ROWS =
      CodeTables.rows(BasicMidambles.class, "basic-midambles.txt");

  private BasicMidambles() {}

  /** A new buffer with one period of the complex basic code, in chips of magnitude 1. */
  public static IqBuffer basicCode(CellParameter cell) {
    return ComplexCode.of(CodeTables.binaryCode(ROWS.get(cell.value())));
  }

  /** A new buffer with the 144 chips of m(shift), from 1, in a slot with K midambles. */
  public static IqBuffer midamble(CellParameter cell, int k, int shift) {
    return SubFrame.geometry(k).midamble(basicCode(cell), shift);
  }
}
