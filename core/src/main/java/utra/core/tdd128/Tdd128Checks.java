package utra.core.tdd128;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import utra.core.air.Limits;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Kind;

/** The rules for a cell and for a channel by itself that only this option has. */
final class Tdd128Checks {
  private Tdd128Checks() {}

  static void cell(TddCell cell) {
    SubFrameSettings settings = SubFrameSettings.of(cell);
    settings
        .uplinkSlots()
        .ifPresent(
            last ->
                Limits.inRange(
                    cell.origin(),
                    "switching point",
                    last,
                    1,
                    SubFrame.SLOTS - 1,
                    "TS 25.221 5A.1"));
    if (cell.tstd() && cell.beaconDiversity()) {
      throw cell.origin()
          .refusal("the P-CCPCH has either TSTD or SCTD", "", "switch one of them off");
    }
    Set<String> names = new HashSet<>(Set.of("dwpch"));
    settings.upPchs().forEach(upPch -> PilotSlots.check(upPch, names));
  }

  static void channel(TddChannel channel) {
    codes(channel);
    if (!channel.commands().areSent() && !channel.commands().equals(TddChannel.Commands.NONE)) {
      throw channel.refusal(
          "has settings of SS or TPC, but no TPC commands",
          "TS 25.221 5A.2",
          "give it some, such as 01");
    }
    if (channel.coded().filter(TddChannel.Payload.Coded::interleaveBySlot).isPresent()) {
      throw channel
          .origin()
          .refusal(
              "interleaving by slot is not built for sub-frames",
              "",
              "interleave " + channel.name() + " by frame");
    }
  }

  private static void codes(TddChannel channel) {
    List<Code> codes = channel.codes();
    Code first = codes.get(0);
    long beaconCodes =
        codes.stream()
            .filter(code -> code.slot() == 0 && Tdd128Rules.BEACON.has(code.sf(), code.code()))
            .count();
    if (channel.kind() == Kind.P_CCPCH
        && (beaconCodes != Tdd128Pccpch.CODES || codes.size() != Tdd128Pccpch.CODES)) {
      throw channel.refusal(
          "is the P-CCPCH, which lies on codes 1 and 2 of TS0",
          "TS 25.221 5A.3",
          "leave out its slots and codes");
    }
    if (beaconCodes == 1) {
      throw channel.refusal(
          "has one of the beacon's two codes",
          "TS 25.221 5A.5",
          "give it codes 1 and 2 of TS0, or neither");
    }
    if (channel.kind() == Kind.PICH && (codes.size() != 2 || codes.get(1).slot() != first.slot())) {
      throw channel.refusal(
          "is a PICH, which has two codes of one slot", "TS 25.221 5A.3", "give it two");
    }
    if (channel.kind() == Kind.PRACH) {
      if (codes.size() > 1) {
        throw channel.refusal(
            "is a PRACH, which has one code", "TS 25.221 5A.3", "remove the others");
      }
      Limits.oneOf(
          channel.origin(),
          "the spreading factor of " + channel.name(),
          first.sf(),
          List.of(4, 8, 16),
          "TS 25.221 5A.3");
    }
  }
}
