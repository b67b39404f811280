package utra.rx.demod.tdd;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import utra.core.tdd.BurstGeometry;
import utra.rx.cell.Load;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.Snapshots;
import utra.rx.front.Window;

/**
 * Measures a TDD cell's load in its beacon's slot; the others may be a UE's. A slot's midambles
 * have as much power as its codes, and each shows the strongest path one window from the next.
 */
public final class MidambleLoad {
  /** Other cells' midambles come back every two frames, so more bursts do not average them out. */
  private static final int MOST_TERMS = 2;

  private MidambleLoad() {}

  public static OptionalDouble of(
      Window window, BeaconFormat format, BeaconView view, IntPredicate chosen) {
    ChannelFit fit = view.fit();
    BurstGeometry geometry = format.geometry();
    List<BeaconBurst> bursts =
        IntStream.range(0, view.bursts().size())
            .filter(chosen.and(fit::isOn))
            .mapToObj(view.bursts()::get)
            .toList();
    if (bursts.isEmpty()) {
      return OptionalDouble.empty();
    }
    BeaconSounder sounder = new BeaconSounder(geometry, format::midamble);
    Snapshots snapshots = sounder.sound(window, fit.clock(), bursts, sounder.leadChips(fit));
    int shifts = geometry.mainShifts();
    double noise = fit.noisePower();
    double total = 0;
    for (int shift = -shifts / 2; shift < shifts / 2; shift++) {
      total += snapshots.meanPowerAt(shift * geometry.windowChips()) - noise;
    }
    double variance = noise * (shifts * noise + 2 * total) / Math.min(MOST_TERMS, bursts.size());
    return Load.of(total, Math.sqrt(variance), snapshots.meanPowerAt(0) - noise);
  }
}
