package utra.rx.demod.tdd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.Pulse;
import utra.rx.channel.Snapshots;
import utra.rx.front.Window;

/** Takes a snapshot of the channel from the midamble of each beacon burst. */
final class BeaconSounder {

  private final BurstGeometry geometry;
  private final Function<CellParameter, IqBuffer> midambles;
  private final Map<CellParameter, MidambleEstimator> estimators = new HashMap<>();
  private final ChipSampler sampler = new ChipSampler();

  /** {@code midambles} gives m(1). */
  BeaconSounder(BurstGeometry geometry, Function<CellParameter, IqBuffer> midambles) {
    this.geometry = geometry;
    this.midambles = midambles;
  }

  /** The lead that centres the known paths among the delays that data does not disturb. */
  int leadChips(ChannelFit fit) {
    double lead = (cyclicPrefixChips() - fit.earliestChips() - fit.latestChips()) / 2;
    return (int) Math.max(0, Math.min(cyclicPrefixChips(), Math.round(lead)));
  }

  /** Paths up to {@code leadChips} early, and the rest of the cyclic prefix late, are exact. */
  Snapshots sound(Window window, CellClock clock, List<BeaconBurst> bursts, int leadChips) {
    int period = geometry.basicMidambleChips();
    Snapshots snapshots = new Snapshots(period, Pulse.in(window, clock), window.kernels());
    IqBuffer chips = Buffers.STEP.iq(period);
    IqBuffer taps = Buffers.STEP.iq(period);
    for (BeaconBurst burst : bursts) {
      MidambleEstimator estimator =
          estimators.computeIfAbsent(
              burst.parameter(),
              code -> MidambleEstimator.shared(geometry, midambles.apply(code), window.kernels()));
      long midamble = burst.startChip() + geometry.midambleStart();
      IqBuffer response = snapshots.add(midamble + geometry.midambleChips() / 2);
      for (int half = 0; half < 2; half++) {
        double first = midamble + cyclicPrefixChips() - leadChips + half / 2.0;
        sampler.sample(window, clock, first, period, chips);
        estimator.estimate(chips, 0, taps);
        for (int tap = 0; tap < period; tap++) {
          int at = 2 * ((tap - leadChips + period + period / 2) % period) + half;
          response.re[at] = taps.re[tap];
          response.im[at] = taps.im[tap];
        }
      }
    }
    return snapshots;
  }

  private int cyclicPrefixChips() {
    return geometry.midambleChips() - geometry.basicMidambleChips();
  }
}
