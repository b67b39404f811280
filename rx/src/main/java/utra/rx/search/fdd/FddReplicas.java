package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import utra.core.fdd.SscAllocation;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.Replica;
import utra.rx.demod.fdd.Cpich;
import utra.rx.front.Window;

/** A cell's channels whose chips are known, as they arrived in a window. */
final class FddReplicas {
  private FddReplicas() {}

  /** Antenna 1's, in each slot of the fit. */
  static Replica ofPilot(Window residual, ChannelFit fit, Cpich pilot) {
    Replica replica = new Replica(residual, fit);
    IqBuffer chips = Buffers.STEP.iq(CHIPS_PER_SLOT);
    for (int i = 0; i < fit.chips().size(); i++) {
      long first = fit.chips().get(i) - CHIPS_PER_SLOT / 2;
      pilot.chips(0).repeatInto(first, chips);
      replica.add(chips, first, i);
    }
    return replica;
  }

  /** The fit has a snapshot for each of the slots. */
  static Replica ofSch(Window window, ChannelFit fit, int codeGroup, long[] slots) {
    IqBuffer[] sch = new IqBuffer[SLOTS_PER_FRAME];
    for (int slot = 0; slot < sch.length; slot++) {
      float[] codes = SscAllocation.bothCodes(codeGroup, slot);
      sch[slot] = Buffers.STEP.iq(codes.length);
      System.arraycopy(codes, 0, sch[slot].re, 0, codes.length);
    }
    Replica replica = new Replica(window, fit);
    for (int i = 0; i < slots.length; i++) {
      replica.add(sch[Math.floorMod(slots[i], SLOTS_PER_FRAME)], slots[i] * CHIPS_PER_SLOT, i);
    }
    return replica;
  }
}
