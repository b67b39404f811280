package utra.core.fdd;

import utra.core.plan.TransportChannel;

/** An S-CCPCH (TS 25.211 5.3.3.4), with FACHs and a PCH. */
public record FddSccpch(Basics basics, Slots slots, int code, boolean sttd, FddPayload payload)
    implements DownlinkChannel, PayloadChannel {

  @Override
  public Kind kind() {
    return Kind.S_CCPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.sccpch(slots.format());
  }

  @Override
  public void check() {
    FddChannelRules.slotFormat(this, slots.format(), FddSlotFormat.SCCPCH_FORMATS, "5.3.3.4");
    FddChannelRules.downlink(this);
    if (pages()) {
      FddChannelRules.pagesOnPrimaryCode(this);
    }
    FddChannelRules.optionalTfci(this);
    FddChannelRules.carried(
        kind(), transport(), TransportChannel.Kind.FACH, TransportChannel.Kind.PCH);
  }

  boolean pages() {
    return transport().stream().anyMatch(one -> one.kind() == TransportChannel.Kind.PCH);
  }
}
