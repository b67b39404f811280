package utra.rx.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import utra.core.code.SyncCodes;
import utra.dsp.filter.Mixer;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Cores;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;

/** A window after the RRC filter, for all carrier offsets close enough to share that filter. */
public final class FilteredWindow {
  static final double WIDTH_HZ = 97_500;

  /** From the first chip of the SCH to its last. */
  static final int SCH_SAMPLES = Window.SAMPLES_PER_CHIP * (SyncCodes.LENGTH_CHIPS - 1);

  private static final int BLOCKS_A_JOB = 8;

  /** Keeps the rounding errors in a recording's silent slots from being scaled up to a signal. */
  private static final double LEAST_NOISE = 1e-6;

  private final IqBuffer samples;
  private final float[] pscWeights;
  private final Map<PscTuning, float[][]> slotSums = new HashMap<>();
  private final Cores<BlockFilter> cores;
  private final Window window;
  private final int mostSamples;
  private long version = -1;
  private double centreHz;
  private int length;
  private float leastNoise;

  /** It filters the window's first {@code mostSamples}, on up to so many threads. */
  FilteredWindow(Window window, int mostSamples, int threads) {
    cores = new Cores<>(BlockFilter::new, threads);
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
    Mixer mixer =
        centreHz == 0
            ? null
            : Mixer.forStep(-centreHz / window.carrier().sampleRateHz(), window.kernels());
    cores.forEach(
        1 + blocksIn(length + BlockFilter.INNER_SAMPLES),
        BLOCKS_A_JOB,
        (own, block) -> own.filter(window, startOf(block - 1), mixer, samples));
    cores.forEach(
        blocksIn(length),
        BLOCKS_A_JOB,
        (own, block) ->
            own.weigh(samples, startOf(block), leastNoise, pscWeights, window.kernels()));
    int end = Window.MARGIN + length;
    Arrays.fill(pscWeights, end - SCH_SAMPLES, end + Window.MARGIN, 0);
  }

  private static int blocksIn(int count) {
    return (count + BlockFilter.BLOCK - 1) / BlockFilter.BLOCK;
  }

  private static int startOf(int block) {
    return Window.MARGIN + block * BlockFilter.BLOCK;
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
}
