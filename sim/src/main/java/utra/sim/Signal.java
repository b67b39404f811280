package utra.sim;

import utra.dsp.kernel.IqBuffer;

/** A stream of samples that is one term of a sum, or a last step that acts on the sum. */
interface Signal {
  /** Adds the next {@code count} samples to the start of {@code sum}. */
  void addTo(IqBuffer sum, int count);
}
