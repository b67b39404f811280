package utra.core.tdd;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.Powers;
import utra.core.plan.PlacedCell;
import utra.core.traffic.TrafficSource;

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
  public List<AirChannel> channels() {
    return List.copyOf(
        layout.channels().stream().filter(one -> one.description().isPresent()).toList());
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
  public ChipSource chips(int antenna, Supplier<Powers> powers, TrafficSource traffic) {
    return new TddChips(placed, layout, antenna, powers, traffic);
  }
}
