package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd128.Cycling;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Window;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;

/** Step 2: tries a code group's four basic midambles in TS0, with and without cycling. */
final class BasicMidambleTrial {
  /** The SYNC-DL may have peaked at the wrong offset, or at the end of those tried. */
  private static final double CARRIER_DOUBT_HZ = 2 * SyncDlScan.STEP_HZ;

  /** Only a prefilter: the channel fit that follows has the last word. */
  private static final double FALSE_ALARM = 1e-6;

  private static final StepLog.Step STEP =
      new StepLog.Step(Mode.TDD128, "step 2: basic midamble", "Cell parameter in one frame", false);

  private static final int SEGMENT_CHIPS = 8;

  private final ChipSampler sampler;
  private final CarrierSearch search;

  /** The clock has its carrier corrected. */
  record Match(Cycling cycling, CellClock clock) {}

  BasicMidambleTrial(Kernels kernels) {
    sampler = new ChipSampler();
    int captures = Ts0Beacon.BURST.midambleChips() / SEGMENT_CHIPS;
    search = new CarrierSearch(SubFrame.CHIP_RATE_HZ, SEGMENT_CHIPS, captures, kernels);
  }

  /** The best first. Cells of one group may share a SYNC-DL, so there can be several. */
  List<Match> run(Window window, SyncDlScan.Candidate candidate, StepLog log) {
    CellClock clock = candidate.clock();
    List<Cycling> hypotheses = Cycling.ofGroup(candidate.codeGroup());
    List<IqBuffer> received = new ArrayList<>();
    for (BeaconBurst burst : hypotheses.get(0).bursts(window, clock)) {
      IqBuffer chips = new IqBuffer(Ts0Beacon.BURST.midambleChips());
      long first = burst.startChip() + Ts0Beacon.BURST.midambleStart();
      sampler.sample(window, clock, (double) first, chips.length(), chips);
      received.add(chips);
    }
    double threshold = FalseAlarm.threshold(received.size(), FALSE_ALARM);
    List<TopList<Match>> pairs = List.of(new TopList<>(1, threshold), new TopList<>(1, threshold));
    float[] scores = new float[CellParameter.PER_CODE_GROUP];
    for (Cycling cycling : hypotheses) {
      search.reset();
      List<BeaconBurst> bursts = cycling.bursts(window, clock);
      for (int i = 0; i < bursts.size(); i++) {
        IqBuffer chips = received.get(i);
        IqBuffer midamble = Ts0Beacon.midamble(bursts.get(i).parameter());
        search.add(chips, sampler.meanPower(chips, chips.length()), midamble);
      }
      CarrierSearch.Peak peak = search.peak(CARRIER_DOUBT_HZ);
      int inGroup = cycling.first().value() % scores.length;
      scores[inGroup] = Math.max(scores[inGroup], (float) peak.score());
      // A tie goes to the fixed parameter, which is tried first.
      pairs
          .get(cycling.first().value() / 2 % 2)
          .offer(new Match(cycling, clock.retuned(peak.offsetHz())), peak.score());
    }
    log.offer(STEP, scores, candidate.codeGroup() * scores.length, 1, threshold);
    return pairs.stream()
        .flatMap(pair -> pair.bestFirst().stream())
        .sorted(Comparator.reverseOrder())
        .map(TopList.Scored::item)
        .toList();
  }
}
