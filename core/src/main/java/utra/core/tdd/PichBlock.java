package utra.core.tdd;

import java.util.List;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.FramePattern;
import utra.core.traffic.FrameData;

/** The paging indicators of one PICH block, frame by frame. It is immutable. */
final class PichBlock {
  private final PichProcessor processor;
  private final FramePattern frames;
  private final boolean[][] indicatorsOfFrame;

  PichBlock(TddChannel.Pich pich, PichProcessor processor) {
    this.processor = processor;
    frames = pich.frames();
    int perFrame = processor.indicatorsPerFrame();
    indicatorsOfFrame = new boolean[frames.length()][perFrame];
    for (int pi : pich.paging().paged()) {
      indicatorsOfFrame[pi / perFrame][pi % perFrame] = true;
    }
  }

  PichProcessor processor() {
    return processor;
  }

  /** Callers only read them. */
  boolean[] indicators(long frameCount) {
    return indicatorsOfFrame[frames.placeInPeriod(frameCount)];
  }

  /** It repeats with the channel's frame pattern, and so has no cycle of its own. */
  FrameData data(List<PhysicalCapacity> codes) {
    int[] starts = PhysicalCapacity.firstBits(codes);
    FrameData.Source source =
        (frame, p, out) -> processor.process(indicators(frame), starts[p], starts[p + 1], out);
    return new FrameData("the paging indicators", 1, true, source);
  }
}
