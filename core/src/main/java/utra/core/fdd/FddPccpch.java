package utra.core.fdd;

import utra.core.plan.TransportChannel;

/** The P-CCPCH (TS 25.211 5.3.3.3), which every cell implies. */
record FddPccpch(Basics basics, boolean sttd, TransportChannel bch) implements DownlinkChannel {

  @Override
  public Kind kind() {
    return Kind.P_CCPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.PCCPCH;
  }

  @Override
  public int code() {
    return 1;
  }

  @Override
  public Sttd secondAntenna() {
    return Sttd.acrossSlots(format());
  }

  @Override
  public FddPayload payload() {
    return FddPayload.Coded.of(bch);
  }
}
