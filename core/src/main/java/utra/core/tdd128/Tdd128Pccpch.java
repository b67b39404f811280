package utra.core.tdd128;

import java.util.ArrayList;
import java.util.List;
import utra.core.coding.Bch;
import utra.core.coding.PhysicalCapacity;
import utra.core.coding.PhysicalLayout;
import utra.core.coding.PhysicalLayout.Direction;
import utra.core.coding.PhysicalLayout.Interleaving;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.traffic.Cctrch;

/** The P-CCPCH: codes 1 and 2 of TS0, with the BCH at rate 1/3, which is unconfirmed. */
public final class Tdd128Pccpch {
  public static final int CODES = 2;

  /** Of one code in one sub-frame. */
  public static final int BURST_BITS = 88;

  static final TransportChannel BCH =
      Bch.transportChannel(TransportChannel.Coding.CONVOLUTIONAL_THIRD);

  private Tdd128Pccpch() {}

  /** A frame has four physical channels: codes 1 and 2 of one sub-frame, and then of the other. */
  public static Cctrch coding() {
    List<PhysicalCapacity> bursts = new ArrayList<>();
    for (int subFrame = 0; subFrame < SubFrame.PER_FRAME; subFrame++) {
      for (int code = 1; code <= CODES; code++) {
        bursts.add(new PhysicalCapacity(subFrame * SubFrame.SLOTS, 16, code, BURST_BITS));
      }
    }
    return Cctrch.of(
        List.of(BCH),
        new PhysicalLayout.Tdd(List.of(bursts), Direction.DOWNLINK, 0.4, Interleaving.BY_FRAME),
        Origin.BUILT_IN);
  }
}
