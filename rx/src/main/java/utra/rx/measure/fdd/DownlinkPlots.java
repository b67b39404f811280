package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Arrays;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.FittedPath;
import utra.rx.demod.fdd.Descrambler;
import utra.rx.demod.fdd.EqualisedChips;
import utra.rx.measure.modulation.ModulationPlots;
import utra.rx.result.Plot;

/** The plots of a downlink that need no ideal signal. They are of its first window. */
public final class DownlinkPlots {
  private DownlinkPlots() {}

  /** Each slot of the frame, averaged over the frames. Noise is left in, as the floor. */
  public static Plot codePower(EqualisedChips chips, Descrambler descrambler, long[] slots) {
    double[][] powers = new double[SLOTS_PER_FRAME][CodeSymbols.LEAF_SF];
    CodeSymbols symbols = new CodeSymbols(descrambler);
    IqBuffer received = new IqBuffer(CHIPS_PER_SLOT);
    for (long slot : slots) {
      chips.copySlot(slot, received);
      symbols.despread(received, slot);
      double[] row = powers[Math.floorMod(slot, SLOTS_PER_FRAME)];
      for (int code = 0; code < row.length; code++) {
        row[code] += symbols.power(CodeSymbols.LEAF_SF, code);
      }
    }
    for (double[] row : powers) {
      double pilot = row[0];
      Arrays.setAll(row, code -> row[code] > 0 ? Decibels.ofPower(row[code] / pilot) : Double.NaN);
    }
    return ModulationPlots.codePower(powers, 0, "the P-CPICH");
  }

  public static Plot impulseResponse(ChannelFit fit) {
    return ModulationPlots.impulseResponse(
        fit.paths().stream().mapToDouble(FittedPath::delayChips).toArray(),
        fit.paths().stream().mapToDouble(FittedPath::meanPower).toArray());
  }
}
