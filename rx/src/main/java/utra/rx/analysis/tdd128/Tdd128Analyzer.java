package utra.rx.analysis.tdd128;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.modes.AirInterfaces;
import utra.core.tdd.CellLayout;
import utra.core.tdd.CellParameter;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddCellPlan;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.Tdd128;
import utra.dsp.kernel.Kernels;
import utra.rx.analysis.CellDecoder;
import utra.rx.analysis.ModeAnalyzer;
import utra.rx.analysis.tdd.TddAnalyzer;
import utra.rx.cell.Detection;
import utra.rx.decode.DecodeSettings;
import utra.rx.demod.tdd.MidambleFamily;
import utra.rx.demod.tdd.ReceiverRules;
import utra.rx.demod.tdd.SlotGrid;
import utra.rx.front.Window;
import utra.rx.search.SearchSettings;

/** Takes 1.28 Mcps TDD cells apart. */
public final class Tdd128Analyzer implements ModeAnalyzer {
  private static final ReceiverRules RULES =
      new ReceiverRules(
          Mode.TDD128,
          new SlotGrid(Tdd128.RULES.frame(), SubFrame.geometry(SubFrame.BEACON_MIDAMBLES)),
          /* hasEightPsk= */ true,
          /* refinesEstimates= */ true,
          Tdd128Analyzer::families);

  private final TddAnalyzer shared;

  public Tdd128Analyzer(SearchSettings settings, DecodeSettings decoding, Kernels kernels) {
    shared = new TddAnalyzer(RULES, settings, decoding, kernels);
  }

  @Override
  public Optional<CellDecoder> lock(
      Scenario expected, int cellIndex, Window window, List<Detection> seen) {
    CellLayout layout = TddCellPlan.layoutOf(AirInterfaces.plan(expected).cells().get(cellIndex));
    return shared.lock(expected, cellIndex, layout, window, seen, identity -> true);
  }

  @Override
  public CellDecoder blind(Detection seen) {
    TddCell cell = Tdd128.cell().parameter(seen.cell().identity().cell()).build();
    return shared.blind(seen, CellLayout.of(cell, Tdd128.RULES));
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
