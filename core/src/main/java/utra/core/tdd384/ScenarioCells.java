package utra.core.tdd384;

import static utra.core.tdd384.Tdd384.CHIPS_PER_FRAME;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import utra.core.Description;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.plan.CellSet;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;

/** The cells of a scenario: its preset or its description, with its own settings applied. */
final class ScenarioCells {
  private static final double MAX_CELL_DB = 20;
  private static final double MAX_OFFSET_HZ = 1e6;

  private ScenarioCells() {}

  /** Checks how the cells are placed, but not what they hold. */
  static List<PlacedCell> of(Scenario scenario) {
    return scenario
        .description()
        .map(description -> described(scenario, description))
        .orElseGet(() -> List.of(ofPreset(scenario)));
  }

  static TddCell content(PlacedCell cell) {
    if (cell.content() instanceof TddCell content) {
      return content;
    }
    throw otherMode();
  }

  /** The one cell is known by its cell parameter. */
  private static PlacedCell ofPreset(Scenario scenario) {
    TddCell bare = overridden(TddCell.builder().build(), scenario);
    TddCell cell = scenario.preset().map(preset -> Presets.load(bare, preset)).orElse(bare);
    return new PlacedCell(
        Integer.toString(scenario.cell()), PowerPlan.steady(0), 0, 0, cell, Origin.BUILT_IN);
  }

  private static List<PlacedCell> described(Scenario scenario, Description description) {
    if (scenario.preset().isPresent()) {
      throw UtraException.badInput(
          "a cell file and a preset both say what to send", "use one of them");
    }
    if (!(description instanceof CellSet set)) {
      throw otherMode();
    }
    if (set.cells().isEmpty()) {
      throw UtraException.badInput("the description has no cell", "add one");
    }
    Set<String> names = new HashSet<>();
    for (PlacedCell cell : set.cells()) {
      Limits.newName(cell.origin(), "cell", cell.name(), names);
      Limits.power(cell.origin(), cell.power(), MAX_CELL_DB);
      Limits.inRange(cell.origin(), "delay in chips", cell.delayChips(), 0, CHIPS_PER_FRAME);
      Limits.inRange(
          cell.origin(), "carrier offset in Hz", cell.offsetHz(), -MAX_OFFSET_HZ, MAX_OFFSET_HZ);
    }
    List<PlacedCell> cells = new ArrayList<>(set.cells());
    PlacedCell first = cells.get(0);
    cells.set(
        0,
        new PlacedCell(
            first.name(),
            first.power(),
            first.delayChips(),
            first.offsetHz(),
            overridden(content(first), scenario),
            first.origin()));
    return cells;
  }

  private static TddCell overridden(TddCell cell, Scenario scenario) {
    return cell.toBuilder()
        .parameter(scenario.cell())
        .schCase(scenario.schCase())
        .schSlot(scenario.schSlot())
        .schBits(scenario.schBits())
        .channels(
            cell.channels().stream()
                .map(one -> followingSch(one, cell.schSlot(), scenario.schSlot()))
                .toList())
        .build();
  }

  /** A described P-CCPCH moves with the SCH. */
  private static TddChannel followingSch(TddChannel channel, int from, int to) {
    if (channel.kind() != TddChannel.Kind.P_CCPCH) {
      return channel;
    }
    List<Code> moved =
        channel.codes().stream()
            .map(
                code ->
                    code.slot() == from
                        ? new Code(to, code.sf(), code.code(), code.midamble(), code.carriesTfci())
                        : code)
            .toList();
    return channel.toBuilder().codes(moved).build();
  }

  private static UtraException otherMode() {
    return UtraException.badInput(
        "the description is not one of tdd384 cells", "use the mode that it was written for");
  }
}
