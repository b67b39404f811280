package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.SLOTS_PER_FRAME;

import java.util.List;
import utra.core.air.ChipSource;
import utra.dsp.kernel.IqBuffer;

/** The chips of a description, which need no decisions, and so are right in any noise. */
final class DescribedDownlinkSlots implements IdealSlots {
  private final List<ChipSource> antennas;
  private final long firstCount;
  private final List<IqBuffer> frames;
  private long held = Long.MIN_VALUE;

  /** The frame {@code firstCount} starts at chip 0 of the clock. */
  DescribedDownlinkSlots(List<ChipSource> antennas, long firstCount) {
    this.antennas = antennas;
    this.firstCount = firstCount;
    frames = antennas.stream().map(antenna -> new IqBuffer(CHIPS_PER_FRAME)).toList();
  }

  @Override
  public boolean make(Heard heard, IqBuffer[] sent) {
    copy(heard.slot(), sent);
    return true;
  }

  void copy(long slot, IqBuffer[] sent) {
    long count = firstCount + Math.floorDiv(slot, SLOTS_PER_FRAME);
    for (int antenna = 0; antenna < sent.length; antenna++) {
      if (count != held) {
        antennas.get(antenna).frame(count, frames.get(antenna));
      }
      frames.get(antenna).repeatInto(slot * CHIPS_PER_SLOT, sent[antenna]);
    }
    held = count;
  }
}
