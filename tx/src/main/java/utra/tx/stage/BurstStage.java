package utra.tx.stage;

import static utra.tx.stage.Frame.MARGIN_CHIPS;

import utra.core.air.ChipSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Stage;

/**
 * Burst assembly. It works one frame ahead, because a frame's last samples depend on the first
 * chips of the next.
 */
final class BurstStage implements Stage<Frame> {
  private final ChipSource source;
  private final Timeline timeline;
  private final IqBuffer latest;

  BurstStage(ChipSource source, int chipsPerFrame, Timeline timeline) {
    this.source = source;
    this.timeline = timeline;
    latest = new IqBuffer(chipsPerFrame);
  }

  @Override
  public void process(Frame frame) {
    int length = latest.length();
    if (frame.index == 0) {
      source.frame(timeline.frameCount(-1), latest);
      latest.copyTo(length - MARGIN_CHIPS, frame.chips, 0, MARGIN_CHIPS);
      source.frame(frame.frameCount, latest);
    }
    latest.copyTo(0, frame.chips, MARGIN_CHIPS, length);
    source.frame(timeline.frameCount(frame.index + 1), latest);
    latest.copyTo(0, frame.chips, MARGIN_CHIPS + length, MARGIN_CHIPS);
  }
}
