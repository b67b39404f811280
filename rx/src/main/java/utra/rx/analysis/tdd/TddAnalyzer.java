package utra.rx.analysis.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.ChipSource;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.plan.PlacedCell;
import utra.core.tdd.CellLayout;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.CountDoubt;
import utra.rx.analysis.DescribedCell;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.analysis.UndescribedCell;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.check.DescribedChannel;
import utra.rx.check.FrameCountSearch;
import utra.rx.check.tdd.DescribedTddChannel;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotClock.Timing;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.UplinkBursts;
import utra.rx.demod.tdd.UplinkClock;
import utra.rx.demod.tdd.UplinkLock;
import utra.rx.front.Window;
import utra.rx.measure.tdd.BlindCodeScan;
import utra.rx.measure.tdd.Company;
import utra.rx.measure.tdd.ExpectedSlots;
import utra.rx.measure.tdd.ModulationMeter;
import utra.rx.measure.tdd.ModulationRules;
import utra.rx.result.ActiveCode;
import utra.rx.search.tdd.MidambleLock;
import utra.rx.search.tdd.UplinkSearch;

/** Aligns a TDD cell's description with a recording: its slots, and its frame count. */
public abstract class TddAnalyzer implements ModeAnalyzer {
  private final ReceiverRules rules;
  private final ModulationRules modulation;
  private final AnalysisSettings settings;

  /** Each timing that the frames may have, the likeliest first. */
  private record Lock(List<Timing> timings, CountDoubt doubt) {}

  protected TddAnalyzer(
      ReceiverRules rules, ModulationRules modulation, AnalysisSettings settings) {
    this.modulation = modulation;
    this.rules = rules;
    this.settings = settings;
  }

  /** The layout of a cell with no description, which holds only what the search has found. */
  protected abstract CellLayout layoutOf(CellIdentity found);

  /** Whether a detection of the right mode and number is as described otherwise. */
  protected boolean fits(HeldCell found, Scenario expected, CellLayout layout) {
    return true;
  }

  /** A described layout, with what the search has found of its transmitter's conventions. */
  protected CellLayout asSent(CellLayout described, CellIdentity found) {
    return described;
  }

  @Override
  public Optional<DescribedCell> lock(
      Scenario expected, int cellIndex, Window window, List<Detection> seen) {
    SignalPlan plan = AirInterfaces.plan(expected);
    List<PlacedCell> cells = plan.placedCells();
    CellLayout described = CellLayout.from(plan.cells().get(cellIndex));
    Optional<Detection> found =
        seen.stream()
            .filter(one -> described.cell().downlink())
            .filter(one -> one.cell().identity().mayBe(rules.mode(), described.parameter()))
            .filter(one -> fits(one.cell(), expected, described))
            .findFirst();
    CellLayout layout =
        found.map(one -> asSent(described, one.cell().identity())).orElse(described);
    Optional<Lock> lock =
        layout.cell().downlink()
            ? found.map(detection -> downlink(layout, detection, window))
            : uplink(layout, window);
    if (lock.isEmpty()) {
      return Optional.empty();
    }
    List<TddCellReceiver> receivers = new ArrayList<>();
    for (Timing timing : lock.get().timings()) {
      TddCellReceiver receiver = new TddCellReceiver(layout, rules, timing, window, settings);
      if (layout.cell().downlink() && seen.size() == 1 && cells.size() == 1) {
        receiver.lookForStrayCodes(window);
      }
      if (settings.measuring().isWanted()) {
        receiver.measure(modulation, window, Company.of(plan, cellIndex, seen.size()));
      }
      receivers.add(receiver);
    }
    return Optional.of(
        new DescribedCell(
            layout.placed().name(),
            DescribedTddChannel.allOf(layout),
            receivers,
            lock.get().doubt(),
            settings,
            window.kernels()));
  }

  @Override
  public UndescribedCell blind(Detection seen, List<Detection> all, Window window) {
    CellIdentity identity = seen.cell().identity();
    double earlyChips = mostEarlyChips(seen, window);
    SlotClock.Place place = placeOf(seen.measurement().fix(), 0, earlyChips);
    CellLayout layout = layoutOf(identity);
    long firstCount = identity.firstFrameOdd().orElse(false) ? 1 : 0;
    BlindCodeScan scan = new BlindCodeScan(layout, rules, window.kernels());
    scan.add(window, place, firstCount);
    List<ActiveCode> codes = scan.codes();
    Optional<ModulationMeter> meter = Optional.empty();
    if (settings.measuring().isWanted()) {
      ExpectedSlots slots = ExpectedSlots.scanned(layout, rules, firstCount, codes);
      meter =
          Optional.of(new ModulationMeter(slots, modulation, settings.measuring(), window, place));
      // A short window ends with the input, or at dropped samples.
      meter.get().add(window, place, window.length() < window.capacity());
    }
    SlotClock clock = later -> seen.cell().track(later).map(fix -> placeOf(fix, 0, earlyChips));
    UndescribedCell cell =
        new UndescribedTddCell(identity, codes, new Timing(clock, place, firstCount), meter);
    if (all.size() > 1) {
      cell.shareCarrier();
    }
    return cell;
  }

