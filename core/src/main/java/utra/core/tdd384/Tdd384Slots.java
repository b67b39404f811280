package utra.core.tdd384;

import java.util.List;
import utra.core.air.Limits;
import utra.core.plan.Origin;
import utra.core.tdd.SlotSetup;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddSlot;

/** A slot's direction, burst type and K, from its settings and its channels. */
final class Tdd384Slots {
  private Tdd384Slots() {}

  static SlotSetup setUp(TddSlot settings, TddCell cell, List<TddChannel> channels) {
    boolean beacon = cell.sync().beaconSlots().contains(settings.number());
    boolean uplink = direction(settings, beacon, channels);
    int burstType = burstType(settings, beacon, channels);
    int midambles = settings.midambles().orElse(burstType == 2 ? 3 : 8);
    SlotSetup slot =
        new SlotSetup(
            settings,
            beacon,
            uplink,
            burstType,
            SlotFormats.geometry(burstType),
            midambles,
            channels);
    checkMidambles(slot, cell);
    return slot;
  }

  private static boolean direction(TddSlot settings, boolean beacon, List<TddChannel> channels) {
    boolean uplink =
        settings.uplink().orElse(!beacon && !channels.isEmpty() && channels.get(0).uplink());
    if (beacon && uplink) {
      throw uplinkBeacon(settings.origin(), settings.number());
    }
    for (TddChannel channel : channels) {
      if (channel.uplink() && beacon) {
        throw uplinkBeacon(channel.origin(), settings.number());
      }
    }
    return uplink;
  }

  private static RuntimeException uplinkBeacon(Origin origin, int slot) {
    return origin.refusal(
        "slot " + slot + " holds the SCH and a beacon, so it cannot be uplink",
        "TS 25.221 5.3.4, 5.5.1",
        "use another slot for the uplink, or move the SCH");
  }

  private static int burstType(TddSlot settings, boolean beacon, List<TddChannel> channels) {
    if (channels.isEmpty()) {
      int k = settings.midambles().orElse(8);
      return !beacon && (k == 3 || k == 6) ? 2 : 1;
    }
    boolean type2 = !beacon && channels.get(0).burstType() == 2;
    for (TddChannel channel : channels) {
      if ((channel.burstType() == 2) != type2) {
        String other = beacon ? "the beacon" : channels.get(0).name();
        throw channel.refusal(
            "and " + other + " mix burst type 2 with type 1 or 3 in slot " + settings.number(),
            "TS 25.221 5.2.3",
            "change the burst type, or use another slot");
      }
    }
    boolean type3 =
        settings.ocnsFillDb().isEmpty() && channels.stream().allMatch(one -> one.burstType() == 3);
    return type2 ? 2 : type3 ? 3 : 1;
  }

  private static void checkMidambles(SlotSetup slot, TddCell cell) {
    Origin origin = slot.settings().origin();
    int burstType = slot.burstType();
    int midambles = slot.midambles();
    Limits.oneOf(
        origin,
        "K for burst type " + burstType,
        midambles,
        burstType == 2 ? List.of(3, 6) : List.of(4, 8, 16),
        "TS 25.221 5.2.2");
    if (slot.beacon() && cell.beaconDiversity() && midambles == 4) {
      throw origin.refusal(
          "the beacon's second antenna needs m(2), which K = 4 lacks",
          "TS 25.221 5.5.2",
          "use K = 8 or 16");
    }
    if (slot.allocation() == TddSlot.Allocation.COMMON && midambles == 4) {
      throw origin.refusal(
          "there is no table of common midambles for K = 4",
          "TS 25.221 Annex B",
          "use K = 8 or 16");
    }
  }
}
