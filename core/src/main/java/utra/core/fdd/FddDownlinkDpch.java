package utra.core.fdd;

import java.util.List;
import utra.core.plan.CommandPattern;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;

/**
 * A downlink DPCH (TS 25.211 5.3.2). Its control bits have one offset from its data: PO1 = PO2 =
 * PO3 (TS 25.214 5.2.1.1).
 *
 * @param codes of several, only the first has control bits
 */
public record FddDownlinkDpch(
    Basics basics,
    Slots slots,
    List<Integer> codes,
    Beam beam,
    CommandPattern tpc,
    FddPayload payload)
    implements DownlinkChannel, PayloadChannel {
  public FddDownlinkDpch {
    codes = List.copyOf(codes);
  }

  /** On one code, from antenna 1, with TPC commands that go down and up in turn. */
  public static FddDownlinkDpch of(Basics basics, int slotFormat, int code, FddPayload payload) {
    return new FddDownlinkDpch(
        basics, Slots.of(slotFormat), List.of(code), Beam.CELL_WIDE, DOWN_AND_UP, payload);
  }

  @Override
  public Kind kind() {
    return Kind.DPCH;
  }

  @Override
  public FddSlotFormat format() {
    return FddSlotFormat.dpch(slots.format());
  }

  @Override
  public int code() {
    return codes.get(0);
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
    FddChannelRules.slotFormat(this, slots.format(), FddSlotFormat.DPCH_FORMATS, "5.3.2");
    FddChannelRules.downlink(this);
    FddChannelRules.optionalTfci(this);
    FddChannelRules.carried(kind(), transport(), TransportChannel.Kind.DCH);
  }

  /** The same at another power. Control bits with a power of their own keep that. */
  FddDownlinkDpch withPower(PowerPlan power) {
    return new FddDownlinkDpch(basics.withPower(power), slots, codes, beam, tpc, payload);
  }
}
