package utra.lab.uetest;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import utra.core.Scenario;
import utra.core.air.Checks;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/**
 * Finds the lowest level at which a UE still finds and reads the cell, by halving the range.
 *
 * <p>A UE that has called a cell is camped on it, and has no cause to call again. So after each
 * call a twin of the cell, with other codes and another location area, takes its place. A late
 * burst of the level before is then on codes that nobody listens for.
 */
public final class SensitivityProcedure extends UeProcedure {
  private static final Measurand SENSITIVITY =
      new Measurand("sensitivity_dbm", "Sensitivity, as Ior", "dBm");
  private static final Measurand BOUND =
      new Measurand("sensitivity_at_most_dbm", "Sensitivity, at most", "dBm");
  private static final String NOT_BER =
      "the lowest level at which the UE finds and reads the cell;"
          + " this is not the BER sensitivity of TS 25.101 or TS 25.102";

  private final Patience patience;
  private final OptionalDouble limitDbm;

  /** The search starts at the transmission's level. The sensitivity must be at most the limit. */
  public SensitivityProcedure(Patience patience, OptionalDouble limitDbm) {
    limitDbm.ifPresent(dbm -> Checks.requireInRange("sensitivity limit in dBm", dbm, -150, 0));
    this.patience = patience;
    this.limitDbm = limitDbm;
  }

  @Override
  public String name() {
    return "sensitivity";
  }

  @Override
  TestCells cells(Scenario described) {
    return TestCells.takingTurns(described);
  }

  @Override
  Findings run(TestCells cells, TestRig rig) {
    LevelSearch.Outcome found = new LevelSearch(cells, rig, patience).run();
    String scale =
        rig.level().calibrated()
            ? "; levels are calibrated"
            : "; levels are uncalibrated, and may be 10 dB out";
    List<String> doubts = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    OptionalDouble none = OptionalDouble.empty();
    OptionalDouble lowestDbm = found.lowestHeardDbm();
    boolean isExact = found.unfinished().isEmpty();
    if (isExact) {
      figures.add(judged(SENSITIVITY, lowestDbm.orElseThrow(), NOT_BER + scale));
    } else {
      String why = found.unfinished().get();
      figures.add(SENSITIVITY.notMeasured(why));
      boolean meetsLimit = lowestDbm.orElse(Double.NaN) <= limitDbm.orElse(Double.NaN);
      lowestDbm.ifPresent(
          dbm ->
              figures.add(
                  meetsLimit
                      ? judged(BOUND, dbm, NOT_BER + scale)
                      : BOUND.notJudged(dbm, NOT_BER + scale)));
      if (!meetsLimit) {
        doubts.add(why);
      }
    }
    return new Findings(
        figures,
        doubts,
        new UeTestDetail.OfSensitivity(
            isExact ? lowestDbm : none, isExact ? none : lowestDbm, found.trials()),
        UeTestPlots.ofTrials(found.trials(), limitDbm));
  }

  private Figure judged(Measurand what, double dbm, String note) {
    return limitDbm.isPresent()
        ? what.atMost(dbm, new Limit(limitDbm.getAsDouble(), "--max-sensitivity; " + note))
        : what.notJudged(dbm, note + "; --max-sensitivity gives it a verdict");
  }
}
