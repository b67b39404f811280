package utra.rx.demod.tdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.FrameStructure;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/**
 * Where a mode's time slots lie. They are numbered on from slot 0 of a frame, through all later
 * sub-frames and frames.
 *
 * @param burst the one with the shortest guard period
 */
public record SlotGrid(FrameStructure frame, BurstGeometry burst) {
  public int frameChips() {
    return frame.chipsPerFrame();
  }

  public int slotChips() {
    return burst.slotChips();
  }

  public int guardChips() {
    return burst.guardChips();
  }

  public int slotsPerFrame() {
    return frame.slots();
  }

  public List<Integer> startsInFrame() {
    return IntStream.range(0, slotsPerFrame()).mapToObj(frame::slotStartChip).toList();
  }

  public long frameOf(long number) {
    return Math.floorDiv(number, slotsPerFrame());
  }

  /** Counted through all sub-frames of its frame. */
  public int placeInFrame(long number) {
    return Math.floorMod(number, slotsPerFrame());
  }

  /** The number that the standard gives it. */
  public int slotOf(long number) {
    return frame.timeSlot(placeInFrame(number));
  }

  public long startChip(long number) {
    return frameOf(number) * frameChips() + frame.slotStartChip(placeInFrame(number));
  }

  /** The first slot of which that chip does not lie before the window. */
  public long first(Window window, CellClock clock, int chip) {
    return IntStream.range(0, frame.slots())
        .mapToLong(
            slot ->
                clock.firstPeriod(window, frame.slotStartChip(slot) + chip, frameChips())
                        * frame.slots()
                    + slot)
        .min()
        .orElseThrow();
  }

  /** The last slot of which so many chips lie in the window. */
  public long last(Window window, CellClock clock, int chips) {
    return IntStream.range(0, frame.slots())
        .mapToLong(
            slot ->
                clock.lastPeriod(window, frame.slotStartChip(slot), chips, frameChips())
                        * frame.slots()
                    + slot)
        .max()
        .orElseThrow();
  }
}
