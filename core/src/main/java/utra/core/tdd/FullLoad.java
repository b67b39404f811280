package utra.core.tdd;

import java.util.ArrayList;
import java.util.List;
import utra.core.plan.DataSource;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddChannel.Code;
import utra.dsp.Decibels;

/** The preset that fills slots with 16 equal codes. */
public final class FullLoad {
  public static final String NAME = "full-load";

  /** Codes 1 to 4 are tied to m(1) and m(2), which a beacon slot reserves. */
  private static final int FIRST_CODE_BESIDE_BEACON = 5;

  private FullLoad() {}

  /**
   * For a cell with no channels. Each of the slots is at Ior. Beside a beacon, the codes share what
   * it leaves.
   */
  public static TddCell of(TddCell cell, List<Integer> slots) {
    double left = 1 - Decibels.toPower(cell.referencePower().db());
    List<Code> plain = new ArrayList<>();
    List<Code> beside = new ArrayList<>();
    for (int slot : slots) {
      boolean beacon = cell.sync().beaconSlots().contains(slot);
      for (int code = beacon ? FIRST_CODE_BESIDE_BEACON : 1; code <= 16; code++) {
        (beacon ? beside : plain).add(new Code(slot, 16, code));
      }
    }
    double share = left / (16 - FIRST_CODE_BESIDE_BEACON + 1);
    long seed = 2L * cell.parameter();
    return cell.withChannels(
        List.of(
            uncoded("load", plain, 1.0 / 16, seed),
            uncoded("load.beacon", beside, share, seed + 1)));
  }

  private static TddChannel uncoded(String name, List<Code> codes, double power, long seed) {
    return new TddChannel.Dpch(
        TddChannel.Resources.of(name, codes).withPower(PowerPlan.steady(Decibels.ofPower(power))),
        new TddChannel.Payload.Uncoded(new DataSource.Random(seed)),
        0);
  }
}
