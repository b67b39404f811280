package utra.rx.analysis.tdd384;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import utra.core.Edition;
import utra.core.ImportedTables;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.TddCell;
import utra.core.tdd384.SchSettings;
import utra.core.tdd384.Tdd384;
import utra.core.tdd384.Tdd384Rules;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.tdd.TddAnalyzer;
import utra.rx.cell.CellIdentity;
import utra.rx.cell.HeldCell;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.measure.Requirement;
import utra.rx.measure.modulation.ModulationLimits;
import utra.rx.measure.tdd.ModulationRules;

/** Takes 3.84 Mcps TDD cells apart. */
public final class Tdd384Analyzer extends TddAnalyzer {
  private static final ReceiverRules RULES =
      new ReceiverRules(
          Mode.TDD384,
          new SlotGrid(Tdd384Rules.of(Edition.FINAL).frame(), Tdd384.BURST_TYPE_1),
          /* hasEightPsk= */ false,
          /* hasInvertedMidambles= */ true,
          /* refinesEstimates= */ false,
          Tdd384Analyzer::families);

  private static final ModulationRules MODULATION =
      new ModulationRules(
          new ModulationLimits(
              Requirement.ofMinimum(12.5, "TS 25.105, unconfirmed"),
              Requirement.ofMinimum(-28, "TS 25.105, unconfirmed")),
          ModulationRules.UE,
          Tdd384.BURST_TYPE_3.guardChips() - Tdd384.BURST_TYPE_1.guardChips());

  /** Without an SCH, the editions differ in nothing that a scan of the codes depends on. */
  private static final CellIdentity.SchFormat ANY_FORMAT =
      new CellIdentity.SchFormat(Edition.FINAL, 1, OptionalInt.empty());

  private final ImportedTables tables;

  public Tdd384Analyzer(AnalysisSettings settings) {
    super(RULES, MODULATION, settings);
    tables = settings.decoding().tables();
  }

  /** An SCH that is described must be there. What it leaves unsure is taken to be as described. */
  @Override
  protected boolean fits(HeldCell found, Scenario expected, CellLayout layout) {
    if (found.lacksSync()) {
      return !layout.cell().schPower().steps().isEmpty()
          || layout.cell().schPower().db() == Double.NEGATIVE_INFINITY;
    }
    return found.identity().sch().stream()
        .allMatch(
            sch ->
                sch.edition() == expected.edition()
                    && sch.schCase() == SchSettings.of(layout.cell()).schCase());
  }

  @Override
  protected CellLayout layoutOf(CellIdentity found) {
    CellIdentity.SchFormat sch = found.sch().orElse(ANY_FORMAT);
    TddCell cell =
        Tdd384.cell(found.cell(), new SchSettings(sch.schCase(), 0, sch.bits().orElse(0)));
    return CellLayout.of(cell, Tdd384Rules.of(sch.edition(), tables));
  }

  /** The SCH does not tell k, so a later slot may already belong to the next frame. */
  private static List<List<MidambleFamily>> families(CellParameter inUse) {
    List<List<MidambleFamily>> byPriority = new ArrayList<>();
    for (BurstGeometry burst : List.of(Tdd384.BURST_TYPE_1, Tdd384.BURST_TYPE_2)) {
      for (CellParameter parameter : List.of(inUse, new CellParameter(inUse.value() ^ 1))) {
        byPriority.add(
            List.of(
                new MidambleFamily(burst, burst.mainShifts(), parameter),
                new MidambleFamily(burst, burst.shifts(), parameter)));
      }
    }
    return byPriority;
  }
}
