package utra.rx.analysis.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.fdd.Fdd;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.core.modes.AirInterfaces;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.CellReceiver;
import utra.rx.analysis.CountDoubt;
import utra.rx.analysis.DescribedCell;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.analysis.UndescribedCell;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.check.DescribedChannel;
import utra.rx.check.FrameCountSearch;
import utra.rx.check.fdd.DescribedFddChannel;
import utra.rx.front.Window;
import utra.rx.search.fdd.FddCell;

/** Aligns an FDD cell's description with a recording: its timing, and its frame count. */
public final class FddAnalyzer implements ModeAnalyzer {
  private static final List<Integer> SLOT_STARTS =
      IntStream.range(0, Fdd.SLOTS_PER_FRAME).mapToObj(slot -> slot * CHIPS_PER_SLOT).toList();

  private final AnalysisSettings settings;

  /** The count of the frame at chip 0 of a cell's clock, as far as the lock tells it. */
  private record FirstCount(long count, CountDoubt doubt) {}

  public FddAnalyzer(AnalysisSettings settings) {
    this.settings = settings;
  }

  @Override
  public Optional<DescribedCell> lock(
      Scenario expected, int cellIndex, Window window, List<Detection> seen) {
    List<CellPlan> cells = AirInterfaces.plan(expected).cells();
    FddLayout layout = FddLayout.from(cells.get(cellIndex));
    long onCarrier =
        AirInterfaces.plan(expected).placedCells().stream()
            .filter(
                other -> Math.abs(other.offsetHz() - layout.placed().offsetHz()) < Fdd.CHIP_RATE_HZ)
            .count();
    if (!layout.cell().downlink()) {
      layout.channels().stream()
          .filter(DescribedFddChannel::isChecked)
          .forEach(FddAnalyzer::requireDetectable);
      return UplinkCell.find(layout, window, settings.search())
          .map(clock -> uplink(layout, clock, seen.isEmpty() && onCarrier == 1, window));
    }
    boolean alone = seen.size() == 1 && onCarrier == 1;
    CellIdentity identity = FddCell.identityOf(layout.cell().scramblingCode());
    return seen.stream()
        .filter(one -> one.cell().identity().isSameCell(identity))
        .findFirst()
        .map(one -> downlink(layout, one, alone, window));
  }

  @Override
  public List<FddChannelPlan> unchecked(CellPlan cell) {
    return FddLayout.from(cell).channels().stream()
        .filter(plan -> !DescribedFddChannel.isChecked(plan))
        .toList();
  }

  @Override
  public UndescribedCell blind(Detection seen, List<Detection> all, Window window) {
    return new UndescribedDownlink(seen, all.size() == 1, window, settings.measuring());
  }

  private DescribedCell downlink(
      FddLayout layout, Detection detection, boolean alone, Window window) {
    CellClock clock = detection.measurement().clock();
    long frame = clock.firstPeriod(window, 0, CHIPS_PER_FRAME);
    FirstCount first =
        firstCount(layout, clock, frame, detection.cell().bch().consistentFirstFrameSfn(), window);
    CellReceiver receiver =
        new DescribedDownlink(layout, detection, first.count(), alone, settings, window.kernels());
    return join(layout, receiver, first, window);
  }

  private DescribedCell uplink(FddLayout layout, CellClock clock, boolean alone, Window window) {
    long frame = (long) Math.floor(clock.chipAt(window.middle()) / CHIPS_PER_FRAME);
    FirstCount first = firstCount(layout, clock, frame, OptionalInt.empty(), window);
    return join(
        layout,
        new UplinkCell(layout, clock, first.count(), alone, window, settings),
        first,
        window);
  }

  /**
   * The count at chip 0 of the clock. Of those that give the same chips, it is the one that starts
   * the input earliest.
   *
   * @param frame one of the clock that lies in the window
   */
  private FirstCount firstCount(
      FddLayout layout, CellClock clock, long frame, OptionalInt firstSfn, Window window) {
    ChipSource chips = layout.chips(0);
    long before = FrameCountSearch.framesBefore(clock, CHIPS_PER_FRAME);
    OptionalLong sfn =
        firstSfn.stream().mapToLong(first -> Math.floorMod(first + frame, Sfn.PERIOD)).findAny();
    if (!DescribedChannel.isKnown(layout)) {
      return sfn.isPresent()
          ? new FirstCount(sfn.getAsLong() - frame, CountDoubt.ofWraps(1, chips.cycles()))
          : new FirstCount(before, CountDoubt.beyond(1, chips.cycles()));
    }
    LongStream candidates =
        sfn.isPresent()
            ? FrameCountSearch.countsWithSfn(sfn.getAsLong())
            : LongStream.range(before + frame, before + frame + Sfn.PERIOD);
    FrameCountSearch search =
        new FrameCountSearch(chips, CHIPS_PER_FRAME, SLOT_STARTS, CHIPS_PER_SLOT, window.kernels());
    return new FirstCount(
        search.search(window, clock, frame, candidates.toArray()), CountDoubt.NONE);
  }

  /** An uplink's rate matching follows the whole combination, which is not detected blindly. */
  private static void requireDetectable(FddChannelPlan channel) {
    if (!channel.hasTfci()
        && channel
            .coding()
            .filter(one -> one.chain().set().size() > 1 && !one.traffic().isKnown())
            .isPresent()) {
      throw channel
          .description()
          .basics()
          .refusal(
              "is an uplink with no TFCI, whose formats cannot be told if its data is unknown",
              "",
              "describe its data and the order of its blocks, or give it one format");
    }
  }

  private DescribedCell join(
      FddLayout layout, CellReceiver receiver, FirstCount first, Window window) {
    return new DescribedCell(
        layout.placed().name(),
        DescribedFddChannel.allOf(layout),
        List.of(receiver),
        first.doubt(),
        settings,
        window.kernels());
  }
}
