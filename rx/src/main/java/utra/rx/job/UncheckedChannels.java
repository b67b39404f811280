package utra.rx.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import utra.core.air.AirChannel;
import utra.core.air.CellPlan;
import utra.core.air.SignalPlan;
import utra.rx.analysis.ModeAnalyzer;

/** The described channels that an analysis cannot compare, and so neither passes nor fails. */
final class UncheckedChannels {
  private static final String CURE = "measure it with 'analyze --uplink'";

  private final List<String> warnings = new ArrayList<>();
  private final BitSet filledCells = new BitSet();

  /** Refuses a description that leaves nothing to compare. */
  UncheckedChannels(SignalPlan plan, ModeAnalyzer analyzer) {
    List<CellPlan> cells = plan.cells();
    for (int i = 0; i < cells.size(); i++) {
      CellPlan cell = cells.get(i);
      List<? extends AirChannel> channels = analyzer.unchecked(cell);
      for (AirChannel channel : channels) {
        String name = cell.placed().name() + "/" + channel.name();
        warnings.add(name + " is not checked against its description; " + CURE);
      }
      filledCells.set(i, !channels.isEmpty() && channels.size() == cell.channels().size());
      if (filledCells.cardinality() == cells.size()) {
        throw channels
            .get(0)
            .refusal(
                "cannot be checked against a description, and no other channel is there",
                "",
                CURE + ", without --expect");
      }
    }
  }

  /** Whether they are all that this cell has. */
  boolean fillCell(int index) {
    return filledCells.get(index);
  }

  List<String> warnings() {
    return warnings;
  }
}
