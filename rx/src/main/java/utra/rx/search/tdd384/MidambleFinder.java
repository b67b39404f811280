package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.tdd384.LongMidambles;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;
import utra.rx.search.tdd.MidambleTrial;

/**
 * Finds a candidate's slot start and carrier: tries its midamble at every symbol near its start.
 */
final class MidambleFinder {
  private static final int SYMBOL_CHIPS = ChipCovariance.CODE_CHIPS;

  /** A candidate's start is on a grid of 1280 chips, and noise may pick the second nearest. */
  private static final int REACH_CHIPS = 72 * SYMBOL_CHIPS;

  /** Far beyond the filtered window, so that a cell in the next one is not taken at a side lobe. */
  private static final double CARRIER_DOUBT_HZ = Tdd384.CHIP_RATE_HZ / SYMBOL_CHIPS / 2;

  /** Only a prefilter, for each of some 5000 starts and carriers. */
  private static final double FALSE_ALARM = 1e-7;

  private final ChipSampler sampler = new ChipSampler();
  private final CarrierSearch search;
  private final IqBuffer chips = new IqBuffer(BURST_TYPE_1.midambleChips());
  private final MidambleStarts starts =
      new MidambleStarts(2 * REACH_CHIPS / SYMBOL_CHIPS + 1, chips.length());

  MidambleFinder(Kernels kernels) {
    search = new CarrierSearch(Tdd384.CHIP_RATE_HZ, chips.length(), SYMBOL_CHIPS, kernels);
  }

  Optional<MidambleTrial.Candidate> find(Window window, ScramblingScan.Candidate candidate) {
    BeaconSchedule schedule = Tdd384Beacon.oneSlot(candidate.inFrameZero());
    List<BeaconBurst> bursts = schedule.bursts(window, candidate.clock(), BURST_TYPE_1);
    IqBuffer[] stretches = new IqBuffer[bursts.size()];
    int count = 2 * REACH_CHIPS + chips.length();
    double[] powers = new double[bursts.size()];
    for (int i = 0; i < stretches.length; i++) {
      long first = bursts.get(i).startChip() + BURST_TYPE_1.midambleStart() - REACH_CHIPS;
      stretches[i] = sampler.sampleForStep(window, candidate.clock(), (double) first, count);
      powers[i] = sampler.meanPower(stretches[i], count);
    }
    starts.reset();
    for (int i = 0; i < stretches.length; i++) {
      starts.add(stretches[i], powers[i], LongMidambles.midamble(bursts.get(i).parameter(), 1));
    }
    OptionalInt best =
        starts.best(bursts.size() * FalseAlarm.threshold(bursts.size(), FALSE_ALARM));
    if (best.isEmpty()) {
      return Optional.empty();
    }
    int start = best.getAsInt() * SYMBOL_CHIPS;
    search.reset();
    for (int i = 0; i < stretches.length; i++) {
      stretches[i].copyTo(start, chips, 0, chips.length());
      search.add(chips, powers[i], LongMidambles.midamble(bursts.get(i).parameter(), 1));
    }
    double offsetHz = search.peak(CARRIER_DOUBT_HZ).offsetHz();
    CellClock clock = candidate.clock().delayed(start - REACH_CHIPS).retuned(offsetHz);
    return Optional.of(new MidambleTrial.Candidate(schedule, clock));
  }
}
