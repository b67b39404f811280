package utra.core.air;

import java.util.List;
import utra.core.plan.Cycle;
import utra.dsp.kernel.IqBuffer;

/** The chips of a scenario, as a pure function of the frame count. For one thread at a time. */
public interface ChipSource {
  /**
   * Overwrites the start of {@code chips} with one frame, in which a fully loaded slot has power 1.
   * Any frame may be made first, and nothing is allocated.
   *
   * @param frameCount frames since an SFN of 0; it does not wrap, and may be negative
   */
  void frame(long frameCount, IqBuffer chips);

  /** What repeats in these chips, and so breaks when a loop is no multiple of it. */
  List<Cycle> cycles();

  /** How many frames it takes to show all that happens only once, such as a step in power. */
  default long leastFrames() {
    return 0;
  }
}
