package utra.tx.stage;

import static utra.tx.stage.Frame.MARGIN_CHIPS;

import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Stage;

/**
 * Burst assembly. It works one frame ahead, because a frame's last samples depend on the first
 * chips of the next.
 */
final class BurstStage implements Stage<Frame> {
  private final Timeline timeline;
  private final Steering steering;
  private final FrameSetting setting;
  private final IqBuffer latest;

  BurstStage(int chipsPerFrame, Timeline timeline, Steering steering, FrameSetting setting) {
    this.timeline = timeline;
    this.steering = steering;
    this.setting = setting;
    latest = new IqBuffer(chipsPerFrame);
  }

  @Override
  public void process(Frame frame) {
    int length = latest.length();
    if (frame.index == 0) {
      steering.settle(0, setting);
      setting.chips.frame(timeline.frameCount(-1), latest);
      latest.copyTo(length - MARGIN_CHIPS, frame.chips, 0, MARGIN_CHIPS);
      setting.chips.frame(frame.frameCount, latest);
    }
    frame.backoffDb = setting.backoffDb;
    latest.copyTo(0, frame.chips, MARGIN_CHIPS, length);
    steering.settle(frame.index + 1, setting);
    setting.chips.frame(timeline.frameCount(frame.index + 1), latest);
    latest.copyTo(0, frame.chips, MARGIN_CHIPS + length, MARGIN_CHIPS);
  }
}
