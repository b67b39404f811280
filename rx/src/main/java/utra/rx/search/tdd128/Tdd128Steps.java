package utra.rx.search.tdd128;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import utra.core.Mode;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.Kernels;
import utra.rx.cell.Detection;
import utra.rx.channel.CarrierSearch;
import utra.rx.channel.CellClock;
import utra.rx.channel.FalseAlarm;
import utra.rx.demod.tdd.BeaconSchedule;
import utra.rx.demod.tdd128.Ts0Beacon;
import utra.rx.front.Capture;
import utra.rx.front.Window;
import utra.rx.search.CellScan;
import utra.rx.search.Hypothesis;
import utra.rx.search.Hypothesis.Method;
import utra.rx.search.Hypothesis.Offsets;
import utra.rx.search.SearchSettings;
import utra.rx.search.SearchSteps;
import utra.rx.search.StepLog;
import utra.rx.search.TopList;
import utra.rx.search.tdd.MidambleTrial;

/**
 * Finds 1.28 Mcps TDD cells. The SYNC-DL, the beacon's data or a known cell's midamble gives a
 * timing and a few cell parameters. Then come the basic midamble, the phase pattern and the BCH.
 */
public final class Tdd128Steps implements SearchSteps {
  private static final int CANDIDATES = 8;
  private static final int DEEP_FACTOR = 16;

  /** Enough for every midamble of three slots. */
  private static final int KNOWN_CELL_CANDIDATES = 24;

  /** Only a prefilter, which about one trial in a window passes by chance. */
  private static final double SYNC_DL_FALSE_ALARM = 1 / SyncDlScan.TRIALS;

  /** The SYNC-DL may have peaked at the wrong offset, or at the end of those tried. */
  private static final double CARRIER_DOUBT_HZ = 2 * SyncDlScan.STEP_HZ;

  /** Further off, the front end would cut into the carrier. */
  private static final double MAX_OFFSET_HZ = 400e3;

  private static final int SEGMENT_CHIPS = 8;

  private final SearchSettings settings;
  private final SyncDlScan syncDl;
  private final SlotStartFinder slotStarts;
  private final MidambleTrial midambleTrial;
  private @Nullable BeaconDataScan beaconData;

  public Tdd128Steps(SearchSettings settings, Kernels kernels) {
    this.settings = settings;
    syncDl = new SyncDlScan(settings, kernels);
    slotStarts = new SlotStartFinder(kernels);
    midambleTrial =
        new MidambleTrial(
            Ts0Beacon.FORMAT,
            new CarrierSearch(
                SubFrame.CHIP_RATE_HZ, Ts0Beacon.BURST.midambleChips(), SEGMENT_CHIPS, kernels),
            CARRIER_DOUBT_HZ,
            new StepLog.Step(
                Mode.TDD128, "step 2: basic midamble", "Cell parameter in one frame", false));
  }

  /** A cell with no DwPCH is found only if it is known. */
  @Override
  public Set<Method> methods() {
    return settings.cell().isPresent()
        ? EnumSet.of(Method.PILOTS)
        : EnumSet.of(Method.STRONG, Method.BEACON, Method.SYNC);
  }

  @Override
  public List<Double> placesHz(Capture capture, double reachHz) {
    return reachHz > 0
        ? new CarrierPrefilter(capture).placesHz(reachHz, settings.deep())
        : List.of();
  }

  @Override
  public Stream<Candidate> propose(Hypothesis hypothesis, CellScan scan) {
    return switch (hypothesis.method()) {
      case STRONG -> bySyncDl(hypothesis, scan, new SyncDlPlaces(scan).strong());
      case BEACON -> byBeaconData(hypothesis, scan);
      case SYNC ->
          bySyncDl(
              hypothesis,
              scan,
              settings.deep() ? SyncDlPlaces.everywhere() : new SyncDlPlaces(scan).likely());
      case PILOTS ->
          Stream.concat(
              bySyncDl(hypothesis, scan, new SyncDlPlaces(scan).strong()),
              scan.untilACell(List.<Candidate>of(() -> byMidamble(hypothesis, scan))));
    };
  }

  private Stream<Candidate> bySyncDl(Hypothesis hypothesis, CellScan scan, List<Integer> places) {
    Window window = scan.residual();
    boolean deep = settings.deep() && hypothesis.method() == Method.SYNC;
    TopList<SyncDlScan.Candidate> candidates =
        new TopList<>(CANDIDATES * (deep ? DEEP_FACTOR : 1), 1);
    List<Double> offsetsHz = offsetsHz(hypothesis, scan, SyncDlScan.STEP_HZ);
    places.forEach(
        chip -> syncDl.scan(window, chip, offsetsHz, candidates, scan.evidence().steps()));
    double least =
        FalseAlarm.threshold(
            SyncDlScan.terms(window), deep ? 1e3 * SYNC_DL_FALSE_ALARM : SYNC_DL_FALSE_ALARM);
    double noiseLimit = SyncDlScan.noiseLimit(window);
    List<TopList.Scored<SyncDlScan.Candidate>> peaks = candidates.bestFirst();
    peaks.forEach(peak -> scan.evidence().sawSyncDl(peak.score() / noiseLimit));
    // The other peaks may be a new cell's side lobes. Cells of one group may share a SYNC-DL.
    return scan.untilACell(peaks)
        .filter(peak -> peak.score() >= least)
        .map(TopList.Scored::item)
        .flatMap(peak -> midambles(scan, peak.clock(), schedules(peak.codeGroup())))
        .map(midamble -> () -> confirm(midamble, scan));
  }

