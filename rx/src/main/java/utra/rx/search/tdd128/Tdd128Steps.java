package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.Mode;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.Detection;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconLock;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Capture;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.Hypothesis;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.tdd.MidambleTrial;

/**
 * Finds 1.28 Mcps TDD cells: SYNC-DL, basic midamble, phase pattern, BCH. The SYNC-DL is looked for
 * where the power shows a burst between two silences, and beside the cells already found.
 */
public final class Tdd128Steps implements SearchSteps {
  private static final int STRETCHES = 4;
  private static final int CANDIDATES = 8;
  private static final int DEEP_FACTOR = 16;

  /** Only a prefilter, which about one trial in a window passes by chance. */
  private static final double SYNC_DL_FALSE_ALARM = 1 / SyncDlScan.TRIALS;

  /** The SYNC-DL may have peaked at the wrong offset, or at the end of those tried. */
  private static final double CARRIER_DOUBT_HZ = 2 * SyncDlScan.STEP_HZ;

  private static final int SEGMENT_CHIPS = 8;

  private final boolean deep;
  private final SyncDlScan syncDl;
  private final MidambleTrial midambleTrial;
  private final ChipSampler sampler = new ChipSampler();

  public Tdd128Steps(SearchSettings settings, Kernels kernels) {
    deep = settings.deep();
    syncDl = new SyncDlScan(settings, kernels);
    midambleTrial =
        new MidambleTrial(
            Ts0Beacon.FORMAT,
            new CarrierSearch(
                SubFrame.CHIP_RATE_HZ, Ts0Beacon.BURST.midambleChips(), SEGMENT_CHIPS, kernels),
            CARRIER_DOUBT_HZ,
            new StepLog.Step(
                Mode.TDD128, "step 2: basic midamble", "Cell parameter in one frame", false));
  }

  @Override
  public Set<Method> methods() {
    return EnumSet.of(Method.STRONG, Method.SYNC);
  }

  @Override
  public List<Double> placesHz(Capture capture, double reachHz) {
    return reachHz > 0 ? new CarrierPrefilter(capture).placesHz(reachHz, deep) : List.of();
  }

  @Override
  public Stream<Candidate> propose(Hypothesis hypothesis, CellScan scan) {
    boolean preDetect = hypothesis.method() == Method.STRONG;
    Window window = scan.residual();
    GapProfile profile = profile(window);
    List<GapProfile.Gap> gaps = profile.gaps();
    if (gaps.get(0).contrast() <= (preDetect ? profile.threshold() : 0)) {
      return Stream.empty();
    }
    int terms = SyncDlScan.terms(window);
    TopList<SyncDlScan.Candidate> candidates =
        new TopList<>(CANDIDATES * (deep ? DEEP_FACTOR : 1), 1);
    StepLog log = scan.evidence().steps();
    stretches(scan, gaps)
        .forEach(chip -> syncDl.scan(window, chip, hypothesis.reachHz(), candidates, log));
    double least =
        FalseAlarm.threshold(terms, deep ? 1e3 * SYNC_DL_FALSE_ALARM : SYNC_DL_FALSE_ALARM);
    double noiseLimit = SyncDlScan.noiseLimit(window);
    List<TopList.Scored<SyncDlScan.Candidate>> peaks = candidates.bestFirst();
    peaks.forEach(peak -> scan.evidence().sawSyncDl(peak.score() / noiseLimit));
    // The other peaks may be a new cell's side lobes. Cells of one group may share a SYNC-DL.
    return scan.untilACell(peaks)
        .filter(peak -> peak.score() >= least)
        .map(TopList.Scored::item)
        .flatMap(
            peak ->
                midambleTrial
                    .run(window, peak.clock(), Ts0Beacon.schedules(peak.codeGroup()), log)
                    .stream())
        .map(midamble -> () -> confirm(midamble, scan));
  }

  private GapProfile profile(Window window) {
    CellClock clock = new CellClock((double) window.start(), 0, 0, SubFrame.CHIP_RATE_HZ);
    GapProfile profile = new GapProfile();
    IqBuffer chips = new IqBuffer(SubFrame.CHIPS);
    int total = window.chips();
    for (int first = 0; first < total; first += SubFrame.CHIPS) {
      int count = Math.min(SubFrame.CHIPS, total - first);
      sampler.sample(window, clock, first, count, chips);
      for (int bin = 0; bin < count / GapProfile.BIN_CHIPS; bin++) {
        float energy = 0;
        for (int chip = 0; chip < GapProfile.BIN_CHIPS; chip++) {
          energy += chips.power(bin * GapProfile.BIN_CHIPS + chip);
        }
        profile.add(bin, energy / GapProfile.BIN_CHIPS, GapProfile.BIN_CHIPS);
      }
    }
    return profile;
  }

  /** The middles of the stretches to scan, in chips from the window's start. */
  private static List<Integer> stretches(CellScan scan, List<GapProfile.Gap> gaps) {
    if (scan.settings().deep()) {
      return IntStream.iterate(
              0, chip -> chip < SubFrame.CHIPS, chip -> chip + SyncDlScan.STRETCH_CHIPS)
          .boxed()
          .toList();
    }
    Window window = scan.residual();
    List<Integer> middles = new ArrayList<>();
    for (Detection seen : scan.detections()) {
      // A network's cells are synchronised, and a further one's SYNC-DL comes in the guard period.
      double middle = seen.measurement().clock().chipAt(window.middle());
      double start = middle - window.length() / 2.0 / Window.SAMPLES_PER_CHIP;
      int sync = Math.floorMod(Math.round(SubFrame.SYNC_DL_START_CHIP - start), SubFrame.CHIPS);
      for (int step = -1; step <= 1; step++) {
        addIfNew(sync + step * SyncDlScan.STRETCH_CHIPS, middles);
      }
    }
    int wanted = middles.size() + STRETCHES;
    for (int i = 0; i < gaps.size() && middles.size() < wanted; i++) {
      addIfNew(gaps.get(i).chip(), middles);
    }
    return middles;
  }

  private static void addIfNew(int chip, List<Integer> middles) {
    if (middles.stream()
        .noneMatch(
            other ->
                Math.abs(Math.IEEEremainder(chip - other, SubFrame.CHIPS))
                    <= SyncDlScan.STRETCH_CHIPS / 2.0)) {
      middles.add(chip);
    }
  }

  private Optional<Tdd128Cell> confirm(MidambleTrial.Candidate midamble, CellScan scan) {
    Window window = scan.residual();
    BeaconLock beacon = new BeaconLock(Ts0Beacon.FORMAT, midamble.schedule(), midamble.clock());
    return beacon
        .acquire(window, scan.settings().maxDrift())

        // One burst alone may be a click, which the thresholds do not allow for.
        .filter(view -> view.fit().showsDrift())
        .flatMap(view -> Tdd128Cell.of(scan, beacon, view));
  }
}