  private Lock downlink(CellLayout layout, Detection detection, Window window) {
    int beaconSlot = layout.cell().pccpchSlot();
    double earlyChips =
        layout.cell().hasBeams() ? mostEarlyChips(detection, window) : Double.POSITIVE_INFINITY;
    SlotClock.Place place = placeOf(detection.measurement().fix(), beaconSlot, earlyChips);
    CellIdentity identity = detection.cell().identity();
    long frame = detection.measurement().clock().firstPeriod(window, 0, rules.grid().frameChips());
    OptionalInt sfn = detection.cell().bch().consistentFirstFrameSfn();
    LongStream candidates = LongStream.range(0, Sfn.PERIOD);
    if (sfn.isPresent()) {
      candidates =
          FrameCountSearch.countsWithSfn(Math.floorMod(sfn.getAsInt() + frame, Sfn.PERIOD));
    } else if (identity.firstFrameOdd().isPresent()) {
      boolean odd = identity.firstFrameOdd().get() ^ (identity.cell() != layout.parameter());
      candidates = withParity(frame + (odd ? 1 : 0));
    }
    ChipSource chips = layout.chips(0);
    long[] counts = candidates.toArray();
    CountDoubt doubt = CountDoubt.NONE;
    if (!DescribedChannel.isKnown(layout) || layout.cell().hasBeams()) {
      // The midambles tell no more than which channels are sent in which frames. Nor do the chips
      // of
      // one antenna, where a beam comes by paths of its own. The decoded data then tells the rest.
      long period = layout.patternFrames();
      counts = FrameCountSearch.distinct(counts, List.of(new Cycle("the slots", period, true)));
      doubt =
          sfn.isPresent()
              ? CountDoubt.ofWraps(period, chips.cycles())
              : CountDoubt.beyond(period, chips.cycles());
    }
    FrameCountSearch search = countSearch(chips, window);
    long firstCount =
        sfn.isPresent()
            ? search.search(window, place.clock(), frame, counts)
            : search.searchWithoutSfn(window, place.clock(), frame, counts);
    SlotClock clock =
        later -> detection.cell().track(later).map(seen -> placeOf(seen, beaconSlot, earlyChips));
    return new Lock(List.of(new Timing(clock, place, firstCount)), doubt);
  }

  private Optional<Lock> uplink(CellLayout layout, Window window) {
    if (!DescribedChannel.isKnown(layout)) {
      List<Timing> timings =
          new MidambleLock(layout, rules.grid(), settings.search()).search(window);
      CountDoubt doubt = CountDoubt.beyond(layout.patternFrames(), layout.chips(0).cycles());
      return timings.isEmpty() ? Optional.empty() : Optional.of(new Lock(timings, doubt));
    }
    FrameCountSearch counts = countSearch(layout.chips(0), window);
    UplinkBursts bursts = UplinkBursts.described(layout, rules.grid());
    return new UplinkSearch(bursts, settings.search(), window.kernels())
        .search(window, counts)
        .flatMap(
            lock ->
                new UplinkClock(bursts, lock, window.kernels())
                    .acquire(window, settings.search().maxDrift())
                    .map(place -> byChips(bursts, lock, place, counts, window)));
  }

  private Lock byChips(
      UplinkBursts bursts,
      UplinkLock lock,
      SlotClock.Place place,
      FrameCountSearch counts,
      Window window) {
    long firstCount = counts.search(window, place.clock(), 0, withParity(lock.count()).toArray());
    UplinkLock counted = new UplinkLock(lock.anchor(), place.clock(), firstCount);
    SlotClock clock = new UplinkClock(bursts, counted, window.kernels());
    return new Lock(List.of(new Timing(clock, place, firstCount)), CountDoubt.NONE);
  }

  private FrameCountSearch countSearch(ChipSource chips, Window window) {
    SlotGrid grid = rules.grid();
    return new FrameCountSearch(
        chips, grid.frameChips(), grid.startsInFrame(), grid.slotChips(), window.kernels());
  }

  private static LongStream withParity(long of) {
    return LongStream.range(0, Sfn.PERIOD / 2).map(half -> 2 * half + (of & 1));
  }

  /**
   * How long before its strongest path a beacon's others may come. Where the midamble before m(1)
   * is a beam's, its late paths pass for very early ones of the beacon. Only the data tells them
   * apart.
   */
  private double mostEarlyChips(Detection seen, Window window) {
    CellIdentity identity = seen.cell().identity();
    CellLayout layout = layoutOf(identity);
    int half = layout.geometry(layout.cell().pccpchSlot()).windowChips() / 2;
    HeldCell.Fix fix = seen.measurement().fix();
    if (fix.channel().earliestChips() >= -half) {
      return Double.POSITIVE_INFINITY;
    }
    long firstCount = identity.firstFrameOdd().orElse(false) ? 1 : 0;
    ExpectedSlots slots = ExpectedSlots.scanned(layout, rules, firstCount, List.of());
    SlotClock.Place near = placeOf(fix, 0, half);
    ModulationMeter trial =
        new ModulationMeter(slots, modulation, settings.measuring(), window, near);
    return trial.showsBeamsInsteadOfPaths(window, near, half) ? half : Double.POSITIVE_INFINITY;
  }

  private SlotClock.Place placeOf(HeldCell.Fix fix, int beaconSlot, double mostEarlyChips) {
    return SlotClock.Place.of(fix.channel(), mostEarlyChips)
        .on(fix.clock().delayed((double) -rules.grid().startChip(beaconSlot)));
  }
}
