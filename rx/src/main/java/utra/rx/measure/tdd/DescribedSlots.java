package utra.rx.measure.tdd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import utra.core.air.ChipSource;
import utra.core.tdd.CellLayout;
import utra.core.tdd.Modulation;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.SlotClock;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.Window;
import utra.rx.measure.MeasureSettings;
import utra.rx.measure.MeasuredModulation;
import utra.rx.result.CodeModulation;

/** Measures a described cell against the very chips that its first antenna should send. */
public final class DescribedSlots {
  private final CellLayout layout;
  private final SlotGrid grid;
  private final MeasureSettings settings;

  public DescribedSlots(CellLayout layout, SlotGrid grid, MeasureSettings settings) {
    this.settings = settings;
    this.layout = layout;
    this.grid = grid;
  }

  /** Chip 0 of the place's clock starts the frame {@code firstCount}. */
  public MeasuredModulation measure(
      Window window, SlotClock.Place place, long firstCount, boolean alone) {
    ModulationMeter meter = new ModulationMeter(window, place, layout, grid, settings);
    ChipSource source = layout.chips(0);
    IqBuffer frame = new IqBuffer(grid.frameChips());
    for (long number = meter.firstSlot; number <= meter.lastSlot; number++) {
      long count = firstCount + grid.frameOf(number);
      if (number == meter.firstSlot || grid.placeInFrame(number) == 0) {
        source.frame(count, frame);
      }
      ideal(number, count, frame).ifPresent(meter::add);
    }
    return meter.result(intruder(layout, alone));
  }

  /** What the recording may hold beside the first antenna's chips. */
  static Optional<String> intruder(CellLayout layout, boolean alone) {
    if (layout.antennas() > 1) {
      return Optional.of("whatever came from the second antenna");
    }
    return alone ? Optional.empty() : Optional.of("other cells");
  }

  private Optional<IdealSlot> ideal(long number, long count, IqBuffer frame) {
    int inFrame = grid.placeInFrame(number);
    int slot = grid.slotOf(number);
    List<IdealSlot.Code> codes =
        layout.bursts(count, inFrame).stream()
            .filter(burst -> burst.antenna() == 0)
            .map(DescribedSlots::codeOf)
            .toList();
    if (codes.isEmpty()) {
      return Optional.empty();
    }
    MidambleFamily family = MidambleFamily.of(layout, slot, count);
    IqBuffer chips =
        frame.copy(grid.frame().slotStartChip(inFrame), family.geometry().activeChips());
    return Optional.of(
        new IdealSlot(
            number,
            layout.isUplink(slot),
            family,
            chips,
            codes,
            layout.sch(count, inFrame),
            /* isRebuilt= */ false,
            List.of()));
  }

  static IdealSlot.Code codeOf(PlannedBurst burst) {
    return new IdealSlot.Code(
        burst.sf(),
        burst.code(),
        burst.format().modulation() == Modulation.PSK8 ? CodeModulation.PSK8 : CodeModulation.QPSK,
        OptionalInt.of(burst.midamble()));
  }
}
