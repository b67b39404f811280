package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.ChipSource;
import utra.core.air.CodeUse;
import utra.core.air.Powers;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.PlacedCell;
import utra.core.traffic.TrafficSource;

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
  public List<AirChannel> channels() {
    return List.copyOf(layout.channels().stream().filter(plan -> !plan.isPadding()).toList());
  }

  @Override
  public List<CodeUse> uses() {
    List<CodeUse> uses = new ArrayList<>();
    for (FddChannelPlan plan : layout.channels()) {
      String name = plan.isPadding() ? Ocns.NAME : plan.name();
      int scrambling = plan.description().scramblingCode();
      String label = name + (scrambling == 0 ? "" : " on scrambling code " + scrambling);
      if (plan.isUplink()) {
        uses.add(new CodeUse(CodeUse.EVERY_SLOT, true, label, plan.format().sf(), 0, 0));
      }
      // The last option is the widest.
      for (PhysicalCapacity code : plan.options().get(plan.options().size() - 1)) {
        uses.add(
            new CodeUse(
                CodeUse.EVERY_SLOT,
                plan.isUplink(),
                label,
                code.sf(),
                code.code(),
                code.code() * FddCodeBook.MAX_SF / code.sf()));
      }
    }
    return uses;
  }

  @Override
  public List<String> warnings() {
    return FddWarnings.of(placed, layout).toList();
  }

  @Override
  public ChipSource chips(int antenna, Supplier<Powers> powers, TrafficSource traffic) {
    return new FddChips(placed, layout, antenna, powers, traffic);
  }
}
