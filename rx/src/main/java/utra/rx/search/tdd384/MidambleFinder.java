package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.List;
import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;

/** Finds a lead's slot start and carrier: tries its midamble at every symbol near its start. */
final class MidambleFinder {
  private static final int SYMBOL_CHIPS = ChipCovariance.CODE_CHIPS;

  /** A lead's start is on a grid of 1280 chips, and noise may pick the second nearest. */
  private static final int REACH_CHIPS = 72 * SYMBOL_CHIPS;

  /** Far beyond the band, so that a cell in the next one is not taken at a side lobe. */
  private static final double CARRIER_DOUBT_HZ = Window.CHIP_RATE_HZ / SYMBOL_CHIPS / 2;

  /** Only a sieve, for each of some 5000 starts and carriers. */
  private static final double FALSE_ALARM = 1e-7;

  private final ChipSampler sampler;
  private final CarrierSearch search;
  private final IqBuffer chips = new IqBuffer(BURST_TYPE_1.midambleChips());

  MidambleFinder(Kernels kernels) {
    sampler = new ChipSampler(kernels);
    search = new CarrierSearch(SYMBOL_CHIPS, chips.length() / SYMBOL_CHIPS, kernels);
  }

  Optional<MidambleTrial.Match> find(Window window, ScramblingScan.Lead lead) {
    List<BeaconBurst> bursts = Tdd384Beacon.bursts(window, lead.clock(), 0, lead.inFrameZero());
    IqBuffer[] stretches = new IqBuffer[bursts.size()];
    double[] powers = new double[bursts.size()];
    for (int i = 0; i < stretches.length; i++) {
      stretches[i] = new IqBuffer(2 * REACH_CHIPS + chips.length());
      long first = bursts.get(i).startChip() + BURST_TYPE_1.midambleStart() - REACH_CHIPS;
      sampler.sample(window, lead.clock(), (double) first, stretches[i].length(), stretches[i]);
      powers[i] = sampler.meanPower(stretches[i], stretches[i].length());
    }
    Optional<MidambleTrial.Match> best = Optional.empty();
    double bestScore = FalseAlarm.threshold(bursts.size(), FALSE_ALARM);
    for (int start = 0; start <= 2 * REACH_CHIPS; start += SYMBOL_CHIPS) {
      search.reset();
      for (int i = 0; i < stretches.length; i++) {
        stretches[i].copyTo(start, chips, 0, chips.length());
        search.add(chips, powers[i], Tdd384Beacon.midamble(bursts.get(i).parameter()));
      }
      CarrierSearch.Peak peak = search.peak(CARRIER_DOUBT_HZ);
      if (peak.score() > bestScore) {
        bestScore = peak.score();
        CellClock clock = lead.clock().delayed(start - REACH_CHIPS).retuned(peak.offsetHz());
        best = Optional.of(new MidambleTrial.Match(lead.inFrameZero(), clock));
      }
    }
    return best;
  }
}
