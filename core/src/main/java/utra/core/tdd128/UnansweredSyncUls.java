package utra.core.tdd128;

import java.util.stream.Stream;
import utra.core.air.AccessAttempt;
import utra.core.air.AccessAttempt.AccessBurst;
import utra.core.rrc.RandomAccess;
import utra.core.tdd.CellParameter;

/** The SYNC-UL bursts of a UE that sees no FPACH. It sends them with no timing advance. */
final class UnansweredSyncUls {
  /** The longest wait for an FPACH is four sub-frames. That is general knowledge. */
  private static final int SPACING_SUB_FRAMES = 5;

  private UnansweredSyncUls() {}

  static Stream<AccessBurst> of(AccessAttempt attempt) {
    if (!(attempt.access() instanceof RandomAccess.BySyncUl uppch) || uppch.codes().isEmpty()) {
      return Stream.empty();
    }
    int firstCode = SyncUl.PER_CODE_GROUP * new CellParameter(attempt.cell().number()).codeGroup();
    long first = Math.floorDiv(attempt.fromChip(), SubFrame.CHIPS) + 1;
    return Stream.iterate(first, subFrame -> subFrame + SPACING_SUB_FRAMES)
        .map(
            subFrame ->
                new AccessBurst(
                    subFrame * SubFrame.CHIPS + SubFrame.SYNC_UL_START_CHIP,
                    SyncUl.code(
                        firstCode + attempt.code(uppch.codes()) % SyncUl.PER_CODE_GROUP,
                        attempt.cell().tables())));
  }
}
