package utra.rx.demod.tdd128;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import utra.core.tdd.CellParameter;
import utra.core.tdd128.SubFrame;
import utra.rx.channel.CellClock;
import utra.rx.demod.tdd.BeaconBurst;
import utra.rx.front.Window;

/**
 * The cell parameter in each sub-frame of a clock.
 *
 * @param first the parameter in the first frame of the cycle
 * @param on whether it alternates with its pair's other, frame by frame
 * @param subFramesBefore how many sub-frames of the cycle lie before the clock's chip 0
 */
public record Cycling(CellParameter first, boolean on, int subFramesBefore) {
  /** Every way in which a cell of this group can show itself. */
  public static List<Cycling> ofGroup(int codeGroup) {
    List<Cycling> all = new ArrayList<>();
    for (int i = 0; i < CellParameter.PER_CODE_GROUP; i++) {
      CellParameter parameter = new CellParameter(CellParameter.PER_CODE_GROUP * codeGroup + i);
      all.add(new Cycling(parameter, false, 0));
      for (int subFramesBefore = 0; subFramesBefore < SubFrame.PER_FRAME; subFramesBefore++) {
        all.add(new Cycling(parameter, true, subFramesBefore));
      }
    }
    return all;
  }

  CellParameter in(long subFrame) {
    long frame = Math.floorDiv(subFrame + subFramesBefore, SubFrame.PER_FRAME);
    return on && (frame & 1) != 0 ? new CellParameter(first.value() ^ 1) : first;
  }

  /** Whether a frame can start with this sub-frame. */
  public boolean allowsFrameAt(int subFrame) {
    return !on || (subFrame + subFramesBefore) % SubFrame.PER_FRAME == 0;
  }

  /** The same for a clock that starts at this frame boundary. */
  Cycling from(int subFrame) {
    return new Cycling(in(subFrame), on, 0);
  }

  /** The bursts of TS0 whose midamble lies in the window. */
  public List<BeaconBurst> bursts(Window window, CellClock clock) {
    int midamble = Ts0Beacon.BURST.midambleStart();
    return LongStream.rangeClosed(
            clock.firstPeriod(window, midamble, SubFrame.CHIPS),
            clock.lastPeriod(window, midamble, Ts0Beacon.BURST.midambleChips(), SubFrame.CHIPS))
        .mapToObj(subFrame -> new BeaconBurst(subFrame * SubFrame.CHIPS, in(subFrame)))
        .toList();
  }
}
