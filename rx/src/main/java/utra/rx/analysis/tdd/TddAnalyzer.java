package utra.rx.analysis.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.Cycle;
import utra.core.plan.PlacedCell;
import utra.core.tdd.CellLayout;
import utra.core.tdd.TddCellPlan;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.analysis.CountDoubt;
import utra.rx.analysis.DescribedCell;
import utra.rx.analysis.FirstSfn;
import utra.rx.analysis.tdd.TddCellReceiver.Timing;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.check.FrameCountSearch;
import utra.rx.check.tdd.DescribedTddChannel;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.demod.tdd.UplinkBursts;
import utra.rx.demod.tdd.UplinkClock;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;
import utra.rx.search.tdd.MidambleLock;
import utra.rx.search.tdd.UplinkSearch;

/** Ties a TDD cell's description to a recording: its slots, and its frame count. */
public final class TddAnalyzer {
  private final ReceiverRules rules;
  private final SearchSettings settings;
  private final DecodeSettings decoding;
  private final Kernels kernels;

  /** Each timing that the frames may have, the likeliest first. */
  private record Lock(List<Timing> timings, CountDoubt doubt) {}

  public TddAnalyzer(
      ReceiverRules rules, SearchSettings settings, DecodeSettings decoding, Kernels kernels) {
    this.rules = rules;
    this.settings = settings;
    this.decoding = decoding;
    this.kernels = kernels;
  }

  /**
   * Locks to one cell of a description.
   *
   * @param fits whether a detection of the right mode and number is as described otherwise
   */
  public Optional<CellDecoder> lock(
      Scenario expected,
      int cellIndex,
      CellLayout layout,
      Window window,
      List<Detection> seen,
      Predicate<CellIdentity> fits) {
    SignalPlan plan = AirInterfaces.plan(expected);
    List<PlacedCell> cells = plan.placedCells();
    CellPlan cell = plan.cells().get(cellIndex);
    double offsetHz = cells.get(cellIndex).offsetHz();
    boolean alone =
        seen.size() <= 1
            && cells.stream()
                    .filter(
                        one -> Math.abs(one.offsetHz() - offsetHz) < layout.frame().chipRateHz())
                    .count()
                == 1;
    Optional<Lock> lock =
        layout.cell().downlink()
            ? seen.stream()
                .filter(detection -> hasNumber(detection.cell().identity(), layout))
                .filter(detection -> fits.test(detection.cell().identity()))
                .findFirst()
                .map(detection -> downlink(cell, detection, window))
            : uplink(cell, window);
    if (lock.isEmpty()) {
      return Optional.empty();
    }
    List<TddCellReceiver> receivers = new ArrayList<>();
    for (Timing timing : lock.get().timings()) {
      TddCellReceiver receiver = new TddCellReceiver(cell, rules, timing, window, decoding);
      if (layout.cell().downlink() && seen.size() == 1 && cells.size() == 1) {
        receiver.lookForStrayCodes(window);
      }
      if (decoding.measure()) {
        receiver.measure(window, alone);
      }
      receivers.add(receiver);
    }
    return Optional.of(
        new DescribedCell(
            cell.placed().name(),
            DescribedTddChannel.allOf(layout),
            receivers,
            lock.get().doubt(),
            decoding,
            kernels));
  }

  /** Lists a cell's codes. The layout holds only what the search has found. */
  public CellDecoder blind(Detection seen, CellLayout layout) {
    return new UndescribedTddCell(
        seen.cell().identity(),
        placeOf(seen.measurement().fix(), 0),
        layout,
        rules,
        decoding.measure(),
        kernels);
  }

  private boolean hasNumber(CellIdentity identity, CellLayout layout) {
    return identity.mode() == rules.mode()
        && (identity.cell() == layout.parameter()
            || identity.alternative().orElse(-1) == layout.parameter());
  }

