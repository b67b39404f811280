package utra.rx.search;

import org.jspecify.annotations.Nullable;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/** Makes a {@link FilteredWindow}'s samples and weights, a block at a time. For one thread. */
final class BlockFilter {
  static final int BLOCK = 4096;
  static final int INNER_SAMPLES = 16 * Window.SAMPLES_PER_CHIP;

  /** Finding a cell does not need the pulse's far tails. */
  private static final int RRC_HALF_TAPS = 10;

  private static final float[] RRC = rrcTaps();

  private final IqBuffer scratch = Buffers.JOB.iq(BLOCK + FilteredWindow.SCH_SAMPLES);
  private final float[] shifted = Buffers.JOB.floats(scratch.length());
  private final float[] chipPower = Buffers.JOB.floats(scratch.length());
  private final float[] noise = Buffers.JOB.floats(scratch.length());

  /** The RRC filter, after the mixer if there is one. */
  void filter(Window window, int at, @Nullable Mixer mixer, IqBuffer out) {
    IqBuffer in = window.samples();
    int first = at - RRC_HALF_TAPS;
    if (mixer != null) {
      mixer.mix(in, first, scratch, 0, BLOCK + RRC.length - 1, first);
      in = scratch;
      first = 0;
    }
    window.kernels().fir(in.re, first, RRC, out.re, at, BLOCK);
    window.kernels().fir(in.im, first, RRC, out.im, at, BLOCK);
  }

  /**
   * The noise is the mean of two estimates: the energy of the 256 chips, and that of the 16 partial
   * correlations that the PSC filter adds up. The first holds down a loud slot or a click, and the
   * second a spreading code that looks like the inner sequence.
   */
  void weigh(IqBuffer samples, int at, float leastNoise, float[] weights, Kernels kernels) {
    int partials = BLOCK + 15 * INNER_SAMPLES;
    samples.copyTo(at, scratch, 0, scratch.length());
    Rows.products(chipPower, scratch.re, scratch.re, scratch.im, scratch.im, scratch.length());
    sumSixteen(chipPower, Window.SAMPLES_PER_CHIP, partials);
    correlateInner(scratch.re, partials, kernels);
    correlateInner(scratch.im, partials, kernels);
    Rows.products(noise, scratch.re, scratch.re, scratch.im, scratch.im, partials);
    Rows.add(noise, chipPower, partials);
    sumSixteen(noise, INNER_SAMPLES, BLOCK);
    invertMean(noise, leastNoise);
    System.arraycopy(noise, 0, weights, at, BLOCK);
  }

  /** In place, by the factors of the sequence a that {@link GolayCorrelator} gives. */
  private void correlateInner(float[] values, int count, Kernels kernels) {
    int z = Window.SAMPLES_PER_CHIP;
    kernels.golaySum(values, 0, z, 8 * z, 9 * z, shifted, 0, count + 6 * z);
    kernels.golaySum(shifted, 0, 2 * z, 4 * z, 6 * z, values, 0, count);
  }

  /** Each of the first {@code count} values becomes the sum of 16 that lie {@code step} apart. */
  private void sumSixteen(float[] values, int step, int count) {
    for (int half = 8; half > 0; half /= 2) {
      Rows.addShifted(values, values, half * step, shifted, count + (half - 1) * step);
    }
  }

  private static void invertMean(float[] sums, float least) {
    for (int i = 0; i < BLOCK; i++) {
      sums[i] = 1 / (0.5f * sums[i] + least);
    }
  }

  private static float[] rrcTaps() {
    float[] taps = new float[2 * RRC_HALF_TAPS + 1];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (float) (RootRaisedCosine.pulse((k - RRC_HALF_TAPS) / 2.0) / 2);
    }
    return taps;
  }
}
