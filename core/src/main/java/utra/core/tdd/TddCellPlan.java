package utra.core.tdd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.Powers;
import utra.core.plan.PlacedCell;
import utra.dsp.Decibels;

/** A compiled cell of either TDD option. */
public record TddCellPlan(PlacedCell placed, CellLayout layout, OptionalInt schCase)
    implements CellPlan {
  /** For the mode's own receiver, which is only given the mode's cells. */
  public static CellLayout layoutOf(CellPlan cell) {
    return ((TddCellPlan) cell).layout;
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
    return layout.uses();
  }

  @Override
  public List<String> warnings() {
    return layout.warnings();
  }

  @Override
  public ChipSource chips(int antenna, Powers powers) {
    Map<String, Double> changed = new HashMap<>(powers.of(placed.name()).channels());
    changed.replaceAll((name, ratio) -> Decibels.ofPower(ratio));
    return new TddChips(
        placed,
        changed.isEmpty() ? layout : CellLayout.of(placed, layout.rules(), changed),
        antenna,
        Decibels.ofPower(powers.of(placed.name()).gain()));
  }
}
