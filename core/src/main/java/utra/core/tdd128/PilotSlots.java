package utra.core.tdd128;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import utra.core.ImportedTables;
import utra.core.air.Limits;
import utra.core.plan.Cycle;
import utra.core.plan.FramePattern;
import utra.core.plan.Origin;
import utra.core.tdd.CellParameter;
import utra.core.tdd.SchBurst;
import utra.core.tdd.SyncChannel;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.dsp.kernel.IqBuffer;

/**
 * What is sent in the DwPTS and the UpPTS, which are timed from the start of TS0. With TSTD (TS
 * 25.224 5.5), the antennas take the sub-frames in turn.
 */
final class PilotSlots {
  private static final int PATTERN_FRAMES = SyncDl.PATTERN_SUB_FRAMES / SubFrame.PER_FRAME;

  private PilotSlots() {}

  /** It goes from the antenna of m(1), against which its phase counts. */
  static SyncChannel dwPch(TddCell cell, PilotPhases pilots) {
    FramePattern pccpch =
        cell.channels().stream()
            .filter(one -> one.kind() == TddChannel.Kind.P_CCPCH)
            .map(TddChannel::frames)
            .findFirst()
            .orElse(FramePattern.ALWAYS);
    List<Optional<SchBurst>> s1 = pattern(cell, SyncDl.Phases.S1, pilots);
    List<Optional<SchBurst>> s2 = pattern(cell, SyncDl.Phases.S2, pilots);
    return new SyncChannel(
        "dwpch",
        "the DwPCH",
        false,
        cell.schPower(),
        new Cycle("the phase pattern of the DwPCH", PATTERN_FRAMES, true),
        (frameCount, slot) -> {
          if (slot % SubFrame.SLOTS != 0) {
            return Optional.empty();
          }
          int frame = Math.floorMod(frameCount, PATTERN_FRAMES);
          boolean pccpchFollows = pccpch.includes(frameCount - frame + PATTERN_FRAMES);
          return (pccpchFollows ? s1 : s2).get(frame * SubFrame.PER_FRAME + slot / SubFrame.SLOTS);
        });
  }

  static SyncChannel upPch(TddCell cell, SubFrameSettings.UpPch upPch, ImportedTables tables) {
    IqBuffer code = SyncUl.code(SyncUl.PER_CODE_GROUP * codeGroup(cell) + upPch.code(), tables);
    Optional<SchBurst> burst = Optional.of(new SchBurst(SubFrame.SYNC_UL_START_CHIP, code, 0));
    return new SyncChannel(
        upPch.name(),
        upPch.name(),
        true,
        upPch.power(),
        new Cycle("the frame pattern of " + upPch.name(), upPch.frames().period(), true),
        (frameCount, slot) ->
            slot % SubFrame.SLOTS == 0
                    && upPch.subFrames().contains(slot / SubFrame.SLOTS)
                    && upPch.frames().includes(frameCount)
                ? burst
                : Optional.empty());
  }

  static void check(SubFrameSettings.UpPch upPch, Set<String> names) {
    Origin origin = upPch.origin();
    Limits.newName(origin, "channel", upPch.name(), names);
    Limits.inRange(origin, "SYNC-UL code", upPch.code(), 0, SyncUl.PER_CODE_GROUP - 1);
    Limits.power(origin, upPch.power(), 0);
    upPch
        .subFrames()
        .forEach(
            subFrame -> Limits.inRange(origin, "sub-frame", subFrame + 1, 1, SubFrame.PER_FRAME));
    Limits.frames(origin, upPch.frames());
  }

  private static List<Optional<SchBurst>> pattern(
      TddCell cell, SyncDl.Phases phases, PilotPhases pilots) {
    return IntStream.range(0, SyncDl.PATTERN_SUB_FRAMES)
        .mapToObj(
            subFrame ->
                Optional.of(
                    new SchBurst(
                        SubFrame.SYNC_DL_START_CHIP,
                        pilots.syncDl(SyncDl.modulated(codeGroup(cell), phases, subFrame)),
                        cell.tstd() ? subFrame % 2 : 0)))
        .toList();
  }

  private static int codeGroup(TddCell cell) {
    return new CellParameter(cell.parameter()).codeGroup();
  }
}
