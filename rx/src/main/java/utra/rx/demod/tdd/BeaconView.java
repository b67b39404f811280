package utra.rx.demod.tdd;

import java.util.List;
import java.util.function.IntPredicate;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.Replica;
import utra.rx.front.Window;

/** A beacon in one window. The fit has one snapshot for each burst. */
public record BeaconView(List<BeaconBurst> bursts, ChannelFit fit, BeaconSymbols symbols) {
  static BeaconView of(
      BeaconFormat format, Window window, ChannelFit fit, List<BeaconBurst> bursts) {
    return new BeaconView(bursts, fit, new BeaconSymbols(format, window, fit, bursts));
  }

  public Replica replica(Window window) {
    Replica replica = new Replica(window, fit);
    for (int i = 0; i < bursts.size(); i++) {
      replica.add(symbols.chips(i), bursts.get(i).startChip(), i);
    }
    return replica;
  }

  /**
   * All power after the RRC filter, over those chips of the chosen bursts that the window has. What
   * the input's edge cuts off counts as if it were like the rest.
   */
  public double totalPower(Window window, CellClock clock, IntPredicate chosen) {
    ChipSampler sampler = new ChipSampler();
    IqBuffer chips = Buffers.STEP.iq(symbols.burstChips());
    double energy = 0;
    long count = 0;
    for (int i = 0; i < bursts.size(); i++) {
      if (chosen.test(i) && fit.isOn(i)) {
        long start = bursts.get(i).startChip();
        long from = Math.max(start, Math.round(clock.chipAt((double) window.start())));
        long to = Math.min(start + chips.length(), (long) clock.chipAt((double) window.end()));
        int inside = (int) (to - from);
        sampler.sample(window, clock, (double) from, inside, chips);
        energy += sampler.meanPower(chips, inside) * inside;
        count += inside;
      }
    }
    return energy / Math.max(count, 1) / window.passband(clock.offsetHz()).keptShare();
  }
}