  private Stream<Candidate> byBeaconData(Hypothesis hypothesis, CellScan scan) {
    if (beaconData == null) {
      beaconData = new BeaconDataScan(settings);
    }
    Window window = scan.residual();
    double stepHz = BeaconDataScan.WIDTH_HZ / (settings.deep() ? 3 : 1);
    Optional<CellClock> found =
        scan.detections().stream().findFirst().map(seen -> seen.measurement().clock());
    List<MidambleTrial.Candidate> slots =
        new ArrayList<>(beaconData.scan(window, offsetsHz(hypothesis, scan, stepHz), found));
    // A cell's other slots look like beacons. The other cell of its pair is left to the SYNC-DL.
    for (Detection seen : scan.detections()) {
      slots.removeIf(slot -> pairOf(slot) == seen.cell().identity().cell() / 2);
    }
    int before = scan.count();
    return scan.untilACell(slots)
        .flatMap(
            slot ->
                slotStarts.find(window, slot).stream()
                    .takeWhile(any -> scan.count() == before)
                    .flatMap(clock -> midambles(scan, clock, ScheduleSums.schedules(pairOf(slot)))))
        .map(midamble -> () -> confirm(midamble, scan));
  }

  /**
   * The first slot that proves to be the cell's TS0, or else the first that looks like a TS0. The
   * pair's other cell has these midambles in all its slots, so beside it only a proof counts.
   */
  private Optional<Tdd128Cell> byMidamble(Hypothesis hypothesis, CellScan scan) {
    CellParameter cell = new CellParameter(settings.cell().orElseThrow());
    List<CellClock> clocks =
        new Ts0MidambleScan(scan.residual(), settings)
            .scan(cell, offsetsHz(hypothesis, scan, Ts0MidambleScan.STEP_HZ));
    Optional<Ts0Proof.Verdict> likeliest = Optional.empty();
    for (CellClock clock : clocks.subList(0, Math.min(clocks.size(), KNOWN_CELL_CANDIDATES))) {
      Optional<Ts0Proof.Verdict> verdict =
          midambles(scan, clock, schedules(cell.codeGroup()))
              .findFirst()
              .flatMap(midamble -> Ts0Proof.of(midamble, scan));
      if (verdict.filter(Ts0Proof.Verdict::isTs0).isPresent()) {
        likeliest = verdict;
        if (verdict.flatMap(Ts0Proof.Verdict::cell).isPresent()) {
          break;
        }
      }
      likeliest = likeliest.or(() -> verdict);
    }
    return likeliest.flatMap(Ts0Proof.Verdict::cell);
  }

  private static Optional<Tdd128Cell> confirm(MidambleTrial.Candidate midamble, CellScan scan) {
    return Ts0Proof.of(midamble, scan)
        .filter(Ts0Proof.Verdict::isTs0)
        .flatMap(Ts0Proof.Verdict::cell);
  }

  private Stream<MidambleTrial.Candidate> midambles(
      CellScan scan, CellClock clock, List<BeaconSchedule> schedules) {
    return schedules.isEmpty()
        ? Stream.empty()
        : midambleTrial.run(scan.residual(), clock, schedules, scan.evidence().steps()).stream();
  }

  /** Those of a code group that are looked for. */
  private List<BeaconSchedule> schedules(int codeGroup) {
    return Ts0Beacon.schedules(codeGroup).stream()
        .filter(one -> one.first().value() / 2 == settings.cell().orElse(one.first().value()) / 2)
        .toList();
  }

  /** Rising, on a grid of this step. Near the cells found, the two to either side of each. */
  private static List<Double> offsetsHz(Hypothesis hypothesis, CellScan scan, double stepHz) {
    if (hypothesis.offsets() == Offsets.NEAR) {
      return scan.detections().stream()
          .map(seen -> seen.measurement().clock().offsetHz() / stepHz)
          .flatMap(steps -> Stream.of(Math.floor(steps) * stepHz, Math.ceil(steps) * stepHz))
          .distinct()
          .sorted()
          .toList();
    }
    long steps = (long) Math.ceil(Math.min(MAX_OFFSET_HZ, hypothesis.reachHz()) / stepHz - 0.5);
    return LongStream.rangeClosed(-steps, steps).mapToObj(step -> (double) step * stepHz).toList();
  }

  private static int pairOf(MidambleTrial.Candidate slot) {
    return slot.schedule().first().value() / 2;
  }
}
