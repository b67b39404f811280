package utra.rx.uplink.tdd;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import utra.core.tdd.CellLayout;
import utra.core.tdd.SchBurst;

/**
 * What is known of a cell's downlink, which shares the UE's carrier.
 *
 * @param markers one of them comes with every beacon, so far from the start of its slot
 * @param beaconOffsetChips where the beacon's midamble starts in the basic code
 * @param downlinkSlots the time slots in which the cell is known to send
 * @param uplinkSlots those that it is known to leave to UEs
 */
public record DownlinkSigns(
    List<SchBurst> markers,
    int beaconOffsetChips,
    List<Integer> beaconSlots,
    Set<Integer> downlinkSlots,
    Set<Integer> uplinkSlots) {
  /** The slots are as the cell describes them. */
  public static DownlinkSigns of(CellLayout cell, List<SchBurst> markers) {
    List<Integer> beaconSlots = cell.cell().sync().beaconSlots();
    return new DownlinkSigns(
        markers,
        cell.geometry(beaconSlots.get(0)).midambleOffsetChips(1),
        beaconSlots,
        numbers(cell, slot -> cell.isBeaconSlot(slot) || isSentIn(cell, slot)),
        numbers(cell, cell::isUplink));
  }

  private static boolean isSentIn(CellLayout cell, int slot) {
    return !cell.isUplink(slot) && !cell.bursts(0, slot).isEmpty();
  }

  private static Set<Integer> numbers(CellLayout cell, IntPredicate which) {
    return IntStream.range(0, cell.frame().timeSlots())
        .filter(which)
        .boxed()
        .collect(Collectors.toSet());
  }
}
