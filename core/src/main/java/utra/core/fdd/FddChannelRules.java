package utra.core.fdd;

import java.util.List;
import java.util.Set;
import utra.core.air.Limits;
import utra.core.coding.Bch;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;
import utra.core.traffic.Cctrch;

/** The rules of TS 25.211 and TS 25.213 that several kinds of channel share. */
public final class FddChannelRules {
  static final int OFFSET_STEP_CHIPS = 256;

  private static final int SECONDARY_CODES = 15;

  private FddChannelRules() {}

  /** Refuses a list with no code, or one twice. */
  public static void distinctCodes(Basics channel, List<Integer> codes) {
    if (codes.isEmpty() || Set.copyOf(codes).size() < codes.size()) {
      throw channel.refusal("has no code, or one twice", "", "list each of its codes once");
    }
  }

  /** Refuses transport channels of other kinds than the {@code allowed}. */
  public static void carried(
      FddChannel.Kind carrier, List<TransportChannel> transport, TransportChannel.Kind... allowed) {
    Bch.requireCoding(transport, TransportChannel.Coding.CONVOLUTIONAL_HALF);
    Limits.carried(transport, carrier.label(), List.of(allowed), "TS 25.211 6.1");
  }

  static void slotFormat(FddChannel channel, int number, int formats, String clause) {
    Limits.inRange(channel.origin(), "slot format", number, 0, formats - 1, "TS 25.211 " + clause);
  }

  /** Its codes, its timing and its powers. */
  static void downlink(DownlinkChannel channel) {
    Origin origin = channel.origin();
    int sf = channel.format().sf();
    distinctCodes(channel.basics(), channel.codes());
    for (int code : channel.codes()) {
      Limits.inRange(origin, "SF " + sf + " code", code, 0, sf - 1, "TS 25.213 5.2.1");
    }
    Limits.inRange(
        origin,
        "secondary scrambling code",
        channel.scramblingCode(),
        0,
        SECONDARY_CODES,
        "TS 25.213 5.2.2");
    if (channel.offsetChips() % OFFSET_STEP_CHIPS != 0) {
      throw channel
          .basics()
          .refusal(
              "starts " + channel.offsetChips() + " chips into the frame",
              "TS 25.211 7.1",
              "use a multiple of 256");
    }
    offsetAndPowers(channel);
  }

  static void offsetAndPowers(FddChannel channel) {
    Origin origin = channel.origin();
    Limits.inRange(
        origin,
        "offset in chips",
        channel.offsetChips(),
        0,
        Fdd.CHIPS_PER_FRAME - 1,
        "TS 25.211 7.1");
    Limits.power(origin, channel.power(), 0);
    channel.controlPower().ifPresent(plan -> Limits.power(origin, plan, 0));
  }

  static void pagesOnPrimaryCode(DownlinkChannel channel) {
    if (channel.scramblingCode() != 0) {
      throw channel
          .basics()
          .refusal(
              "pages, which is done on the primary scrambling code",
              "TS 25.213 5.2.2",
              "use that code, 0");
    }
  }

  /** In the downlink, only a field of 8 bits a slot may be left empty. */
  static void optionalTfci(PayloadChannel channel) {
    if (!channel.slots().tfci() && channel.format().bits(Use.TFCI) == 2) {
      throw channel
          .basics()
          .refusal(
              "leaves out a TFCI of 2 bits a slot",
              "TS 25.211 5.3.2",
              "use the slot format that has none");
    }
  }

  static void checkTfci(FddChannelPlan plan) {
    int combinations = plan.coding().map(Cctrch::combinations).orElse(1);
    if (combinations > 1 && !plan.hasTfci()) {
      throw plan.description()
          .basics()
          .refusal(
              "has "
                  + combinations
                  + " transport format combinations, and no TFCI to tell them apart",
              "TS 25.212 4.3",
              "use a slot format with a TFCI, or one number of blocks");
    }
  }
}
