package utra.core.fdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import utra.core.Sfn;
import utra.core.air.Limits;
import utra.core.coding.Bch;
import utra.core.fdd.FddChannel.Basics;
import utra.core.fdd.FddSlotFormat.Use;
import utra.core.plan.Origin;
import utra.core.plan.TransportChannel;

/** The rules of TS 25.211 and TS 25.213 that several kinds of channel share. */
public final class FddChannelRules {
  public static final int OFFSET_STEP_CHIPS = 256;

  private static final int SECONDARY_CODES = 15;

  private FddChannelRules() {}

  /** Refuses a list with no code, or one twice. */
  public static void distinctCodes(Basics channel, List<Integer> codes) {
    if (codes.isEmpty() || Set.copyOf(codes).size() < codes.size()) {
      throw channel.refusal("has no code, or one twice", "", "list each of its codes once");
    }
  }

  /**
   * Refuses transport channels of other kinds than the {@code allowed}, and TTIs that FDD lacks.
   */
  public static void carried(
      FddChannel.Kind carrier, List<TransportChannel> transport, TransportChannel.Kind... allowed) {
    Bch.requireCoding(transport, TransportChannel.Coding.CONVOLUTIONAL_HALF);
    Limits.carried(transport, carrier.label(), List.of(allowed), "TS 25.211 6.1");
    for (TransportChannel one : transport) {
      if (!Set.of(10, 20, 40, 80).contains(one.ttiMs())) {
        throw one.refusal(
            "has a TTI of " + one.ttiMs() + " ms", "TS 25.212 4.2", "use 10, 20, 40 or 80 ms");
      }
    }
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
      throw channel.refusal(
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

  /** The period of a pattern of access slots, which fill two frames. */
  static void accessPeriod(FddChannel channel, int frames) {
    Limits.inRange(channel.origin(), "period in frames", frames, 2, Sfn.PERIOD, "TS 25.211 7.3");
    if (frames % 2 != 0) {
      throw channel.refusal(
          "has a period of " + frames + " frames, but 15 access slots take two",
          "TS 25.211 7.3",
          "use an even number");
    }
  }

  static void signatures(Origin origin, List<Integer> signatures) {
    String clause = "TS 25.213 4.3.3.3";
    if (signatures.isEmpty()) {
      throw origin.refusal("no signature is listed", clause, "list one or more of 0 to 15");
    }
    signatures.forEach(
        s -> Limits.inRange(origin, "signature", s, 0, Preambles.SIGNATURES - 1, clause));
  }

  /** The AICH and the CSICH. */
  static void onAccessSlots(DownlinkChannel channel) {
    onPrimaryCode(channel);
    noOffset(channel, "whose access slot 0 starts with each even SFN", "7.1");
  }

  static void onPrimaryCode(DownlinkChannel channel) {
    if (channel.scramblingCode() != 0) {
      throw channel.refusal(
          isKind(channel) + ", which is on the primary scrambling code",
          "TS 25.213 5.2.2",
          "use that code, 0");
    }
  }

  /** {@code timing} goes on from the channel's kind, and {@code clause} is of TS 25.211. */
  static void noOffset(FddChannel channel, String timing, String clause) {
    if (channel.offsetChips() != 0) {
      throw channel.refusal(
          isKind(channel) + ", " + timing, "TS 25.211 " + clause, "remove its offset");
    }
  }

  /** The warning for a kind whose clause was not seen. */
  static String unconfirmed(FddChannel channel) {
    return isKind(channel)
        + ", whose layout is general knowledge and unconfirmed; check it against TS 25.211 before you judge a UE by it";
  }

  private static String isKind(FddChannel channel) {
    return "is " + Limits.withArticle(channel.kind().label());
  }

  static void pagesOnPrimaryCode(DownlinkChannel channel) {
    if (channel.scramblingCode() != 0) {
      throw channel.refusal(
          "pages, which is done on the primary scrambling code",
          "TS 25.213 5.2.2",
          "use that code, 0");
    }
  }

  /** In the downlink, only a field of 8 bits a slot may be left empty. */
  static void optionalTfci(PayloadChannel channel) {
    if (!channel.slots().tfci() && channel.format().bits(Use.TFCI) == 2) {
      throw channel.refusal(
          "leaves out a TFCI of 2 bits a slot",
          "TS 25.211 5.3.2",
          "use the slot format that has none");
    }
  }

  /** Stored cell files may break these rules, so they refuse nothing. */
  static Stream<String> transportWarnings(FddChannel channel) {
    List<String> warnings = new ArrayList<>();
    for (TransportChannel one : channel.transport()) {
      if (one.coding() == TransportChannel.Coding.NONE) {
        warnings.add(
            "carries "
                + one.name()
                + " with no channel code, which no FDD receiver expects (TS 25.212 4.2.3); use a convolutional or the turbo code");
      }
      if (one.kind() == TransportChannel.Kind.DCH
          && one.ttiMs() == 80
          && channel.format().sf() != 512) {
        warnings.add(
            "carries the DCH "
                + one.name()
                + " with a TTI of 80 ms, which is only for the downlink's SF 512 (TS 25.212 4.2); use 40 ms or less");
      }
      if (one.kind() == TransportChannel.Kind.PCH && one.ttiMs() != 10) {
        warnings.add(
            "carries the PCH "
                + one.name()
                + " with a TTI of "
                + one.ttiMs()
                + " ms, which no UE expects (TS 25.212 4.2.13.7); use 10 ms");
      }
    }
    return warnings.stream();
  }
}
