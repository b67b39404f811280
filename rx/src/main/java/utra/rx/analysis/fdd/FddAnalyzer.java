package utra.rx.analysis.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.fdd.FddCellPlan;
import utra.core.fdd.FddChannelPlan;
import utra.core.fdd.FddLayout;
import utra.core.modes.AirInterfaces;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.analysis.CellReceiver;
import utra.rx.analysis.CountDoubt;
import utra.rx.analysis.DescribedCell;
import utra.rx.analysis.FirstCount;
import utra.rx.analysis.FirstSfn;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.check.FrameCountSearch;
import utra.rx.check.fdd.DescribedFddChannel;
import utra.rx.decode.DecodeSettings;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;
import utra.rx.search.fdd.FddCell;

/** Ties an FDD cell's description to a recording: its timing, and its frame count. */
public final class FddAnalyzer implements ModeAnalyzer {
  private final SearchSettings settings;
  private final DecodeSettings decoding;
  private final Kernels kernels;

  public FddAnalyzer(SearchSettings settings, DecodeSettings decoding, Kernels kernels) {
    this.settings = settings;
    this.decoding = decoding;
    this.kernels = kernels;
  }

  @Override
  public Optional<CellDecoder> lock(
      Scenario expected, int cellIndex, Window window, List<Detection> seen) {
    List<CellPlan> cells = AirInterfaces.plan(expected).cells();
    CellPlan plan = cells.get(cellIndex);
    FddLayout layout = FddCellPlan.layoutOf(plan);
    if (!layout.cell().downlink()) {
      layout.channels().forEach(FddAnalyzer::requireDetectable);
      return UplinkCell.find(plan.placed(), layout, window, settings)
          .map(clock -> uplink(plan, clock, window));
    }
    boolean alone = seen.size() == 1 && cells.size() == 1;
    CellIdentity identity = FddCell.identityOf(layout.cell().scramblingCode());
    return seen.stream()
        .filter(one -> one.cell().identity().isSameCell(identity))
        .findFirst()
        .map(one -> downlink(plan, one, alone, window));
  }

  @Override
  public CellDecoder blind(Detection seen) {
    return blind(seen, List.of(seen));
  }

  @Override
  public CellDecoder blind(Detection seen, List<Detection> all) {
    return new UndescribedFddCell(seen, all.size() == 1, decoding.measure());
  }

  private CellDecoder downlink(CellPlan plan, Detection detection, boolean alone, Window window) {
    CellClock clock = detection.measurement().clock();
    long frame = clock.firstPeriod(window, 0, CHIPS_PER_FRAME);
    FirstCount first = firstCount(plan, clock, frame, FirstSfn.of(detection.cell()), window);
    FddCell cell = (FddCell) detection.cell();
    return join(
        plan, new DescribedDownlink(plan, cell, first.count(), alone, decoding, kernels), first);
  }

  private CellDecoder uplink(CellPlan plan, CellClock clock, Window window) {
    double middle = clock.chipAt((window.start() + window.end()) / 2.0);
    long frame = (long) Math.floor(middle / CHIPS_PER_FRAME);
    FirstCount first = firstCount(plan, clock, frame, OptionalInt.empty(), window);
    UplinkCell.Lock lock = new UplinkCell.Lock(clock, first.count());
    FddLayout layout = FddCellPlan.layoutOf(plan);
    return join(plan, new UplinkCell(plan.placed().name(), layout, lock, window, decoding), first);
  }

  /**
   * The count at chip 0 of the clock. Of those that give the same chips, it is the one that starts
   * the input earliest.
   *
   * @param frame one of the clock that lies in the window
   */
  private FirstCount firstCount(
      CellPlan plan, CellClock clock, long frame, OptionalInt firstSfn, Window window) {
    ChipSource chips = plan.chips(0);
    long before = FrameCountSearch.framesBefore(clock, CHIPS_PER_FRAME);
    OptionalLong sfn =
        firstSfn.stream().mapToLong(first -> Math.floorMod(first + frame, Sfn.PERIOD)).findAny();
    if (!DescribedCell.isKnown(DescribedFddChannel.allOf(FddCellPlan.layoutOf(plan)))) {
      return sfn.isPresent()
          ? new FirstCount(sfn.getAsLong() - frame, CountDoubt.ofWraps(1, chips.cycles()))
          : new FirstCount(before, CountDoubt.beyond(1, chips.cycles()));
    }
    LongStream candidates =
        sfn.isPresent()
            ? FrameCountSearch.countsWithSfn(sfn.getAsLong())
            : LongStream.range(before + frame, before + frame + Sfn.PERIOD);
    return new FirstCount(
        new FrameCountSearch(chips, kernels).search(window, clock, frame, candidates.toArray()),
        CountDoubt.NONE);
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

  private CellDecoder join(CellPlan plan, CellReceiver receiver, FirstCount first) {
    return new DescribedCell(
        plan.placed().name(),
        DescribedFddChannel.allOf(FddCellPlan.layoutOf(plan)),
        List.of(receiver),
        first.doubt(),
        decoding,
        kernels);
  }
}
