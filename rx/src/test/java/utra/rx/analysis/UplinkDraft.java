package utra.rx.analysis;

import java.util.List;
import java.util.Optional;
import utra.core.fdd.FddChannel;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddPayload;
import utra.core.fdd.FddUplinkDpch;
import utra.core.fdd.FddUplinkDpch.Dpdchs;
import utra.core.fdd.PayloadChannel.Slots;
import utra.core.plan.CommandPattern;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.plan.TransportChannel;

/** A UE's DPCH, of which a test changes a setting or two. */
final class UplinkDraft {
  private final String name;
  private final boolean shortCode;
  private int scramblingCode = 0xA53C71;
  private int offsetChips;
  private int slotFormat;
  private PowerPlan power = PowerPlan.steady(-2.2);
  private PowerPlan controlPower = PowerPlan.steady(-4);
  private String tpc = "0011";
  private Dpdchs dpdchs = new Dpdchs(1, 64, false, 1);
  private FddPayload payload = FddPayload.PN9;

  UplinkDraft(String name, boolean shortCode) {
    this.name = name;
    this.shortCode = shortCode;
  }

  UplinkDraft scramblingCode(int value) {
    scramblingCode = value;
    return this;
  }

  UplinkDraft offsetChips(int value) {
    offsetChips = value;
    return this;
  }

  UplinkDraft slotFormat(int value) {
    slotFormat = value;
    return this;
  }

  UplinkDraft power(PowerPlan value) {
    power = value;
    return this;
  }

  UplinkDraft controlPower(PowerPlan value) {
    controlPower = value;
    return this;
  }

  UplinkDraft dpdchs(Dpdchs value) {
    dpdchs = value;
    return this;
  }

  UplinkDraft payload(FddPayload value) {
    payload = value;
    return this;
  }

  UplinkDraft tpc(String value) {
    tpc = value;
    return this;
  }

  UplinkDraft transport(List<TransportChannel> transport) {
    return payload(new FddPayload.Coded(transport, false));
  }

  FddChannel build() {
    return new FddUplinkDpch(
        new Basics(name, scramblingCode, offsetChips, power, Origin.BUILT_IN),
        new Slots(slotFormat, true, Optional.of(controlPower)),
        dpdchs,
        shortCode,
        CommandPattern.of(tpc),
        payload);
  }
}
