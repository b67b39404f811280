package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import utra.core.Mode;
import utra.core.fdd.DownlinkScrambling;
import utra.core.fdd.Fdd;
import utra.core.fdd.SscAllocation;
import utra.dsp.Decibels;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.BchLog;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.HeldCell;
import utra.rx.cell.Measurement;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ComplexGain;
import utra.rx.channel.Replica;
import utra.rx.channel.Snapshots;
import utra.rx.decode.fdd.FddBchReader;
import utra.rx.demod.fdd.Cpich;
import utra.rx.demod.fdd.CpichLoad;
import utra.rx.demod.fdd.CpichSounder;
import utra.rx.demod.fdd.DownlinkDemodulator;
import utra.rx.demod.fdd.DownlinkPaths;
import utra.rx.demod.fdd.DownlinkPaths.Need;
import utra.rx.front.Window;
import utra.rx.result.FoundCell;
import utra.rx.search.SearchSettings;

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
