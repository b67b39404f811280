package utra.core.fdd;

import java.util.List;
import java.util.OptionalDouble;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.Origin;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;

/** Descriptions for the tests. */
final class FddCells {
  /** The number n of the cells' primary scrambling code. */
  static final int PRIMARY = 16 * 5;

  static final PowerPlan OFF = PowerPlan.steady(Double.NEGATIVE_INFINITY);

  private FddCells() {}

  /** With the usual common channels, but for the SCH, which is not orthogonal to the codes. */
  static Scenario quiet(FddChannel... channels) {
    return quiet(FddCellContent.of(PRIMARY / 16, List.of(channels)), false);
  }

  static Scenario quiet(FddCellContent cell, boolean diversity) {
    return scenario(
        new FddCellContent(
            cell.scramblingCode(),
            cell.cpichPower(),
            cell.pccpchPower(),
            OFF,
            diversity,
            false,
            cell.paging(),
            cell.downlink(),
            cell.ocnsFillDb(),
            cell.channels(),
            DataSource.SystemInformation.PENDING,
            Origin.BUILT_IN));
  }

  /** With nothing else on air. */
  static Scenario alone(FddChannel... channels) {
    return scenario(
        new FddCellContent(
            PRIMARY / 16,
            OFF,
            OFF,
            OFF,
            false,
            false,
            false,
            true,
            OptionalDouble.empty(),
            List.of(channels),
            DataSource.SystemInformation.PENDING,
            Origin.BUILT_IN));
  }

  static Scenario scenario(FddCellContent cell) {
    return scenario(placed("a", 0, cell));
  }

  static Scenario scenario(PlacedCell... cells) {
    return Scenario.builder()
        .mode(Mode.FDD)
        .cell(cells[0].content().number())
        .description(new CellSet(List.of(cells)))
        .build();
  }

  static PlacedCell placed(String name, double offsetHz, FddCellContent cell) {
    return new PlacedCell(name, PowerPlan.steady(0), 0, offsetHz, cell, Origin.BUILT_IN);
  }

  static FddPayload pattern(String bits) {
    return new FddPayload.Uncoded(new DataSource.Pattern(bits.replace(" ", "")));
  }
}
