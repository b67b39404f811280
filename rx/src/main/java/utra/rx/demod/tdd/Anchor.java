package utra.rx.demod.tdd;

import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;

/** A midamble, and the slot that it is sent in, counted through the frame. */
public record Anchor(int slot, BurstGeometry geometry, boolean inverted, int midamble) {
  public static Anchor of(int slot, PlannedBurst burst) {
    return new Anchor(slot, burst.geometry(), burst.invertedMidamble(), burst.midamble());
  }

  public IqBuffer chips(CellLayout layout, CellParameter parameter) {
    return layout.rules().midambles().midamble(geometry, parameter, inverted, midamble);
  }
}
