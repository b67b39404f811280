package utra.rx.search.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;

import java.util.Arrays;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.search.Rows;

/** Correlates a stretch of chips with a sequence that repeats every frame, at every timing. */
final class FrameMatcher {
  static final int FFT_SIZE = 1 << 16;

  /** The longest stretch that one transform can try at every timing. */
  static final int MOST_CHIPS = FFT_SIZE - CHIPS_PER_FRAME;

  private static final float[] ONES = ones();

  private final Kernels kernels;
  private final Fft fft;
  private final IqBuffer sum = new IqBuffer(FFT_SIZE);
  private final IqBuffer product = new IqBuffer(FFT_SIZE);
  private final float[] power = new float[CHIPS_PER_FRAME];
  private boolean empty = true;

  /**
   * The best timing.
   *
   * @param chip of the frame, at which the stretch starts
   * @param score against the mean of all timings, so that noise and a tone both have a mean of 1
   */
  record Peak(int chip, double score) {}

  FrameMatcher(Kernels kernels) {
    this.kernels = kernels;
    fft = new Fft(FFT_SIZE, kernels);
  }

  /** The twins that suit a job of so many transforms. */
  static Kernels kernelsFor(int transforms, Kernels inUse) {
    return inUse.isVector() ? inUse : Kernels.forJob(transforms * 4.0 * 16 * FFT_SIZE);
  }

  /** The conjugate spectrum of a frame that is repeated to fill the transform. */
  IqBuffer frameSpectrum(IqBuffer frame) {
    IqBuffer spectrum = new IqBuffer(FFT_SIZE);
    frame.repeatInto(0, spectrum);
    fft.forward(spectrum);
    for (int bin = 0; bin < FFT_SIZE; bin++) {
      spectrum.im[bin] /= -FFT_SIZE;
      spectrum.re[bin] /= FFT_SIZE;
    }
    return spectrum;
  }

  /** In place, from the first {@code count} chips. */
  void toStretchSpectrum(IqBuffer chips, int count) {
    chips.clear(count, FFT_SIZE);
    fft.forward(chips);
  }

  /** Adds a correlation, in phase. A carrier offset of the stretch is a shift of its spectrum. */
  void add(IqBuffer stretchSpectrum, int offsetBins, IqBuffer frameSpectrum) {
    IqBuffer out = empty ? sum : product;
    int shift = Math.floorMod(offsetBins, FFT_SIZE);
    int wrap = FFT_SIZE - shift;
    kernels.multiply(stretchSpectrum, shift, frameSpectrum, 0, out, 0, wrap);
    kernels.multiply(stretchSpectrum, 0, frameSpectrum, wrap, out, wrap, shift);
    if (!empty) {
      Rows.add(sum.re, product.re, FFT_SIZE);
      Rows.add(sum.im, product.im, FFT_SIZE);
    }
    empty = false;
  }

  /** Of what was added since the last call. */
  Peak peak() {
    empty = true;
    // The sum is the conjugate of the correlation's spectrum, so it goes forward again.
    fft.forward(sum);
    kernels.weightedPower(sum, 0, ONES, 0, power, 0, CHIPS_PER_FRAME);
    int best = 0;
    for (int chip = 0;
        chip < CHIPS_PER_FRAME;
        chip = Rows.nextAbove(power, chip + 1, CHIPS_PER_FRAME, power[best])) {
      best = chip;
    }
    double mean = (double) kernels.sum(power, 0, CHIPS_PER_FRAME) / CHIPS_PER_FRAME;
    return new Peak(best, power[best] / (mean + Double.MIN_NORMAL));
  }

  private static float[] ones() {
    float[] ones = new float[CHIPS_PER_FRAME];
    Arrays.fill(ones, 1);
    return ones;
  }
}