  private Lock downlink(CellPlan cell, Detection detection, Window window) {
    CellLayout layout = TddCellPlan.layoutOf(cell);
    int beaconSlot = layout.cell().pccpchSlot();
    SlotClock.Place place = placeOf(detection.measurement().fix(), beaconSlot);
    CellIdentity identity = detection.cell().identity();
    long frame = detection.measurement().clock().firstPeriod(window, 0, rules.grid().frameChips());
    OptionalInt sfn = FirstSfn.of(detection.cell());
    LongStream candidates = LongStream.range(0, Sfn.PERIOD);
    if (sfn.isPresent()) {
      candidates =
          FrameCountSearch.countsWithSfn(Math.floorMod(sfn.getAsInt() + frame, Sfn.PERIOD));
    } else if (identity.firstFrameOdd().isPresent()) {
      boolean odd = identity.firstFrameOdd().get() ^ (identity.cell() != layout.parameter());
      candidates = withParity(frame + (odd ? 1 : 0));
    }
    ChipSource chips = cell.chips(0);
    long[] counts = candidates.toArray();
    CountDoubt doubt = CountDoubt.NONE;
    if (!isKnown(layout)) {
      // The midambles tell no more than which channels are sent in which frames.
      long period = layout.patternFrames();
      counts = FrameCountSearch.distinct(counts, List.of(new Cycle("the slots", period, true)));
      doubt =
          sfn.isPresent()
              ? CountDoubt.ofWraps(period, chips.cycles())
              : CountDoubt.beyond(period, chips.cycles());
    }
    long firstCount = countSearch(chips).search(window, place.clock(), frame, counts);
    SlotClock clock = later -> detection.cell().track(later).map(seen -> placeOf(seen, beaconSlot));
    return new Lock(List.of(new Timing(clock, place, firstCount)), doubt);
  }

  private Optional<Lock> uplink(CellPlan cell, Window window) {
    CellLayout layout = TddCellPlan.layoutOf(cell);
    if (!isKnown(layout)) {
      List<Timing> timings =
          new MidambleLock(layout, rules, settings)
              .search(window).stream()
                  .map(found -> new Timing(found.clock(), found.place(), found.firstCount()))
                  .toList();
      CountDoubt doubt = CountDoubt.beyond(layout.patternFrames(), cell.chips(0).cycles());
      return timings.isEmpty() ? Optional.empty() : Optional.of(new Lock(timings, doubt));
    }
    FrameCountSearch counts = countSearch(cell.chips(0));
    UplinkBursts bursts = UplinkBursts.described(layout);
    return new UplinkSearch(bursts, rules, settings, kernels)
        .search(window, counts)
        .flatMap(
            lock ->
                new UplinkClock(bursts, rules, lock.anchor(), lock.clock(), lock.count(), kernels)
                    .acquire(window, settings.maxDrift())
                    .map(place -> byChips(bursts, lock, place, counts, window)));
  }

  private Lock byChips(
      UplinkBursts bursts,
      UplinkSearch.Lock lock,
      SlotClock.Place place,
      FrameCountSearch counts,
      Window window) {
    long firstCount = counts.search(window, place.clock(), 0, withParity(lock.count()).toArray());
    SlotClock clock =
        new UplinkClock(bursts, rules, lock.anchor(), place.clock(), firstCount, kernels);
    return new Lock(List.of(new Timing(clock, place, firstCount)), CountDoubt.NONE);
  }

  private FrameCountSearch countSearch(ChipSource chips) {
    SlotGrid grid = rules.grid();
    return new FrameCountSearch(
        chips, grid.frameChips(), grid.startsInFrame(), grid.slotChips(), kernels);
  }

  private static boolean isKnown(CellLayout layout) {
    return DescribedCell.isKnown(DescribedTddChannel.allOf(layout));
  }

  private static LongStream withParity(long of) {
    return LongStream.range(0, Sfn.PERIOD / 2).map(half -> 2 * half + (of & 1));
  }

  private SlotClock.Place placeOf(HeldCell.Fix fix, int beaconSlot) {
    return new SlotClock.Place(
        fix.clock().delayed((double) -rules.grid().startChip(beaconSlot)),
        fix.channel().earliestChips(),
        fix.channel().latestChips());
  }
}
