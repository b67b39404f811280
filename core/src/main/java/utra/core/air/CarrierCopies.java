package utra.core.air;

import static utra.core.air.Checks.plain;
import static utra.core.air.Checks.requireInRange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.plan.CellContent;
import utra.core.plan.PlacedCell;
import utra.dsp.Decibels;

/** Copies a scenario's cells onto several carriers, as an amplifier is tested with. */
final class CarrierCopies {
  /** As many as TDD has code groups. */
  private static final int MAX_CARRIERS = 32;

  private static final double RASTER_HZ = 200e3;

  private final AirInterface air;
  private final List<PlacedCell> originals;
  private final int count;
  private final double spacingHz;
  private final Set<Integer> takenRuns = new HashSet<>();

  private CarrierCopies(Scenario scenario, AirInterface air, List<PlacedCell> originals) {
    this.air = air;
    this.originals = originals;
    count = scenario.carriers();
    spacingHz = scenario.carrierSpacingHz().orElse(air.channelSpacingHz());
  }

  /** The cells of every carrier, from the lowest. That one has the numbers and names as given. */
  static List<PlacedCell> of(Scenario scenario, AirInterface air, List<PlacedCell> originals) {
    CarrierCopies copies = new CarrierCopies(scenario, air, originals);
    requireInRange("number of carriers", copies.count, 1, MAX_CARRIERS);
    requireInRange(
        "carrier spacing in Hz", copies.spacingHz, air.chipRateHz(), 2 * Placement.MAX_OFFSET_HZ);
    return copies.count == 1 ? originals : copies.all();
  }

  private List<PlacedCell> all() {
    requireRoom();
    List<PlacedCell> cells = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int carrier = 0; carrier < count; carrier++) {
      int numberShift = takeNumbers();
      for (PlacedCell original : originals) {
        PlacedCell copy = copy(original, carrier, numberShift);
        Limits.newName(copy.origin(), "cell", copy.name(), names);
        cells.add(copy);
      }
    }
    return cells;
  }

  private void requireRoom() {
    DoubleSummaryStatistics offsets =
        originals.stream().mapToDouble(PlacedCell::offsetHz).summaryStatistics();
    double spreadHz = offsets.getMax() - offsets.getMin();
    // Cells that are only mistuned may overlap a little, as their roll-offs do anyway.
    if (spreadHz > air.chipRateHz() / 2 && spacingHz < spreadHz + air.chipRateHz()) {
      throw UtraException.badInput(
          "the cells are on several carriers already, and their copies would overlap them",
          "use a spacing of " + plain(spreadHz + air.channelSpacingHz()) + " Hz, or one carrier");
    }
    double outermostHz = shiftHz(count - 1) + Math.max(offsets.getMax(), -offsets.getMin());
    if (outermostHz > Placement.MAX_OFFSET_HZ) {
      throw UtraException.badInput(
          count
              + " carriers reach "
              + plain(outermostHz / 1e6)
              + " MHz from the centre, which no sample rate holds",
          "use fewer or closer ones, within " + plain(Placement.MAX_OFFSET_HZ / 1e6) + " MHz");
    }
  }

  /** The least shift of the cells' numbers that puts each in a run that no carrier has yet. */
  private int takeNumbers() {
    for (int shift = 0; shift < air.cellCount(); shift += air.kindredCells()) {
      Set<Integer> runs = new HashSet<>();
      for (PlacedCell cell : originals) {
        runs.add(shifted(cell, shift) / air.kindredCells());
      }
      if (Collections.disjoint(runs, takenRuns)) {
        takenRuns.addAll(runs);
        return shift;
      }
    }
    throw UtraException.badInput(
        "the code groups do not suffice for " + count + " copies of these cells",
        "use fewer carriers or fewer cells");
  }

  private int shifted(PlacedCell cell, int shift) {
    return Math.floorMod(cell.content().number() + shift, air.cellCount());
  }

  private PlacedCell copy(PlacedCell cell, int carrier, int numberShift) {
    CellContent content = cell.content();
    String name = cell.name();
    if (carrier > 0) {
      content = content.renumbered(shifted(cell, numberShift));
      boolean namedByNumber = name.equals(Integer.toString(cell.content().number()));
      name = namedByNumber ? Integer.toString(content.number()) : name + "-" + (carrier + 1);
    }
    double shiftHz = shiftHz(carrier);
    OptionalInt uarfcn =
        cell.network().uarfcn().stream()
            .map(stated -> stated + (int) Math.round(shiftHz / RASTER_HZ))
            .findAny();
    return new PlacedCell(
        name,
        cell.power().plus(-Decibels.ofPower(count)),
        (cell.delayChips() + carrier * staggerChips()) % air.chipsPerFrame(),
        cell.offsetHz() + shiftHz,
        content,
        cell.origin(),
        cell.network().onCarrier(uarfcn),
        cell.systemInformation());
  }

  private double shiftHz(int carrier) {
    return (carrier - (count - 1) / 2.0) * spacingHz;
  }

  /**
   * A fifth of a slot, as for the test models of TS 25.141 6.1.1, which is unconfirmed. Carriers
   * with time slots must switch on and off together, so theirs is a rule of ours: they spread over
   * half a guard period, in quarters of a chip.
   */
  private double staggerChips() {
    return air.hasTimeSlots()
        ? Math.floor(4 * air.guardChips() / 2.0 / count) / 4
        : air.chipsPerFrame() / (5.0 * air.slotsPerFrame());
  }
}
