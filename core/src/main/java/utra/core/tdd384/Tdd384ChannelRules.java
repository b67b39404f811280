package utra.core.tdd384;

import java.util.List;
import utra.core.UtraException;
import utra.core.air.Limits;
import utra.core.plan.NamedPart;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.tdd.Modulation;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Kind;

/** The rules for a channel by itself that only this option has. */
final class Tdd384ChannelRules {
  private final TddChannel channel;
  private final TddCell cell;
  private final Origin origin;
  private final Kind kind;

  private Tdd384ChannelRules(TddChannel channel, TddCell cell) {
    this.channel = channel;
    this.cell = cell;
    origin = channel.origin();
    kind = channel.kind();
  }

  static void check(TddChannel channel, TddCell cell, EditionRules edition) {
    Tdd384ChannelRules check = new Tdd384ChannelRules(channel, cell);
    check.burstType();
    check.commonChannel();
    check.tpc();
    if (edition.pagesAtReferencePower()) {
      check.pagingPower();
    }
  }

  private void burstType() {
    Limits.inRange(origin, "burst type", channel.burstType(), 1, 3, "TS 25.221 5.2.2");
    if (channel.burstType() == 3 && !channel.uplink()) {
      throw refusal("has burst type 3, which is for the uplink only", "5.2.2", "use type 1 or 2");
    }
    if (kind == Kind.PRACH && channel.burstType() != 3) {
      throw refusal("is a PRACH, which has burst type 3", "5.3.3.2", "use that type");
    }

    if (channel.modulation() != Modulation.QPSK || !channel.commands().ss().isEmpty()) {
      throw refusal("has 8PSK or SS, which only tdd128 has", "5.2.2", "remove it");
    }
  }

  private void commonChannel() {
    if (kind == Kind.PRACH) {
      Limits.oneOf(
          origin,
          "the spreading factor of " + channel.name(),
          channel.codes().get(0).sf(),
          List.of(8, 16),
          "TS 25.221 5.3.3.1");
    }
    if (kind.hasFixedFormat() && channel.codes().size() > 1) {
      throw refusal("is a " + kind.label() + ", which has one code", "5.3", "remove the others");
    }
    Code first = channel.codes().get(0);
    if (kind == Kind.P_CCPCH && (first.slot() != cell.pccpchSlot() || first.code() != 1)) {
      throw refusal(
          "is the P-CCPCH, which lies on code 1 of the SCH's slot k",
          "5.3.4",
          "use slot " + cell.pccpchSlot() + " and code 1");
    }
  }

  private void tpc() {
    if (!channel.commands().areSent()) {
      if (channel.uplink() && (kind == Kind.DPCH || channel.tfciBits() > 0)) {
        throw refusal(
            "has no TPC, which an uplink DPCH sends in every frame, and which goes with every uplink TFCI",
            "5.2.2.2",
            "give it TPC commands, such as 01");
      }
    } else if (!channel.uplink()) {
      throw noTpc(channel);
    }
  }

  static UtraException noTpc(NamedPart channel) {
    return channel.refusal(
        "has TPC, which only an uplink DPCH or a PUSCH sends", "TS 25.221 5.2.2.2", "remove it");
  }

  private void pagingPower() {
    boolean pages = kind == Kind.PICH || channel.carries(TransportChannel.Kind.PCH);
    if (pages && !channel.power().orElse(cell.referencePower()).equals(cell.referencePower())) {
      throw refusal(
          "pages, which the 2000 edition does at the reference power",
          kind == Kind.PICH ? "5.3.7" : "6.2.2",
          "remove its power, or change the cell's reference power");
    }
  }

  private UtraException refusal(String predicate, String clause, String cure) {
    return channel.refusal(predicate, "TS 25.221 " + clause, cure);
  }
}
