package utra.rx.analysis.tdd;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.ChipSource;
import utra.core.air.SignalPlan;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.core.tdd.CellLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.cell.HeldCell;
import utra.rx.channel.CellClock;
import utra.rx.check.FrameCountSearch;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.UplinkClock;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;
import utra.rx.search.tdd.UplinkSearch;

/** Ties a TDD cell's description to a recording: its slots, and its frame count. */
public final class TddAnalyzer {
  private final ReceiverRules rules;
  private final SearchSettings settings;
  private final DecodeSettings decoding;
  private final Kernels kernels;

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
    String name = cells.get(cellIndex).name();
    ChipSource chips = plan.cells().get(cellIndex).chips(0);
    FrameCountSearch counts =
        new FrameCountSearch(
            chips,
            rules.grid().frameChips(),
            rules.grid().startsInFrame(),
            rules.grid().slotChips(),
            kernels);
    double offsetHz = cells.get(cellIndex).offsetHz();
    boolean alone =
        seen.size() <= 1
            && cells.stream()
                    .filter(
                        cell -> Math.abs(cell.offsetHz() - offsetHz) < layout.frame().chipRateHz())
                    .count()
                == 1;
    Function<DescribedCell, CellDecoder> measured =
        cell -> {
          if (decoding.measure()) {
            cell.measure(window, chips, alone, kernels);
          }
          return cell;
        };
    if (!layout.cell().downlink()) {
      return new UplinkSearch(layout, rules, counts, settings, kernels)
          .search(window)
          .flatMap(lock -> uplink(name, layout, lock, counts, window))
          .map(measured);
    }
    return seen.stream()
        .filter(detection -> hasNumber(detection.cell().identity(), layout))
        .filter(detection -> fits.test(detection.cell().identity()))
        .findFirst()
        .map(
            detection -> {
              DescribedCell described = downlink(name, layout, detection, counts, window);
              if (seen.size() == 1 && cells.size() == 1) {
                described.lookForStrayCodes(window, kernels);
              }
              return measured.apply(described);
            });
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

  private DescribedCell downlink(
      String name, CellLayout layout, Detection detection, FrameCountSearch counts, Window window) {
    int beaconSlot = layout.cell().pccpchSlot();
    SlotClock.Place place = placeOf(detection.measurement().fix(), beaconSlot);
    CellIdentity identity = detection.cell().identity();
    long frame = detection.measurement().clock().firstPeriod(window, 0, rules.grid().frameChips());
    LongStream candidates;
    if (detection.cell().bch().firstFrameSfn().isPresent()) {
      long sfn =
          Math.floorMod(detection.cell().bch().firstFrameSfn().getAsInt() + frame, Sfn.PERIOD);
      candidates = FrameCountSearch.countsWithSfn(sfn);
    } else if (identity.firstFrameOdd().isPresent()) {
      boolean odd = identity.firstFrameOdd().get() ^ (identity.cell() != layout.parameter());
      candidates = withParity(frame + (odd ? 1 : 0));
    } else {
      candidates = LongStream.range(0, Sfn.PERIOD);
    }
    long firstCount = counts.search(window, place.clock(), frame, candidates.toArray());
    SlotClock clock = later -> detection.cell().track(later).map(seen -> placeOf(seen, beaconSlot));
    return new DescribedCell(
        name, layout, rules, clock, place, firstCount, window, decoding, kernels);
  }

  private Optional<DescribedCell> uplink(
      String name,
      CellLayout layout,
      UplinkSearch.Lock lock,
      FrameCountSearch counts,
      Window window) {
    return new UplinkClock(
            layout, rules, lock.anchor(), lock.clock(), lock.count(), settings.maxDrift(), kernels)
        .follow(window)
        .map(
            place -> {
              CellClock clock = place.clock();
              long firstCount = counts.search(window, clock, 0, withParity(lock.count()).toArray());
              SlotClock following =
                  new UplinkClock(layout, rules, lock.anchor(), clock, firstCount, 0, kernels);
              return new DescribedCell(
                  name, layout, rules, following, place, firstCount, window, decoding, kernels);
            });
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
