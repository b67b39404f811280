package utra.lab.uetest;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.Checks;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;

/**
 * Two cells of different location areas swap levels, once the UE has called the stronger. A UE that
 * moves to the other one has to register there, and so calls it.
 */
public final class ReselectionProcedure extends UeProcedure {
  private static final Measurand SELECTION =
      new Measurand("selection_time_s", "Time to call the stronger cell", "s");
  private static final Measurand RESELECTION =
      new Measurand("reselection_time_s", "Time to call the other cell after the swap", "s");

  /**
   * By so much the stronger cell must outrank the other in the tests of TS 25.133 (unconfirmed).
   */
  private static final double RANK_MARGIN_DB = 4;

  /** A call is over after a pause of this share of the time that it may take. */
  private static final double QUIET_SHARE = 0.2;

  private final Patience patience;
  private final OptionalDouble differenceDb;
  private final OptionalDouble limitSeconds;

  /**
   * @param differenceDb between the cells' Ior; empty for one that outweighs Qhyst and Qoffset
   * @param limitSeconds of the time to the call after the swap; empty for as long as it waits
   */
  public ReselectionProcedure(
      Patience patience, OptionalDouble differenceDb, OptionalDouble limitSeconds) {
    differenceDb.ifPresent(db -> Checks.requireInRange("difference in dB", db, 1, 100));
    limitSeconds.ifPresent(UeProcedure::checkedWait);
    this.patience = patience;
    this.differenceDb = differenceDb;
    this.limitSeconds = limitSeconds;
  }

  @Override
  public String name() {
    return "reselection";
  }

  @Override
  TestCells cells(Scenario described) {
    TestCells pair = TestCells.neighbours(described);
    return pair.startingWith(pair.listened().get(1), -differenceDb(pair));
  }

  @Override
  Findings run(TestCells cells, TestRig rig) {
    TestCell first = cells.listened().get(0);
    TestCell second = cells.listened().get(1);
    rig.listenFor(cells.listened());
    Optional<CallBurst> any = rig.firstBurst(cells.listened(), 0, patience.firstCallSeconds());
    if (any.isEmpty()) {
      String why = Findings.neverHeard(rig.seconds());
      return unswapped(SELECTION.notMeasured(why), List.of(why), Optional.empty());
    }
    // A UE may camp on any suitable cell at first, and must then move to the best.
    long losses = rig.losses();
    double waitSeconds = waitSeconds(second);
    Optional<CallBurst> call =
        any.filter(burst -> burst.cell().equals(first.name()))
            .or(() -> rig.firstBurst(List.of(first), any.get().seconds(), waitSeconds));
    Limit limit =
        new Limit(
            call.equals(any) ? patience.firstCallSeconds() : any.get().seconds() + waitSeconds,
            "as long as the test waits; the stronger cell is " + first.name());
    if (call.isEmpty()) {
      Optional<String> doubt = doubtOfSilence(first, rig, losses);
      return unswapped(
          doubt.map(SELECTION::notMeasured).orElse(SELECTION.beyond(limit)),
          doubt.stream().toList(),
          Optional.of(second.name()));
    }
    awaitQuiet(rig);
    return swap(cells, rig, SELECTION.atMost(call.get().seconds(), limit));
  }

  private Findings swap(TestCells cells, TestRig rig, Figure selection) {
    TestCell first = cells.listened().get(0);
    TestCell second = cells.listened().get(1);
    if (rig.hasEnded()) {
      return unswapped(
          selection, List.of("the test ended before the swap"), Optional.of(first.name()));
    }
    double db = differenceDb(cells);
    long losses = rig.losses();
    // Up before down, so that the UE is never without a strong cell.
    rig.setCellDb(second, 0);
    CellSwap swap = new CellSwap(rig.setCellDb(first, -db), second.name(), first.name(), db);
    rig.tell(new UeTestEvent.Swapped(swap));
    rig.listenFor(List.of(second));
    double waitSeconds = Math.max(waitSeconds(first), limitSeconds.orElse(0));
    Optional<CallBurst> call = rig.firstBurst(List.of(second), swap.seconds(), waitSeconds);
    OptionalDouble after =
        call.stream().mapToDouble(one -> one.seconds() - swap.seconds()).findAny();
    Limit limit =
        new Limit(
            limitSeconds.orElse(waitSeconds),
            (limitSeconds.isPresent() ? "--max-time" : "as long as the test waits")
                + "; it includes a Treselection of "
                + first.network().tReselectionSeconds()
                + " s, and reading cell "
                + second.name());
    Optional<String> doubt =
        after.orElse(Double.NaN) <= limit.value()
            ? Optional.empty()
            : doubtOfSilence(second, rig, losses);
    Figure reselection =
        doubt
            .map(RESELECTION::notMeasured)
            .orElse(
                after.isPresent()
                    ? RESELECTION.atMost(after.getAsDouble(), limit)
                    : RESELECTION.beyond(limit));
    return new Findings(
        List.of(selection, reselection),
        doubt.stream().toList(),
        new UeTestDetail.OfReselection(
            Optional.of(first.name()), Optional.of(swap), call.map(CallBurst::cell), after),
        List.of(UeTestPlots.ofSwap(swap, rig.seconds())));
  }

  /** A UE does not reselect during a call, whose length would then count as its delay. */
  private void awaitQuiet(TestRig rig) {
    double quietSeconds = QUIET_SHARE * patience.callSeconds();
    double latest = rig.seconds() + patience.callSeconds();
    Optional<CallBurst> burst;
    do {
      burst = rig.nextBurst(Math.min(latest, rig.seconds() + quietSeconds));
    } while (burst.isPresent());
  }

  private double waitSeconds(TestCell serving) {
    return patience.nextCallSeconds() + serving.network().tReselectionSeconds();
  }

  /** The other cell must outrank the serving one by Qhyst and Qoffset (TS 25.304 5.2.6.1.4). */
  private double differenceDb(TestCells pair) {
    TestCell first = pair.listened().get(0);
    TestCell second = pair.listened().get(1);
    double neededDb = Math.max(first.leadNeededByDb(second), second.leadNeededByDb(first));
    if (differenceDb.orElse(Double.POSITIVE_INFINITY) <= neededDb) {
      throw UtraException.badInput(
          "a UE keeps its cell until the other leads by over " + Checks.plain(neededDb) + " dB",
          "give a greater --difference, or lower q_hyst_db and q_offset_db");
    }
    return differenceDb.orElse(Math.max(0, neededDb) + RANK_MARGIN_DB);
  }

  private static Optional<String> doubtOfSilence(TestCell awaited, TestRig rig, long lossesBefore) {
    if (rig.hasEnded()) {
      return Optional.of("the wait for the UE's call did not reach its end");
    }
    return rig.losses() > lossesBefore
        ? Optional.of("samples were lost that may have held the UE's call")
        : awaited.unsuitability(rig.level());
  }

  private static Findings unswapped(
      Figure selection, List<String> doubts, Optional<String> called) {
    return new Findings(
        List.of(selection, RESELECTION.notMeasured("the cells were not swapped")),
        doubts,
        new UeTestDetail.OfReselection(
            called, Optional.empty(), Optional.empty(), OptionalDouble.empty()),
        List.of());
  }
}
