package utra.rx.search;

import java.util.Arrays;
import utra.core.code.SyncCodes;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/** A window after the RRC filter, for all carrier offsets close enough to share that filter. */
public final class Band {
  static final double WIDTH_HZ = 97_500;

  /** From the first chip of the SCH to its last. */
  static final int SCH_SAMPLES = Window.SAMPLES_PER_CHIP * (SyncCodes.LENGTH_CHIPS - 1);

  private static final int PIECE = 4096;
  private static final int INNER_SAMPLES = 16 * Window.SAMPLES_PER_CHIP;

  /** Finding a cell does not need the pulse's far tails. */
  private static final int RRC_HALF_TAPS = 10;

  /** Keeps the rounding errors in a recording's silent slots from being scaled up to a signal. */
  private static final double LEAST_NOISE = 1e-6;

  private static final float[] RRC = rrcTaps();
  private static final float[] INNER_CODE = atEachChip(SyncCodes.a(), false);
  private static final float[] INNER_CHIPS = atEachChip(SyncCodes.a(), true);

  private final Kernels kernels;
  private final IqBuffer samples = new IqBuffer(Window.CAPACITY + 2 * Window.MARGIN);
  private final float[] pscWeights = new float[Window.CAPACITY + PIECE];
  private final IqBuffer scratch = new IqBuffer(PIECE + SCH_SAMPLES);
  private final float[] innerPower = new float[PIECE + SCH_SAMPLES];
  private final float[] chipPower = new float[PIECE + SCH_SAMPLES];
  private final float[] ones = new float[PIECE + SCH_SAMPLES];
  private final float[] noise = new float[PIECE];
  private final Window window;
  private double centreHz;
  private float leastNoise;

  Band(Window window, Kernels kernels) {
    this.window = window;
    this.kernels = kernels;
    Arrays.fill(ones, 1);
  }

  /** Filters what the window holds now. {@code inputPower} is from before any cancelling. */
  void tune(double newCentreHz, double inputPower) {
    centreHz = newCentreHz;
    leastNoise = (float) (LEAST_NOISE * SyncCodes.LENGTH_CHIPS * inputPower) + Float.MIN_NORMAL;
    Mixer mixer = new Mixer(-centreHz / Window.SAMPLE_RATE_HZ, kernels);
    int end = Window.MARGIN + window.length();
    for (int at = Window.MARGIN - PIECE; at < end + INNER_SAMPLES; at += PIECE) {
      int first = at - RRC_HALF_TAPS;
      mixer.mix(window.samples(), first, scratch, 0, PIECE + RRC.length - 1, first);
      kernels.fir(scratch.re, 0, RRC, samples.re, at, PIECE);
      kernels.fir(scratch.im, 0, RRC, samples.im, at, PIECE);
    }
    for (int at = 0; at < window.length(); at += PIECE) {
      weigh(at);
    }
  }

  public Window window() {
    return window;
  }

  /** Laid out as the window's. */
  IqBuffer samples() {
    return samples;
  }

  double centreHz() {
    return centreHz;
  }

  float leastNoise() {
    return leastNoise;
  }

  /** One over the noise power at the PSC filter's output, for each sample of the window. */
  float[] pscWeights() {
    return pscWeights;
  }

  /**
   * The noise is the mean of two estimates: the energy of the 256 chips, and that of the 16 partial
   * correlations that the PSC filter adds up. The first holds down a loud slot or a click, and the
   * second a spreading code that looks like the inner sequence.
   */
  private void weigh(int at) {
    int partials = PIECE + 15 * INNER_SAMPLES;
    kernels.fir(samples.re, Window.MARGIN + at, INNER_CODE, scratch.re, 0, partials);
    kernels.fir(samples.im, Window.MARGIN + at, INNER_CODE, scratch.im, 0, partials);
    kernels.weightedPower(scratch, 0, ones, 0, innerPower, 0, partials);
    kernels.weightedPower(samples, Window.MARGIN + at, ones, 0, chipPower, 0, chipPower.length);
    kernels.firAdd(chipPower, 0, INNER_CHIPS, innerPower, 0, partials);
    Arrays.fill(noise, leastNoise);
    for (int partial = 0; partial < 16; partial++) {
      kernels.addScaled(innerPower, partial * INNER_SAMPLES, 0.5f, noise, 0, PIECE);
    }
    for (int i = 0; i < PIECE; i++) {
      noise[i] = 1 / noise[i];
    }
    System.arraycopy(noise, 0, pscWeights, at, PIECE);
  }

  private static float[] rrcTaps() {
    float[] taps = new float[2 * RRC_HALF_TAPS + 1];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (float) (RootRaisedCosine.pulse((k - RRC_HALF_TAPS) / 2.0) / 2);
    }
    return taps;
  }

  private static float[] atEachChip(float[] a, boolean squared) {
    float[] taps = new float[INNER_SAMPLES - 1];
    for (int chip = 0; chip < a.length; chip++) {
      taps[Window.SAMPLES_PER_CHIP * chip] = squared ? a[chip] * a[chip] : a[chip];
    }
    return taps;
  }
}
