package utra.core.tdd384;

import java.util.List;
import java.util.Optional;
import utra.core.ImportedTables;
import utra.core.air.CodeBook;
import utra.core.air.CodeTables;
import utra.core.tdd.CellParameter;
import utra.core.tdd.ComplexCode;
import utra.dsp.kernel.IqBuffer;

/**
 * The basic midamble codes of burst type 2. TS 25.221 Annex A.2 is not shipped, so these are
 * stand-ins until the user imports it. They come from a seeded search for a low channel-estimation
 * loss.
 */
public final class ShortMidambles {
  /**
   * Its limit lies well above the long codes' worst loss of 0.68 dB, and far under a random code's.
   */
  static final CodeBook.Missing TABLE =
      new CodeBook.Missing(
          "tdd384-short-midambles", "short midambles", CellParameter.COUNT, 192, 1.5);

  private static final List<String> STAND_INS =
      CodeTables.rows(ShortMidambles.class, "short-midamble-stand-ins.txt");

  private ShortMidambles() {}

  /** A new buffer with one period of the complex basic code: 192 chips of magnitude 1. */
  public static IqBuffer basicCode(CellParameter cell, ImportedTables tables) {
    return ComplexCode.of(CodeTables.binaryCode(rows(tables).get(cell.value())));
  }

  /** What every use must say; empty once the real table is imported. */
  public static Optional<String> standInWarning(ImportedTables tables) {
    return tables.rows(TABLE.id()).isPresent()
        ? Optional.empty()
        : Optional.of(
            "the midambles of burst type 2 are stand-ins, not the 3GPP codes; paste TS 25.221"
                + " Annex A.2 into a file, and run 'utra codes import FILE'");
  }

  static List<String> rows(ImportedTables tables) {
    return tables.rows(TABLE.id()).orElse(STAND_INS);
  }
}
