package utra.rx.demod.tdd128;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import utra.core.tdd.BurstGeometry;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.BasicMidambles;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.IqBuffer;
import utra.rx.demod.tdd.BeaconFormat;
import utra.rx.demod.tdd.BeaconSchedule;

/** The beacon at 1.28 Mcps: codes 1 and 2 of TS0, with midamble m(1) (TS 25.221 5A.5). */
public final class Ts0Beacon {
  public static final BurstGeometry BURST = SubFrame.geometry(SubFrame.BEACON_MIDAMBLES);

  /** Most paths come after the strongest. */
  private static final int FIRST_LEAD_CHIPS = 4;

  public static final BeaconFormat FORMAT =
      new BeaconFormat(
          BURST,
          List.of(1, 2),
          Ts0Beacon::midamble,
          FIRST_LEAD_CHIPS,
          /* blockSttd= */ false,
          /* mayBeDiagonal= */ true);

  private static final AtomicReferenceArray<IqBuffer> MIDAMBLES =
      new AtomicReferenceArray<>(SubFrame.BEACON_MIDAMBLES * CellParameter.COUNT);

  private Ts0Beacon() {}

  /** Every way in which a cell of this group can show itself. Each fixed one comes first. */
  public static List<BeaconSchedule> schedules(int codeGroup) {
    List<BeaconSchedule> all = new ArrayList<>();
    for (int i = 0; i < CellParameter.PER_CODE_GROUP; i++) {
      CellParameter parameter = new CellParameter(CellParameter.PER_CODE_GROUP * codeGroup + i);
      all.add(schedule(parameter, false, 0));
      for (int before = 0; before < SubFrame.CHIPS_PER_FRAME; before += SubFrame.CHIPS) {
        all.add(schedule(parameter, true, before));
      }
    }
    return all;
  }

  public static BeaconSchedule schedule(CellParameter first, boolean cycles, int chipsBefore) {
    return new BeaconSchedule(
        SubFrame.CHIPS_PER_FRAME, SubFrame.CHIPS, List.of(0), first, cycles, chipsBefore);
  }

  private static IqBuffer midamble(CellParameter parameter, int k) {
    int index = (k - 1) * CellParameter.COUNT + parameter.value();
    if (MIDAMBLES.get(index) == null) {
      MIDAMBLES.set(index, BasicMidambles.midamble(parameter, SubFrame.BEACON_MIDAMBLES, k));
    }
    return MIDAMBLES.get(index);
  }
}
