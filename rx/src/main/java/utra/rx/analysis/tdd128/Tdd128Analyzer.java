package utra.rx.analysis.tdd128;

import java.util.ArrayList;
import java.util.List;
import utra.core.Mode;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.PilotPhases;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.Tdd128;
import utra.core.tdd128.Tdd128Rules;
import utra.rx.analysis.AnalysisSettings;
import utra.rx.analysis.tdd.TddAnalyzer;
import utra.rx.cell.CellIdentity;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.measure.Requirement;
import utra.rx.measure.modulation.ModulationLimits;
import utra.rx.measure.tdd.ModulationRules;

/** Takes 1.28 Mcps TDD cells apart. */
public final class Tdd128Analyzer extends TddAnalyzer {
  private static final ReceiverRules RULES =
      new ReceiverRules(
          Mode.TDD128,
          new SlotGrid(Tdd128.RULES.frame(), SubFrame.geometry(SubFrame.BEACON_MIDAMBLES)),
          /* hasEightPsk= */ true,
          /* hasInvertedMidambles= */ false,
          /* refinesEstimates= */ true,
          Tdd128Analyzer::families);

  private static final String TEST_LIMIT = "TS 37.145-1 6.5.4.7";

  private static final ModulationRules MODULATION =
      new ModulationRules(
          new ModulationLimits(
              Requirement.ofMinimum(
                      12.5, "inferred from " + TEST_LIMIT + ", with no test tolerance")
                  .withTestLimit(12.5, TEST_LIMIT),
              Requirement.ofMinimum(
                      -28, "inferred from " + TEST_LIMIT + ", less a test tolerance of 1 dB")
                  .withTestLimit(-27, TEST_LIMIT)),
          ModulationRules.UE,
          /* earlyEndChips= */ 0);

  public Tdd128Analyzer(AnalysisSettings settings) {
    super(RULES, MODULATION, settings);
  }

  @Override
  protected CellLayout layoutOf(CellIdentity found) {
    return CellLayout.of(
        Tdd128.cell(found.cell()), ((Tdd128Rules) Tdd128.RULES).with(pilots(found)));
  }

  @Override
  protected CellLayout asSent(CellLayout described, CellIdentity found) {
    return pilots(found).equals(PilotPhases.OURS)
        ? described
        : CellLayout.of(described.placed(), ((Tdd128Rules) described.rules()).with(pilots(found)));
  }

  private static PilotPhases pilots(CellIdentity found) {
    CellIdentity.Conventions seen = found.conventions().orElseThrow();
    return new PilotPhases(seen.syncDlReversed().orElse(false), seen.dataDegrees());
  }

  /** Every K, with the longest windows first, and both parameters in case the cell cycles. */
  private static List<List<MidambleFamily>> families(CellParameter initial) {
    List<MidambleFamily> all = new ArrayList<>();
    for (int k : SubFrame.MIDAMBLE_COUNTS) {
      all.add(new MidambleFamily(SubFrame.geometry(k), k, initial));
      all.add(new MidambleFamily(SubFrame.geometry(k), k, new CellParameter(initial.value() ^ 1)));
    }
    return List.of(all);
  }
}
