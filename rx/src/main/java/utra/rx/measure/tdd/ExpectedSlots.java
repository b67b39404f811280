package utra.rx.measure.tdd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.tdd.CellLayout;
import utra.core.tdd.PlannedBurst;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.result.ActiveCode;

/** Tells what a description, or else a scan of the first window, knows of each slot of a cell. */
public final class ExpectedSlots {
  final CellLayout layout;
  final ReceiverRules rules;
  final boolean described;

  private final SlotGrid grid;
  private final long firstCount;
  private final Set<Integer> usedSlots;
  private final List<CodeUse> uses;
  private final IntPredicate isUplink;
  private final Map<Integer, Frame> frames = new HashMap<>();

  /** The latest frame that was asked of one antenna. */
  private static final class Frame {
    private final ChipSource source;
    private final IqBuffer chips;
    private long count = Long.MIN_VALUE;

    Frame(ChipSource source, int frameChips) {
      this.source = source;
      chips = new IqBuffer(frameChips);
    }

    IqBuffer chips(long frameCount) {
      if (frameCount != count) {
        count = frameCount;
        source.frame(count, chips);
      }
      return chips;
    }
  }

  private ExpectedSlots(
      CellLayout layout,
      ReceiverRules rules,
      long firstCount,
      Set<Integer> usedSlots,
      IntPredicate isUplink) {
    this.layout = layout;
    this.rules = rules;
    this.firstCount = firstCount;
    this.usedSlots = usedSlots;
    this.isUplink = isUplink;
    described = !usedSlots.isEmpty();
    uses = described ? layout.uses() : List.of();
    grid = rules.grid();
  }

  /** Chip 0 of the cell's clock starts the frame {@code firstCount}. */
  public static ExpectedSlots described(CellLayout layout, ReceiverRules rules, long firstCount) {
    Set<Integer> used = layout.uses().stream().map(CodeUse::slot).collect(Collectors.toSet());
    return new ExpectedSlots(layout, rules, firstCount, used, layout::isUplink);
  }

  /** For a cell that only a search knows, with its slots counted from the P-CCPCH's. */
  public static ExpectedSlots scanned(
      CellLayout layout, ReceiverRules rules, long firstCount, List<ActiveCode> codes) {
    Set<Integer> uplinks =
        codes.stream()
            .filter(code -> isUplinkOnly(code.spreadingFactor()))
            .map(ActiveCode::slot)
            .collect(Collectors.toSet());
    return new ExpectedSlots(
        layout,
        rules,
        firstCount,
        Set.of(),
        slot -> !layout.isBeaconSlot(slot) && (layout.isUplink(slot) || uplinks.contains(slot)));
  }

  /** A downlink has only the spreading factors 1 and 16. */
  static boolean isUplinkOnly(int spreadingFactor) {
    return spreadingFactor > 1 && spreadingFactor < DataChips.SF;
  }

  ExpectedSlot at(long number) {
    int slot = grid.slotOf(number);
    int inFrame = grid.placeInFrame(number);
    long count = firstCount + grid.frameOf(number);
    boolean used = usedSlots.contains(slot);
    List<PlannedBurst> bursts = used ? layout.bursts(count, inFrame) : List.of();
    int antenna = bursts.stream().mapToInt(PlannedBurst::antenna).min().orElse(0);
    return new ExpectedSlot(
        number,
        count,
        isUplink.test(slot),
        used ? Optional.of(MidambleFamily.of(layout, slot, count)) : Optional.empty(),
        bursts,
        () ->
            frames
                .computeIfAbsent(antenna, one -> new Frame(layout.chips(one), grid.frameChips()))
                .chips(count)
                .copy(grid.frame().slotStartChip(inFrame), grid.burst().activeChips()),
        layout.sch(count, inFrame).filter(sch -> sch.startChip() < grid.slotChips()));
  }

  /** Whether a code lies on a branch that a described channel may take in that slot. */
  boolean describes(long number, DecidedCode code) {
    int slot = grid.slotOf(number);
    return uses.stream().anyMatch(use -> use.slot() == slot && code.overlaps(use.sf(), use.code()));
  }

  boolean isBeaconSlot(long number) {
    return layout.cell().downlink() && layout.isBeaconSlot(grid.slotOf(number));
  }
}
