package utra.core.tdd384;

import java.util.List;
import utra.core.tdd.TddCell;

/**
 * Where a cell has its SCH (TS 25.221 5.3.4).
 *
 * @param slot k, which also holds the P-CCPCH
 * @param bits the three extra bits of the withdrawn Case 3
 */
public record SchSettings(int schCase, int slot, int bits) implements TddCell.Sync {
  public static final SchSettings USUAL = new SchSettings(1, 0, 0);

  /** Those of a cell of this option. */
  public static SchSettings of(TddCell cell) {
    return (SchSettings) cell.sync();
  }

  /** Slot k, and in Cases 2 and 3 slot k+8. */
  @Override
  public List<Integer> beaconSlots() {
    return schCase == 1 ? List.of(slot) : List.of(slot, slot + Tdd384.SECOND_SCH_SLOT_OFFSET);
  }

  @Override
  public boolean cycling() {
    return true;
  }
}
