package utra.core.fdd;

import java.util.List;
import java.util.Map;
import utra.core.Edition;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.Powers;
import utra.core.plan.PlacedCell;

/** A compiled FDD cell. */
public record FddCellPlan(PlacedCell placed, FddLayout layout) implements CellPlan {
  /** For the mode's own receiver, which is only given the mode's cells. */
  public static FddLayout layoutOf(CellPlan cell) {
    return ((FddCellPlan) cell).layout;
  }

  @Override
  public int antennas() {
    return layout.antennas();
  }

  @Override
  public List<String> channelNames() {
    return layout.controlNames();
  }

  @Override
  public List<CodeUse> uses() {
    return new FddCodeBook().uses(placed, Edition.FINAL);
  }

  @Override
  public List<String> warnings() {
    return FddWarnings.of(placed).toList();
  }

  @Override
  public ChipSource chips(int antenna, Powers powers) {
    Map<String, Double> changed = powers.channelsDbOf(placed.name());
    return new FddChips(
        placed,
        changed.isEmpty() ? layout : FddLayout.of(placed, changed),
        antenna,
        powers.cellsDb().getOrDefault(placed.name(), 0.0));
  }
}
