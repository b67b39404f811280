package utra.dsp.channel;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** What a path does to samples that have had its delay: its fading, and its tap's fixed gain. */
public final class PathGain {
  private final float re;
  private final float im;
  private final @Nullable Fading fading;
  private final Kernels kernels;

  /** With a Doppler shift above zero it fades, and takes the next of the seeds. */
  public PathGain(
      Tap tap, double dopplerHz, SplittableRandom seeds, double sampleRateHz, Kernels kernels) {
    re = (float) (tap.amplitude() * Math.cos(tap.phaseRadians()));
    im = (float) (tap.amplitude() * Math.sin(tap.phaseRadians()));
    fading = dopplerHz > 0 ? new Fading(dopplerHz, sampleRateHz, seeds.nextLong(), kernels) : null;
    this.kernels = kernels;
  }

  public boolean changesNothing() {
    return fading == null && re == 1 && im == 0;
  }

  /** Adds the path's next {@code count} samples to the sum. It spoils {@code delayed}. */
  public void addTo(IqBuffer delayed, IqBuffer sum, int sumAt, int count) {
    if (fading != null) {
      fading.apply(delayed, 0, count);
    }
    delayed.addTo(re, im, sum, sumAt, count, kernels);
  }
}
