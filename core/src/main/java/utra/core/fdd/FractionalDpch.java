package utra.core.fdd;

import utra.core.plan.CommandPattern;

/** An F-DPCH (TS 25.211 5.3.2.6): one symbol of TPC in each slot, so that UEs can share a code. */
public record FractionalDpch(Basics basics, int slotFormat, int code, Beam beam, CommandPattern tpc)
    implements DownlinkChannel {

  @Override
  public Kind kind() {
    return Kind.F_DPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.fdpch(slotFormat);
  }

  @Override
  public Sttd secondAntenna() {
    return Sttd.unchanged(format());
  }

  @Override
  public boolean sttd() {
    return beam.sttd();
  }

  @Override
  public String phaseReference() {
    return beam.phaseReference();
  }

  @Override
  public void check() {
    FddChannelRules.slotFormat(this, slotFormat, FddSlotFormat.FDPCH_FORMATS, "5.3.2.6");
    FddChannelRules.downlink(this);
  }

  /** Where its symbol starts in a slot of the P-CCPCH. */
  int tpcChip() {
    int symbol = format().places(FddSlotFormat.Use.TPC)[0] / 2;
    return (offsetChips() + symbol * format().sf()) % Fdd.CHIPS_PER_SLOT;
  }
}
