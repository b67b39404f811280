package utra.rx.search.tdd128;

import java.util.List;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;
import utra.rx.search.TopList;
import utra.rx.search.tdd.MidambleTrial.Candidate;

/** Finds a slot's start and its carrier by the midamble, given what the beacon's data has told. */
final class SlotStartFinder {
  private static final int SYMBOL_CHIPS = HalfSymbolCovariance.SYMBOL_CHIPS;

  /** The data may have peaked in the segment before or after the right one. */
  private static final int REACH_CHIPS = 13 * SYMBOL_CHIPS;

  /** Only a prefilter, for each start and offset. The timing may still be half a chip off. */
  private static final double FALSE_ALARM = 1e-5;

  /** The slot's other midambles match too, whole symbols away from m(1). */
  private static final int STARTS = 3;

  private static final int SEGMENT_CHIPS = 8;
  private static final int MIDAMBLE_CHIPS = Ts0Beacon.BURST.midambleChips();

  private final CarrierSearch search;
  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer midamble = new IqBuffer(MIDAMBLE_CHIPS);

  SlotStartFinder(Kernels kernels) {
    search = new CarrierSearch(SubFrame.CHIP_RATE_HZ, MIDAMBLE_CHIPS, SEGMENT_CHIPS, kernels);
  }

  /** Clocks whose chip 0 starts the slot, the likeliest first. */
  List<CellClock> find(Window window, Candidate rough) {
    CellClock clock = rough.clock();
    List<BeaconBurst> bursts = rough.schedule().bursts(window, clock, Ts0Beacon.BURST);
    IqBuffer[] received = new IqBuffer[bursts.size()];
    for (int i = 0; i < received.length; i++) {
      long first = bursts.get(i).startChip() + Ts0Beacon.BURST.midambleStart() - REACH_CHIPS;
      received[i] =
          sampler.sampleForStep(window, clock, (double) first, MIDAMBLE_CHIPS + 2 * REACH_CHIPS);
    }
    TopList<CellClock> starts =
        new TopList<>(STARTS, FalseAlarm.threshold(bursts.size(), FALSE_ALARM));
    for (int at = 0; at <= 2 * REACH_CHIPS; at += SYMBOL_CHIPS) {
      search.reset();
      for (int i = 0; i < received.length; i++) {
        received[i].copyTo(at, midamble, 0, MIDAMBLE_CHIPS);
        search.add(
            midamble,
            sampler.meanPower(midamble, MIDAMBLE_CHIPS),
            Ts0Beacon.FORMAT.midamble(bursts.get(i).parameter()));
      }
      CarrierSearch.Peak peak = search.peak(0.6 * BeaconDataScan.WIDTH_HZ);
      starts.offer(clock.delayed(at - REACH_CHIPS).retuned(peak.offsetHz()), peak.score());
    }
    return starts.bestFirst().stream().map(TopList.Scored::item).toList();
  }
}
