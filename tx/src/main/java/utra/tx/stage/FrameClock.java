package utra.tx.stage;

import utra.dsp.stream.Producer;

/** Stamps each frame with its SFN and its place among the samples. The sink sets the pace. */
final class FrameClock implements Producer<Frame> {
  private final Timeline timeline;
  private long index;

  FrameClock(Timeline timeline) {
    this.timeline = timeline;
  }

  @Override
  public boolean fill(Frame frame) {
    if (!timeline.holds(index)) {
      return false;
    }
    frame.startNanos = System.nanoTime();
    frame.index = index;
    frame.frameCount = timeline.frameCount(index);
    frame.sampleIndex = timeline.firstSample(index);
    index++;
    frame.sampleCount = (int) (timeline.firstSample(index) - frame.sampleIndex);
    return true;
  }
}
