package utra.tx.stage;

import static utra.tx.stage.Frame.MARGIN_CHIPS;

import utra.dsp.filter.PulseShaper;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Stage;

/** Root-raised-cosine shaping. Each frame gets just the samples of its own 10 ms. */
final class ShapingStage implements Stage<Frame> {
  private final PulseShaper shaper;

  /** The samples that the filter has already made of the next frame. */
  private final IqBuffer early;

  private int earlyCount;

  ShapingStage(PulseShaper shaper) {
    this.shaper = shaper;
    early = new IqBuffer(shaper.maxOutput(2 * MARGIN_CHIPS));
  }

  int sampleCapacity(int chipsPerFrame) {
    return early.length() + shaper.maxOutput(chipsPerFrame + 2 * MARGIN_CHIPS);
  }

  @Override
  public void process(Frame frame) {
    // A later frame's first chips went into the filter as the margin of the frame before.
    int from = frame.index == 0 ? MARGIN_CHIPS - shaper.leadChips() : 2 * MARGIN_CHIPS;
    early.copyTo(0, frame.samples, 0, earlyCount);
    int chips = frame.chips.length() - from;
    earlyCount += shaper.process(frame.chips, from, chips, frame.samples, earlyCount);
    earlyCount -= frame.sampleCount;
    frame.samples.copyTo(frame.sampleCount, early, 0, earlyCount);
  }
}
