package utra.core.tdd384;

import java.util.ArrayList;
import java.util.List;
import utra.core.ImportedTables;
import utra.core.tdd.PlannedBurst;
import utra.core.tdd.PlannedChannel;
import utra.core.tdd.SlotSetup;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Kind;
import utra.core.tdd.TddSlot.Allocation;

/** The warnings for what a cell sends in place of parts of the standard that are not available. */
final class Guesses {
  private Guesses() {}

  static List<String> of(
      List<PlannedChannel> plans,
      List<SlotSetup> slots,
      EditionRules rules,
      ImportedTables tables) {
    List<String> warnings = new ArrayList<>();
    for (PlannedChannel plan : plans) {
      TddChannel channel = plan.source();
      if (channel.burstType() == 2) {
        ShortMidambles.standInWarning(tables).ifPresent(warnings::add);
        if (channel.codes().stream()
            .anyMatch(code -> slots.get(code.slot()).allocation() == Allocation.DEFAULT)) {
          warnings.add(
              "the default midambles of burst type 2 are a guess from those of type 1 (TS 25.221 Annex A.3); common and UE-specific ones need none");
        }
      }
      if (channel.kind() == Kind.PRACH && channel.codes().get(0).midamble().isEmpty()) {
        warnings.add(
            "the midamble of the PRACH "
                + channel.name()
                + " is a guess, as the figures of TS 25.221 5.3.3.5 are not available; state it if you know it");
      }
      if (plan.bursts(0).stream().anyMatch(PlannedBurst::invertedMidamble)) {
        warnings.add(
            "that the PRACH "
                + channel.name()
                + " takes the time-inverted basic code is a guess (TS 25.221 5.3.3.5)");
      }
      if (channel.kind() == Kind.PICH && rules.scramblesPich()) {
        warnings.add(
            "the order of the PICH's bits in the final edition is a guess (TS 25.221 5.3.7)");
      }
    }
    return warnings.stream().distinct().toList();
  }
}
