package utra.rx.search.tdd384;

import static utra.core.tdd384.Tdd384.BURST_TYPE_1;

import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd384.Tdd384Beacon;
import utra.rx.front.Window;
import utra.rx.search.StepLog;

/** Step 3: tries a code group's four basic midambles, allowing for the cycling of the parameter. */
final class MidambleTrial {
  /** The PSC may have peaked one tuning away from the best. */
  static final double CARRIER_DOUBT_HZ = 11_000;

  /** Only a prefilter: the channel fit that follows has the last word. */
  private static final double FALSE_ALARM = 1e-6;

  private static final StepLog.Step STEP =
      new StepLog.Step(Mode.TDD384, "step 3: basic midamble", "Cell parameter in one frame", false);

  private static final int SEGMENT_CHIPS = 32;

  private final ChipSampler sampler;
  private final CarrierSearch[] searches = new CarrierSearch[CellParameter.PER_CODE_GROUP];
  private final IqBuffer chips = new IqBuffer(BURST_TYPE_1.midambleChips());

  /** The parameter in frame 0, and the clock with its carrier corrected. */
  record Match(CellParameter inFrameZero, CellClock clock) {}

  MidambleTrial(Kernels kernels) {
    sampler = new ChipSampler();
    for (int i = 0; i < searches.length; i++) {
      searches[i] =
          new CarrierSearch(
              Tdd384.CHIP_RATE_HZ, SEGMENT_CHIPS, chips.length() / SEGMENT_CHIPS, kernels);
    }
  }

  /** Chip 0 of the clock starts a beacon slot. */
  Optional<Match> run(Window window, CellClock clock, int codeGroup, StepLog log) {
    CellParameter first = new CellParameter(codeGroup * CellParameter.PER_CODE_GROUP);
    List<BeaconBurst> bursts = Tdd384Beacon.bursts(window, clock, 0, first);
    for (CarrierSearch search : searches) {
      search.reset();
    }
    for (BeaconBurst burst : bursts) {
      long midamble = burst.startChip() + BURST_TYPE_1.midambleStart();
      sampler.sample(window, clock, (double) midamble, chips.length(), chips);
      double power = sampler.meanPower(chips, chips.length());
      for (int i = 0; i < searches.length; i++) {
        CellParameter parameter = new CellParameter(burst.parameter().value() ^ i);
        searches[i].add(chips, power, Tdd384Beacon.midamble(parameter));
      }
    }
    Optional<Match> best = Optional.empty();
    double threshold = FalseAlarm.threshold(bursts.size(), FALSE_ALARM);
    double bestScore = threshold;
    float[] scores = new float[searches.length];
    for (int i = 0; i < searches.length; i++) {
      CarrierSearch.Peak peak = searches[i].peak(CARRIER_DOUBT_HZ);
      scores[i] = (float) peak.score();
      if (peak.score() > bestScore) {
        bestScore = peak.score();
        CellParameter parameter = new CellParameter(first.value() + i);
        best = Optional.of(new Match(parameter, clock.retuned(peak.offsetHz())));
      }
    }
    log.offer(STEP, scores, first.value(), 1, threshold);
    return best;
  }
}
