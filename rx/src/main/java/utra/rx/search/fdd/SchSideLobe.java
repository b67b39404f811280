package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import utra.core.code.SyncCodes;
import utra.core.fdd.Fdd;
import utra.core.fdd.SscAllocation;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.Window;

/**
 * The SCH is built of 16 chips that repeat, so it shows again at multiples of 240 kHz from its
 * carrier. There, a code with constant data, such as an idle PICH, passes for the CPICH.
 */
final class SchSideLobe {
  private static final int SEGMENT_CHIPS = 2;
  private static final double LOBE_HZ = Fdd.CHIP_RATE_HZ / 16;
  private static final int LOBES = 3;

  /** Another cell's PSC disturbs every slot alike, so they count as one term. */
  private static final double THRESHOLD = FalseAlarm.threshold(1, FalseAlarm.PER_WINDOW / 1e2);

  private SchSideLobe() {}

  /** Whether the group's SCH stands out more on a carrier that is a lobe or more away. */
  static boolean holds(Window window, CellClock clock, int codeGroup) {
    ChipSampler sampler = new ChipSampler();
    IqBuffer sch = new IqBuffer(SyncCodes.LENGTH_CHIPS);
    CarrierSearch search =
        new CarrierSearch(Fdd.CHIP_RATE_HZ, sch.length(), SEGMENT_CHIPS, window.kernels());
    for (long slot : clock.periods(window, CHIPS_PER_SLOT).limit(SLOTS_PER_FRAME).toArray()) {
      float[] codes = SscAllocation.bothCodes(codeGroup, Math.floorMod(slot, SLOTS_PER_FRAME));
      System.arraycopy(codes, 0, sch.re, 0, codes.length);
      IqBuffer chips =
          sampler.sample(window, clock, (double) (slot * CHIPS_PER_SLOT), codes.length);
      // The two codes together have a power of 2.
      search.add(chips, 2 * sampler.meanPower(chips, codes.length), sch);
    }
    CarrierSearch.Peak peak = search.peak((LOBES + 0.5) * LOBE_HZ);
    return peak.score() > THRESHOLD && Math.abs(peak.offsetHz()) > LOBE_HZ / 2;
  }
}
