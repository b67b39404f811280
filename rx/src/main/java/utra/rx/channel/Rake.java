package utra.rx.channel;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.front.Window;

/** Maximum-ratio combining of a channel's paths. It serves for one step. */
public final class Rake {
  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer finger;

  public Rake(int maxChips) {
    finger = Buffers.STEP.iq(maxChips);
  }

  /** Estimates the chips as sent, in the scale and phase of the pilot in {@code snapshot}. */
  public void combine(
      Window window, ChannelFit fit, int snapshot, long firstChip, int count, IqBuffer out) {
    out.clear(0, count);
    double power = fit.power(snapshot);
    if (power < Float.MIN_NORMAL) {
      return;
    }
    for (FittedPath path : fit.paths()) {
      sampler.sample(window, fit.clock(), firstChip + path.delayChips(), count, finger);
      path.gain(snapshot)
          .conjugate()
          .times(1 / power)
          .addTimes(finger, 0, out, 0, count, window.kernels());
    }
  }
}
