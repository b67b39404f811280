package utra.lab.uetest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.core.Scenario;
import utra.rx.measure.Limit;
import utra.rx.measure.Measurand;
import utra.rx.uplink.MeasuredAccess;

/**
 * Waits for a UE to call, and judges its bursts by the cell's system information and its limits.
 */
public final class AccessProcedure extends UeProcedure {
  private static final Measurand FIRST =
      new Measurand("time_to_first_burst_s", "Time to the first burst", "s");
  private static final Measurand BARRED =
      new Measurand("barred_bursts", "Bursts to a barred cell", "");

  /** The default cell's two ramps. TS 34.121 5.13.4 asks for ten preambles (unconfirmed). */
  private static final int ENOUGH_BURSTS = 16;

  private final Patience patience;

  public AccessProcedure(Patience patience) {
    this.patience = patience;
  }

  @Override
  public String name() {
    return "access";
  }

  @Override
  TestCells cells(Scenario described) {
    return TestCells.asDescribed(described);
  }

  @Override
  Findings run(TestCells cells, TestRig rig) {
    rig.listenFor(cells.listened());
    Optional<CallBurst> first = rig.firstBurst(cells.listened(), 0, patience.firstCallSeconds());
    if (first.isEmpty()) {
      String why = Findings.neverHeard(rig.seconds());
      return new Findings(
          List.of(FIRST.notMeasured(why)),
          List.of(why),
          new UeTestDetail.OfAccess(Optional.empty()),
          List.of());
    }
    TestCell cell =
        cells.listened().stream()
            .filter(one -> one.name().equals(first.get().cell()))
            .findFirst()
            .orElseThrow();
    List<CallBurst> bursts = call(first.get(), cell, rig);
    FigureList list = new FigureList();
    String limit =
        first.get().lossesBefore() > 0 ? "; lost samples may have held an earlier one" : "";
    list.add(
        FIRST.atMost(
            first.get().seconds(),
            new Limit(
                patience.firstCallSeconds(),
                "as long as the test waits, from the cell's first frame" + limit)));
    new AccessChoices(cell, bursts).addTo(list);
    new AccessPower(cell, bursts, rig.uplink()).addTo(list, rig.level());
    new AccessQuality(cell, bursts, rig.uplink()).addTo(list);
    if (cell.network().barred()) {
      list.add(
          BARRED.atMost(
              bursts.size(), new Limit(0, "SIB3 bars the cell; TS 25.304 5.3.1.1, unconfirmed")));
    }
    if (bursts.size() < ENOUGH_BURSTS && rig.hasEnded()) {
      list.doubt("the wait for more bursts did not reach its end");
    }
    return new Findings(
        list.figures(),
        list.doubts(),
        new UeTestDetail.OfAccess(Optional.of(cell.name())),
        UeTestPlots.ofModulation(bursts));
  }

  /** A message follows only an acknowledgement that the cell file planned, and is not judged. */
  private List<CallBurst> call(CallBurst first, TestCell cell, TestRig rig) {
    rig.listenFor(List.of(cell));
    List<CallBurst> bursts = new ArrayList<>(List.of(first));
    while (bursts.size() < ENOUGH_BURSTS) {
      Optional<CallBurst> next = rig.nextBurst(first.seconds() + patience.callSeconds());
      if (next.isEmpty()) {
        break;
      }
      next.filter(burst -> burst.cell().equals(cell.name()))
          .filter(burst -> burst.measured().kind() != MeasuredAccess.Kind.MESSAGE)
          .ifPresent(bursts::add);
    }
    return bursts;
  }
}
