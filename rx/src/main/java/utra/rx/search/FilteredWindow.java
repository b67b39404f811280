package utra.rx.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import utra.core.code.SyncCodes;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/** A window after the RRC filter, for all carrier offsets close enough to share that filter. */
public final class FilteredWindow {
  static final double WIDTH_HZ = 97_500;

  /** From the first chip of the SCH to its last. */
  static final int SCH_SAMPLES = Window.SAMPLES_PER_CHIP * (SyncCodes.LENGTH_CHIPS - 1);

  private static final int BLOCK = 4096;
  private static final int INNER_SAMPLES = 16 * Window.SAMPLES_PER_CHIP;

  /** Finding a cell does not need the pulse's far tails. */
  private static final int RRC_HALF_TAPS = 10;

  /** Keeps the rounding errors in a recording's silent slots from being scaled up to a signal. */
  private static final double LEAST_NOISE = 1e-6;

  private static final float[] RRC = rrcTaps();

  private final IqBuffer samples;
  private final float[] pscWeights;
  private final Map<PscTuning, float[][]> slotSums = new HashMap<>();
  private final IqBuffer scratch = new IqBuffer(BLOCK + SCH_SAMPLES);
  private final float[] shifted = new float[BLOCK + SCH_SAMPLES];
  private final float[] chipPower = new float[BLOCK + SCH_SAMPLES];
  private final float[] noise = new float[BLOCK + SCH_SAMPLES];
  private final Window window;
  private final int mostSamples;
  private long version = -1;
  private double centreHz;
  private int length;
  private float leastNoise;

  /** It filters the window's first {@code mostSamples}. */
  FilteredWindow(Window window, int mostSamples) {
    this.window = window;
    this.mostSamples = mostSamples;
    samples = Buffers.JOB.iq(mostSamples + 2 * Window.MARGIN);
    pscWeights = Buffers.JOB.floats(samples.length());
  }

  /**
   * @param newVersion tells whether the window has changed since the last call
   * @param inputPower is from before any cancelling
   */
  FilteredWindow tuned(double newCentreHz, long newVersion, double inputPower) {
    if (newVersion != version) {
      slotSums.clear();
    }
    if (newVersion != version || newCentreHz != centreHz) {
      version = newVersion;
      centreHz = newCentreHz;
      length = Math.min(mostSamples, window.length());
      leastNoise = (float) (LEAST_NOISE * SyncCodes.LENGTH_CHIPS * inputPower) + Float.MIN_NORMAL;
      filter();
    }
    return this;
  }

  private void filter() {
    Mixer mixer = new Mixer(-centreHz / window.carrier().sampleRateHz(), window.kernels());
    int end = Window.MARGIN + length;
    for (int at = Window.MARGIN - BLOCK; at < end + INNER_SAMPLES; at += BLOCK) {
      IqBuffer in = window.samples();
      int first = at - RRC_HALF_TAPS;
      if (centreHz != 0) {
        mixer.mix(in, first, scratch, 0, BLOCK + RRC.length - 1, first);
        in = scratch;
        first = 0;
      }
      window.kernels().fir(in.re, first, RRC, samples.re, at, BLOCK);
      window.kernels().fir(in.im, first, RRC, samples.im, at, BLOCK);
    }
    for (int at = Window.MARGIN; at < end; at += BLOCK) {
      weigh(at);
    }
    Arrays.fill(pscWeights, end - SCH_SAMPLES, end + Window.MARGIN, 0);
  }

  /** The samples that are filtered: all of the window's, except in a pre-detection. */
  public int length() {
    return length;
  }

  /** What scans have summed over the slots since the window changed. */
  Map<PscTuning, float[][]> slotSums() {
    return slotSums;
  }

  public Window window() {
    return window;
  }

  /** Laid out as the window's. */
  public IqBuffer samples() {
    return samples;
  }

  /** A clock of this window's chip rate. */
  public CellClock clock(double origin, double clockError, double offsetHz) {
    return new CellClock(origin, clockError, offsetHz, window.carrier().chipRateHz());
  }

  public double centreHz() {
    return centreHz;
  }

  /** Whether a carrier this far from the centre is this filter's, on a grid of {@code stepHz}. */
  public boolean serves(double fromCentreHz, double stepHz) {
    return Math.abs(fromCentreHz) <= (WIDTH_HZ + stepHz) / 2;
  }

  public float leastNoise() {
    return leastNoise;
  }

  /** One over the noise power at the PSC filter's output, or 0 where no SCH fits in the window. */
  float[] pscWeights() {
    return pscWeights;
  }

  /**
   * The noise is the mean of two estimates: the energy of the 256 chips, and that of the 16 partial
   * correlations that the PSC filter adds up. The first holds down a loud slot or a click, and the
   * second a spreading code that looks like the inner sequence.
   */
  private void weigh(int at) {
    int partials = BLOCK + 15 * INNER_SAMPLES;
    samples.copyTo(at, scratch, 0, scratch.length());
    Rows.products(chipPower, scratch.re, scratch.re, scratch.im, scratch.im, scratch.length());
    sumSixteen(chipPower, Window.SAMPLES_PER_CHIP, partials);
    correlateInner(scratch.re, partials);
    correlateInner(scratch.im, partials);
    Rows.products(noise, scratch.re, scratch.re, scratch.im, scratch.im, partials);
    Rows.add(noise, chipPower, partials);
    sumSixteen(noise, INNER_SAMPLES, BLOCK);
    invertMean(noise, leastNoise);
    System.arraycopy(noise, 0, pscWeights, at, BLOCK);
  }

  /** In place, by the factors of the sequence a that {@link GolayCorrelator} gives. */
  private void correlateInner(float[] values, int count) {
    int z = Window.SAMPLES_PER_CHIP;
    window.kernels().golaySum(values, 0, z, 8 * z, 9 * z, shifted, 0, count + 6 * z);
    window.kernels().golaySum(shifted, 0, 2 * z, 4 * z, 6 * z, values, 0, count);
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
