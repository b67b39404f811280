package utra.rx.search.tdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.demod.tdd.BeaconFormat;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.front.Window;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;

/** Tries a code group's four basic midambles, under each schedule that the beacon may have. */
public final class MidambleTrial {
  /** Only a prefilter: the channel fit that follows has the last word. */
  private static final double FALSE_ALARM = 1e-6;

  private final BeaconFormat format;
  private final CarrierSearch search;
  private final double carrierDoubtHz;
  private final StepLog.Step step;
  private final ChipSampler sampler = new ChipSampler();

  /** The clock has its carrier corrected. */
  public record Candidate(BeaconSchedule schedule, CellClock clock) {}

  /** The carrier is looked for up to {@code carrierDoubtHz} from that of the step before. */
  public MidambleTrial(
      BeaconFormat format, CarrierSearch search, double carrierDoubtHz, StepLog.Step step) {
    this.format = format;
    this.search = search;
    this.carrierDoubtHz = carrierDoubtHz;
    this.step = step;
  }

  /**
   * The best candidate of each pair of cell parameters that stands out, the better first. A tie
   * goes to the earlier hypothesis.
   *
   * @param hypotheses of one code group; they differ only in the parameter of each burst
   */
  public List<Candidate> run(
      Window window, CellClock clock, List<BeaconSchedule> hypotheses, StepLog log) {
    BurstGeometry geometry = format.geometry();
    List<BeaconBurst> bursts = hypotheses.get(0).bursts(window, clock, geometry);
    IqBuffer[] received = new IqBuffer[bursts.size()];
    double[] powers = new double[bursts.size()];
    for (int i = 0; i < received.length; i++) {
      long first = bursts.get(i).startChip() + geometry.midambleStart();
      received[i] = sampler.sampleForStep(window, clock, (double) first, geometry.midambleChips());
      powers[i] = sampler.meanPower(received[i], geometry.midambleChips());
    }
    double threshold = FalseAlarm.threshold(bursts.size(), FALSE_ALARM);
    List<TopList.Scored<Candidate>> passed = new ArrayList<>();
    float[] scores = new float[CellParameter.PER_CODE_GROUP];
    for (BeaconSchedule schedule : hypotheses) {
      search.reset();
      for (int i = 0; i < received.length; i++) {
        CellParameter parameter = schedule.parameterAt(bursts.get(i).startChip());
        search.add(received[i], powers[i], format.midamble(parameter));
      }
      CarrierSearch.Peak peak = search.peak(carrierDoubtHz);
      int inGroup = schedule.first().value() % scores.length;
      scores[inGroup] = Math.max(scores[inGroup], (float) peak.score());
      if (peak.score() > threshold) {
        Candidate candidate = new Candidate(schedule, clock.retuned(peak.offsetHz()));
        passed.add(new TopList.Scored<>(candidate, peak.score()));
      }
    }
    log.offer(step, scores, hypotheses.get(0).first().codeGroup() * scores.length, 1, threshold);
    return passed.isEmpty() ? List.of() : bestOfEachPair(passed);
  }

  private static List<Candidate> bestOfEachPair(List<TopList.Scored<Candidate>> passed) {
    Set<Integer> pairs = new HashSet<>();
    return passed.stream()
        .sorted(Comparator.reverseOrder())
        .map(TopList.Scored::item)
        .filter(candidate -> pairs.add(candidate.schedule().first().value() / 2))
        .toList();
  }
}
