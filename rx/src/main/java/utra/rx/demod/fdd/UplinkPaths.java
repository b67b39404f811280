package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.Optional;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChannelFitter;
import utra.rx.channel.Snapshots;
import utra.rx.front.Window;

/** Fits one UE's paths and clock to the pilots of a window. Chip 0 of a clock starts its frame. */
public final class UplinkPaths {

  private final CpichSounder sounder;
  private final ChannelFitter fitter;

  public UplinkPaths(UplinkPilot pilot, Kernels kernels) {
    sounder = new CpichSounder(pilot.chips(0, CHIPS_PER_FRAME), kernels);
    // What another short code leaves is much the same in every slot.
    fitter = CpichSounder.fitter(pilot.hasShortCode() ? 1 : SLOTS_PER_FRAME);
  }

  /** For a clock whose rate may be wrong by {@code maxDrift}. Empty if the UE is not there. */
  public Optional<ChannelFit> acquire(Window window, CellClock clock, double maxDrift) {
    return fitter.acquire(sound(window, clock), clock, maxDrift);
  }

  Optional<ChannelFit> update(Window window, CellClock clock) {
    return fitter.update(sound(window, clock), clock);
  }

  private Snapshots sound(Window window, CellClock clock) {
    return sounder.sound(window, clock, clock.periods(window, CHIPS_PER_SLOT).toArray());
  }
}
