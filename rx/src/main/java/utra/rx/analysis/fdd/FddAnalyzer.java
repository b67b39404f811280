package utra.rx.analysis.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.Sfn;
import utra.core.air.AirInterface;
import utra.core.air.ChipSource;
import utra.core.air.Powers;
import utra.core.fdd.FddCellContent;
import utra.core.fdd.FddLayout;
import utra.core.modes.AirInterfaces;
import utra.core.plan.PlacedCell;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.cell.Detection;
import utra.rx.channel.CellClock;
import utra.rx.check.FrameCountSearch;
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
    AirInterface air = AirInterfaces.of(Mode.FDD);
    List<PlacedCell> cells = air.describe(expected).cells();
    PlacedCell cell = cells.get(cellIndex);
    FddCellContent content = (FddCellContent) cell.content();
    ChipSource chips = air.chips(expected, Powers.AS_PLANNED, cellIndex, 0);
    FrameCountSearch counts = new FrameCountSearch(chips, kernels);
    if (!content.downlink()) {
      FddLayout layout = FddLayout.of(cell);
      return UplinkCell.lock(cell, layout, counts, window, settings, kernels)
          .map(lock -> new UplinkCell(cell.name(), layout, lock, window, decoding, kernels));
    }
    boolean alone = seen.size() == 1 && cells.size() == 1;
    return seen.stream()
        .filter(
            one -> one.cell().identity().isSameCell(FddCell.identityOf(content.scramblingCode())))
        .findFirst()
        .map(
            one ->
                new DescribedDownlink(
                    cell,
                    chips,
                    (FddCell) one.cell(),
                    firstCount(one, counts, window),
                    alone,
                    decoding,
                    kernels));
  }

  @Override
  public CellDecoder blind(Detection seen) {
    return blind(seen, List.of(seen));
  }

  @Override
  public CellDecoder blind(Detection seen, List<Detection> all) {
    return new UndescribedFddCell(seen, all.size() == 1, decoding.measure(), kernels);
  }

  /** The BCH gives the count but for the SFN's wraps; without it, every SFN is tried. */
  private static long firstCount(Detection detection, FrameCountSearch counts, Window window) {
    CellClock clock = detection.measurement().clock();
    long frame = clock.firstPeriod(window, 0, CHIPS_PER_FRAME);
    OptionalInt firstSfn = detection.cell().bch().firstFrameSfn();
    LongStream candidates = LongStream.range(0, Sfn.PERIOD);
    if (firstSfn.isPresent()) {
      long sfn = Math.floorMod(firstSfn.getAsInt() + frame, Sfn.PERIOD);
      candidates = FrameCountSearch.countsWithSfn(sfn);
    }
    return counts.search(window, clock, frame, candidates.toArray());
  }
}
