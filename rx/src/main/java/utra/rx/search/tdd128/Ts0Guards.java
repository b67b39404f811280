package utra.rx.search.tdd128;

import utra.core.tdd128.SubFrame;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconView;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;

/**
 * The silences around TS0 (TS 25.221 5A.1). Another shift of the midamble puts the slot's data in
 * one of its two guards, and a traffic slot has the next slot where the main guard would be.
 */
final class Ts0Guards {
  private static final int BURST_CHIPS = Ts0Beacon.BURST.activeChips();
  private static final int GUARD_CHIPS = SubFrame.CHIPS_PER_SLOT - BURST_CHIPS;
  private static final int MAIN_GUARD_CHIPS = 96;

  /** The main lobe of the pulse next to a silence. */
  private static final int PULSE_CHIPS = 1;

  /** That noise makes one silence seem filled. */
  private static final double SIGMAS = FalseAlarm.sigmas(1e-4);

  private final Window window;
  private final BeaconView view;
  private final ChipSampler sampler = new ChipSampler();

  private record Power(double mean, int chips) {}

  Ts0Guards(Window window, BeaconView view) {
    this.window = window;
    this.view = view;
  }

  /** Whether none is surely nearer to the burst's power than to the noise under its midamble. */
  boolean areSilent() {
    double noise = view.fit().noisePower() * Ts0Beacon.BURST.basicMidambleChips();
    double most = (power(0, BURST_CHIPS).mean() + noise) / 2;
    return isUnder(most, -GUARD_CHIPS, 0)
        && isUnder(most, BURST_CHIPS, SubFrame.CHIPS_PER_SLOT)
        && isUnder(
            most, SubFrame.SYNC_UL_START_CHIP - MAIN_GUARD_CHIPS, SubFrame.SYNC_UL_START_CHIP);
  }

  /** Judges those chips that no path reaches from outside; echoes may leave none. */
  private boolean isUnder(double most, int from, int to) {
    ChannelFit fit = view.fit();
    Power power =
        power(
            from + (int) Math.ceil(fit.latestChips()) + PULSE_CHIPS,
            to + (int) Math.floor(fit.earliestChips()) - PULSE_CHIPS);
    return power.chips() == 0 || power.mean() <= most * (1 + SIGMAS / Math.sqrt(power.chips()));
  }

  /** Over these chips of each burst, as far as the window has them. */
  private Power power(int from, int to) {
    CellClock clock = view.fit().clock();
    long first = (long) Math.ceil(clock.chipAt((double) window.start()));
    long end = (long) Math.floor(clock.chipAt((double) window.end()));
    double energy = 0;
    int chips = 0;
    for (int i = 0; i < view.bursts().size(); i++) {
      long burst = view.bursts().get(i).startChip();
      long start = Math.max(first, burst + from);
      int count = (int) (Math.min(end, burst + to) - start);
      if (count > 0 && view.fit().isOn(i)) {
        energy +=
            count * sampler.meanPower(sampler.sample(window, clock, (double) start, count), count);
        chips += count;
      }
    }
    return new Power(energy / Math.max(chips, 1), chips);
  }
}
