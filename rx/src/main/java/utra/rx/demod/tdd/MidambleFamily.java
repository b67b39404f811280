package utra.rx.demod.tdd;

import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;

/** The midambles that a slot may hold: K shifts of one cell parameter's basic code. */
public record MidambleFamily(BurstGeometry geometry, int shifts, CellParameter parameter) {
  /** Those that a description gives a time slot in a frame. */
  public static MidambleFamily of(CellLayout layout, int slot, long frameCount) {
    return new MidambleFamily(
        layout.geometry(slot), layout.midambles(slot), layout.parameterInFrame(frameCount));
  }

  /** The longest channel that they tell apart. */
  public int windowChips() {
    return Math.min(geometry.windowChips(), geometry.basicMidambleChips() / shifts);
  }
}
