package utra.rx.check.tdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import utra.core.air.CellPlan;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellLayout;
import utra.core.tdd.SyncChannel;
import utra.rx.check.Landmarks;

/** A TDD cell shows by its midambles, and surely by those of its beacon slots. */
public final class TddLandmarks {
  private TddLandmarks() {}

  public static Landmarks of(CellPlan cell) {
    CellLayout layout = CellLayout.from(cell);
    List<Landmarks.Site> sites = new ArrayList<>();
    List<Landmarks.Field> midambles = new ArrayList<>();
    int end = 0;
    for (int slot = 0; slot < layout.frame().slots(); slot++) {
      BurstGeometry burst = layout.geometry(slot);
      int start = layout.frame().slotStartChip(slot);
      if (start > end) {
        // Another cell's burst could hide in the pilot slots of 1.28 Mcps.
        sites.add(new Landmarks.Site(end, (end + start) / 2, false));
      }
      int midamble = start + burst.midambleStart();
      int middle = midamble + burst.midambleChips() / 2;
      sites.add(new Landmarks.Site(start, middle, layout.isBeaconSlot(slot)));
      midambles.add(new Landmarks.Field(midamble, burst.midambleChips()));
      end = start + burst.slotChips();
    }
    SyncChannel sync = layout.rules().syncChannels(layout.cell()).get(0);
    return new Landmarks(sites, Set.of(), midambles, sync.name(), sync.title());
  }
}
