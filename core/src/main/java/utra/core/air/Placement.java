package utra.core.air;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.plan.CellContent;
import utra.core.plan.CellSet;
import utra.core.plan.PlacedCell;

/** The cells of a scenario in any mode, and the checks of how they are placed. */
public final class Placement {
  private static final double MAX_CELL_DB = 20;

  /** What the highest sample rate holds. */
  public static final double MAX_OFFSET_HZ = 28e6;

  private Placement() {}

  /**
   * The scenario's described cells, or else one cell that is known by its number, on each of its
   * carriers.
   *
   * @param kind what the mode's cells hold
   * @param ofFlags the content of a scenario that has no description
   * @param overridden applies the scenario's own settings to the first described cell
   */
  public static <T extends CellContent> CellSet of(
      Scenario scenario,
      AirInterface air,
      Class<T> kind,
      Supplier<T> ofFlags,
      UnaryOperator<T> overridden) {
    if (scenario.description().isEmpty()) {
      return new CellSet(CarrierCopies.of(scenario, air, List.of(PlacedCell.alone(ofFlags.get()))));
    }
    CellSet described = described(scenario, kind);
    List<PlacedCell> cells = new ArrayList<>(described.cells());
    Set<String> names = new HashSet<>();
    for (PlacedCell cell : cells) {
      Limits.newName(cell.origin(), "cell", cell.name(), names);
      Limits.power(cell.origin(), cell.power(), MAX_CELL_DB);
      Limits.inRange(cell.origin(), "delay in chips", cell.delayChips(), 0, air.chipsPerFrame());
      Limits.inRange(
          cell.origin(), "carrier offset in Hz", cell.offsetHz(), -MAX_OFFSET_HZ, MAX_OFFSET_HZ);
    }
    PlacedCell first = cells.get(0);
    cells.set(0, first.holding(overridden.apply(kind.cast(first.content()))));
    return new CellSet(CarrierCopies.of(scenario, air, cells), described.channel());
  }

  /** The scenario's preset, if it has one. Refuses a name that the mode lacks. */
  public static Optional<String> preset(Scenario scenario, List<String> known) {
    Optional<String> preset = scenario.preset();
    if (preset.isPresent() && !known.contains(preset.get())) {
      throw UtraException.badInput(
          scenario.mode().id() + " has no preset '" + preset.get() + "'",
          "use " + String.join(", ", known) + ", or no preset for the common channels alone");
    }
    return preset;
  }

  /** For the modes whose synchronisation channel has one place. */
  public static void refuseSchSettings(Scenario scenario) {
    if (scenario.schCase() != 1 || scenario.schSlot() != 0 || scenario.schBits() != 0) {
      throw UtraException.badInput(
          "mode " + scenario.mode().id() + " has no SCH case or slot",
          "leave them out, or use mode tdd384");
    }
  }

  /** The refusal of a description that was written for another mode. */
  public static UtraException otherMode(Scenario scenario) {
    return UtraException.badInput(
        "the description is not one of " + scenario.mode().id() + " cells",
        "use the mode that it was written for");
  }

  private static CellSet described(Scenario scenario, Class<?> kind) {
    if (scenario.preset().isPresent()) {
      throw UtraException.badInput(
          "a cell file and a preset both say what to send", "use one of them");
    }
    if (!(scenario.description().orElseThrow() instanceof CellSet set)
        || !set.cells().stream().allMatch(cell -> kind.isInstance(cell.content()))) {
      throw otherMode(scenario);
    }
    if (set.cells().isEmpty()) {
      throw UtraException.badInput("the description has no cell", "add one");
    }
    return set;
  }
}
