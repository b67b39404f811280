package utra.rx.uplink.fdd;

import static utra.rx.front.Window.SAMPLES_PER_CHIP;

import java.util.Arrays;
import java.util.function.LongConsumer;
import utra.core.fdd.Fdd;
import utra.core.fdd.Preambles;
import utra.dsp.fft.CyclicFilter;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * Finds where a preamble may start, whatever its signature and carrier, with one correlator.
 *
 * <p>A signature and the rotation of the chips both repeat after 16 chips (TS 25.213 4.3.3). So a
 * chip times the conjugate of the one 16 later leaves only the scrambling code, and a carrier
 * offset leaves only a constant phase. The two products of a chip are added, which halves the work
 * and loses almost nothing.
 */
final class PreambleScan {
  /** In noise. Each costs a {@link SignatureSearch}, which alone decides on false alarms. */
  private static final double CANDIDATES_PER_SECOND = 20;

  private static final float THRESHOLD = (float) Math.log(Fdd.CHIP_RATE_HZ / CANDIDATES_PER_SECOND);
  private static final int LAG_CHIPS = Preambles.SIGNATURES;
  private static final int PRODUCTS = Preambles.CHIPS - LAG_CHIPS;
  private static final int FFT_CHIPS = 16_384;
  private static final int STARTS_PER_BLOCK = FFT_CHIPS - Preambles.CHIPS;

  /** One candidate at most comes of so many starts, which bounds the work on any input. */
  private static final int STARTS_PER_CANDIDATE = 1024;

  /** Each run has its own DC and gain, so a strong burst or an impulse hides nothing near it. */
  private static final int RUN_CHIPS = 256;

  private static final int RUN_SAMPLES = SAMPLES_PER_CHIP * RUN_CHIPS;
  private static final int LAG_SAMPLES = SAMPLES_PER_CHIP * LAG_CHIPS;
  private static final int FILTER_REACH_SAMPLES = 6;
  private static final float LEAST_ENERGY = 1e-30f;

  private final Kernels kernels;
  private final CyclicFilter correlator;
  private final float[] pulse = new float[2 * FILTER_REACH_SAMPLES + 1];
  private final float[] ones = new float[RUN_SAMPLES + LAG_SAMPLES];
  private final IqBuffer filtered = new IqBuffer(RUN_SAMPLES + LAG_SAMPLES);
  private final IqBuffer lagged = new IqBuffer(RUN_SAMPLES + SAMPLES_PER_CHIP);
  private final IqBuffer run = new IqBuffer(RUN_CHIPS);
  private final float[] odd = new float[RUN_CHIPS];
  private final IqBuffer products = new IqBuffer(FFT_CHIPS);
  private final IqBuffer sums = new IqBuffer(STARTS_PER_BLOCK);

  /**
   * @param code the chips of signature 0
   */
  PreambleScan(IqBuffer code, Kernels kernels) {
    this.kernels = kernels;
    Arrays.fill(ones, 1);
    for (int tap = 0; tap < pulse.length; tap++) {
      double chips = (double) (tap - FILTER_REACH_SAMPLES) / SAMPLES_PER_CHIP;
      pulse[tap] = (float) RootRaisedCosine.pulse(chips);
    }
    IqBuffer reference = new IqBuffer(PRODUCTS);
    for (int k = 0; k < PRODUCTS; k++) {
      reference.re[k] = Math.signum(code.re[k] * code.re[k + LAG_CHIPS]);
    }
    // A tone's products are constant, and must add up to nothing.
    float mean = kernels.sum(reference.re, 0, PRODUCTS) / PRODUCTS;
    for (int k = 0; k < PRODUCTS; k++) {
      reference.re[k] -= mean;
    }
    float gain = (float) (1 / Math.sqrt(PRODUCTS));
    correlator = CyclicFilter.matchedTo(reference, gain, new Fft(FFT_CHIPS, kernels), FFT_CHIPS);
  }

  /**
   * Tries {@code starts} positions a chip apart, and tells the candidates in order. The first chip
   * of each lies at about its position, or the sample after.
   */
  void scan(Window window, long firstPosition, int starts, LongConsumer candidates) {
    int ready = 0;
    for (int done = 0; done < starts; done += STARTS_PER_BLOCK) {
      long position = firstPosition + (long) SAMPLES_PER_CHIP * done;
      int index = (int) window.indexOf((double) position);
      int count = Math.min(STARTS_PER_BLOCK, starts - done);
      for (; ready < count + Preambles.CHIPS; ready += RUN_CHIPS) {
        multiplyRun(window.samples(), index + SAMPLES_PER_CHIP * ready, ready);
      }
      correlator.apply(products, 0, ready, sums);
      for (int from = 0; from < count; from += STARTS_PER_CANDIDATE) {
        int peak = peak(from, Math.min(count, from + STARTS_PER_CANDIDATE));
        if (peak >= 0) {
          candidates.accept(position + (long) SAMPLES_PER_CHIP * peak);
        }
      }
      products.copyTo(STARTS_PER_BLOCK, products, 0, Preambles.CHIPS);
      ready = Preambles.CHIPS;
    }
  }

  /** Puts a run's products, with a mean power of 1, at {@code at}. */
  private void multiplyRun(IqBuffer samples, int index, int at) {
    filter(samples.re, index, filtered.re);
    filter(samples.im, index, filtered.im);
    // With I and Q swapped, a sample is its conjugate times a constant.
    System.arraycopy(filtered.im, LAG_SAMPLES, lagged.re, 0, RUN_SAMPLES);
    System.arraycopy(filtered.re, LAG_SAMPLES, lagged.im, 0, RUN_SAMPLES);
    kernels.multiply(lagged, 0, filtered, 0, lagged, 0, RUN_SAMPLES);
    addPairs(lagged.re, run.re);
    addPairs(lagged.im, run.im);
    float energy = run.energy(0, RUN_CHIPS, kernels);
    products.clear(at, at + RUN_CHIPS);
    if (energy > LEAST_ENERGY && Float.isFinite(energy)) {
      run.addTo((float) Math.sqrt(RUN_CHIPS / energy), 0, products, at, RUN_CHIPS, kernels);
    }
  }

  private void filter(float[] samples, int index, float[] out) {
    kernels.fir(samples, index - FILTER_REACH_SAMPLES, pulse, out, 0, out.length);
    kernels.addScaled(ones, 0, -kernels.sum(out, 0, out.length) / out.length, out, 0, out.length);
  }

  private void addPairs(float[] in, float[] out) {
    kernels.everyOther(in, 0, out, RUN_CHIPS);
    kernels.everyOther(in, 1, odd, RUN_CHIPS);
    kernels.addScaled(odd, 0, 1, out, 0, RUN_CHIPS);
  }

  /** The strongest start over the threshold, or -1. */
  private int peak(int from, int to) {
    int peak = -1;
    float best = THRESHOLD;
    for (int start = from; start < to; start++) {
      if (sums.power(start) > best) {
        best = sums.power(start);
        peak = start;
      }
    }
    return peak;
  }
}
