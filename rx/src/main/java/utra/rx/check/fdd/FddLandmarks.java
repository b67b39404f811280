package utra.rx.check.fdd;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import utra.core.air.CellPlan;
import utra.core.fdd.Fdd;
import utra.rx.check.Landmarks;

/** An FDD cell shows by its P-CPICH, in every slot. */
public final class FddLandmarks {
  private FddLandmarks() {}

  public static Landmarks of(CellPlan cell) {
    List<Landmarks.Site> sites =
        IntStream.range(0, Fdd.SLOTS_PER_FRAME)
            .map(slot -> slot * Fdd.CHIPS_PER_SLOT)
            .mapToObj(start -> new Landmarks.Site(start, start + Fdd.CHIPS_PER_SLOT / 2, true))
            .toList();
    String pilot = cell.channels().get(0).name();
    return new Landmarks(sites, Set.of(pilot), List.of(), "sch", "the SCH");
  }
}
