package utra.rx.search;

import java.util.List;
import utra.core.air.ChipSource;
import utra.core.plan.Cycle;
import utra.core.tdd128.SubFrame;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * A 1.28 Mcps cell as another implementation may send it.
 *
 * @param syncDlDegrees is added to the phase of every SYNC-DL
 * @param dataDegrees and this to that of every data field
 */
record OtherTransmitter(ChipSource ours, SyncDlChips syncDl, int syncDlDegrees, int dataDegrees)
    implements ChipSource {
  /** What becomes of our SYNC-DL. */
  enum SyncDlChips {
    OURS,
    /** Chip i is turned by (-j)^i. */
    REVERSED,
    /** The phases of S1 and S2 are negated too. */
    CONJUGATED,
    OFF
  }

  @Override
  public void frame(long frameCount, IqBuffer chips) {
    ours.frame(frameCount, chips);
    for (int slot = 0; slot < SubFrame.PER_FRAME * SubFrame.SLOTS; slot++) {
      int start = SubFrame.slotStartChip(slot);
      rotate(chips, start, 352, dataDegrees);
      rotate(chips, start + 496, 352, dataDegrees);
      if (slot % SubFrame.SLOTS == 0) {
        changeSyncDl(chips, start + SubFrame.SYNC_DL_START_CHIP);
      }
    }
  }

  @Override
  public List<Cycle> cycles() {
    return ours.cycles();
  }

  private void changeSyncDl(IqBuffer chips, int first) {
    for (int i = 1; i <= 64; i++) {
      ComplexGain chip = ComplexGain.at(chips, first + i - 1);
      ComplexGain sent =
          switch (syncDl) {
            case OURS -> chip;
            case REVERSED -> chip.times(Math.pow(-1, i));
            case CONJUGATED -> chip.conjugate();
            case OFF -> ComplexGain.ZERO;
          };
      sent.put(chips, first + i - 1);
    }
    rotate(chips, first, 64, syncDlDegrees);
  }

  private static void rotate(IqBuffer chips, int first, int count, int degrees) {
    ComplexGain rotation = ComplexGain.polar(Math.toRadians(degrees));
    for (int i = first; i < first + count; i++) {
      ComplexGain.at(chips, i).times(rotation).put(chips, i);
    }
  }
}
