package utra.rx.analysis.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import utra.core.air.ChipSource;
import utra.core.tdd.CellLayout;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.check.tdd.CodeLevels;
import utra.rx.check.tdd.FrameReceiver;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotChips;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.Window;
import utra.rx.measure.tdd.CodeScan;
import utra.rx.measure.tdd.DescribedSlots;
import utra.rx.measure.tdd.ModulationMeter;
import utra.rx.result.ActiveCode;
import utra.rx.result.CellAnalysis;

/** Walks a described cell's slots through the input. */
final class DescribedCell implements CellDecoder {
  /** The RRC filter's reach beyond the chips that a slot takes. */
  private static final int FILTER_CHIPS = 16;

  private final String name;
  private final CellLayout layout;
  private final ReceiverRules rules;
  private final SlotGrid grid;
  private final SlotClock slotClock;
  private final CodeLevels levels;
  private final FrameReceiver frames;
  private final List<String> differences = new ArrayList<>();
  private SlotClock.Place place;
  private long nextSlot;
  private ModulationMeter.Result measured = ModulationMeter.Result.NONE;

  /** Chip 0 of the place's clock starts the frame {@code firstCount}. */
  DescribedCell(
      String name,
      CellLayout layout,
      ReceiverRules rules,
      SlotClock slotClock,
      SlotClock.Place place,
      long firstCount,
      Window window,
      DecodeSettings settings,
      Kernels kernels) {
    this.name = name;
    this.layout = layout;
    this.rules = rules;
    grid = rules.grid();
    this.slotClock = slotClock;
    this.place = place;
    levels = new CodeLevels(layout, grid);
    frames = new FrameReceiver(layout, rules, firstCount, levels, settings, kernels);
    // A slot counts if its first path does not start before the input.
    long first = grid.first(window, place.clock(), (int) place.earliestChips());
    for (nextSlot = first - grid.placeInFrame(first); nextSlot < first; nextSlot++) {
      frames.miss(nextSlot);
    }
  }

  /** Another cell's codes would look like strays too, so this is for a cell that is alone. */
  void lookForStrayCodes(Window window, Kernels kernels) {
    CodeScan codeScan = new CodeScan(layout, rules, true, kernels);
    codeScan.add(window, place, frames.countOf(0));
    for (ActiveCode code : codeScan.strayCodes()) {
      differences.add(
          String.format(
              Locale.ROOT,
              "%s: code %d of SF 16 in slot %d is on at %.1f dB, but is not described",
              name,
              code.code(),
              code.slot(),
              code.powerDb()));
    }
  }

  /** Measures the modulation in the window that the cell was locked in. */
  void measure(Window window, ChipSource chips, boolean alone, Kernels kernels) {
    measured =
        new DescribedSlots(layout, grid, chips).measure(window, place, frames.countOf(0), alone);
  }

  @Override
  public void decode(Window window, boolean last) {
    // Unseen, it is decoded where it should be, and so gives errors.
    place = slotClock.follow(window).orElse(place);
    // The input need not hold the last guard period.
    int reach = last ? -grid.guardChips() : SlotChips.MARGIN + FILTER_CHIPS;
    long lastSlot = grid.last(window, place.clock(), grid.slotChips() + reach);
    for (; nextSlot <= lastSlot; nextSlot++) {
      double start =
          place
              .clock()
              .positionOf((double) (grid.startChip(nextSlot) - SlotChips.MARGIN - FILTER_CHIPS));
      if (window.indexOf(start) < 0) {
        frames.miss(nextSlot);
      } else {
        frames.receive(window, place, nextSlot);
      }
    }
    for (; last && grid.placeInFrame(nextSlot) != 0; nextSlot++) {
      frames.miss(nextSlot);
    }
  }

  @Override
  public CellAnalysis result() {
    return measured.reading(
        rules.mode(), layout.parameter(), Optional.of(name), levels.codes(), frames.readings());
  }

  @Override
  public List<String> differences() {
    List<String> all = new ArrayList<>(differences);
    all.addAll(levels.differences(name));
    return all;
  }
}
