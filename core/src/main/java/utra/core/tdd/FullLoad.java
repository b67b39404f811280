package utra.core.tdd;

import java.util.List;
import utra.core.plan.DataSource;
import utra.core.plan.PowerPlan;
import utra.dsp.Decibels;

/** The preset that fills slots with 16 equal codes. */
public final class FullLoad {
  public static final String NAME = "full-load";

  /** Codes 1 to 4 are tied to m(1) and m(2), which a beacon slot reserves. */
  private static final int FIRST_CODE_BESIDE_BEACON = 5;

  private FullLoad() {}

  /** Each of the slots is at Ior. Beside a beacon, the codes share what it leaves. */
  public static TddCell of(TddCell cell, List<Integer> slots, List<Integer> beaconSlots) {
    double left = 1 - Decibels.toPower(cell.referencePower().db());
    TddChannelBuilder plain = uncoded("load", 1.0 / 16, 2L * cell.parameter());
    TddChannelBuilder beside =
        uncoded(
            "load.beacon", left / (16 - FIRST_CODE_BESIDE_BEACON + 1), 2L * cell.parameter() + 1);
    for (int slot : slots) {
      boolean beacon = beaconSlots.contains(slot);
      for (int code = beacon ? FIRST_CODE_BESIDE_BEACON : 1; code <= 16; code++) {
        (beacon ? beside : plain).code(slot, 16, code);
      }
    }
    return cell.toBuilder().channel(plain.build()).channel(beside.build()).build();
  }

  private static TddChannelBuilder uncoded(String name, double power, long seed) {
    return TddChannel.builder(name, TddChannel.Kind.DPCH)
        .power(PowerPlan.steady(Decibels.ofPower(power)))
        .rawData(new DataSource.Random(seed));
  }
}
