package utra.rx.demod.tdd;

import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;

/** The midambles that a slot may hold: K shifts of one cell parameter's basic code. */
public record MidambleFamily(BurstGeometry geometry, int shifts, CellParameter parameter) {
  /** The longest channel that they tell apart. */
  public int windowChips() {
    return Math.min(geometry.windowChips(), geometry.basicMidambleChips() / shifts);
  }
}
