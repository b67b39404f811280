package utra.dsp.filter;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Lowers the peaks of a signal by subtracting a {@link CancellationPulse} from each, in passes,
 * since one peak's pulse may raise another.
 *
 * <p>A pass finds all its peaks before it cancels any. So a sample depends only on those within
 * {@link #reachSamples}, and blocks that overlap by that much join without a seam. It allocates
 * nothing.
 */
public final class PeakCanceller {
  private static final int PASSES = 16;

  /** Each pass aims this much further under the limit, or a peak would only ever approach it. */
  private static final double UNDERSHOOT = 0.004;

  /** Peaks this close lie in the main lobe of each other's pulses. */
  private static final double CROWD_CHIPS = 2;

  /** After the first pass, only blocks that a pulse has touched are searched. */
  private static final int BLOCK = 256;

  private final IqBuffer pulse;
  private final int half;
  private final int crowdSamples;
  private final Kernels kernels;
  private final boolean[] touched;

  /** The peaks of a pass, in order: where each is, and what it has too much. */
  private final int[] places;

  private final IqBuffer excess;
  private int peaks;
  private double highest;

  /** For blocks of up to {@code capacity} samples. */
  public PeakCanceller(IqBuffer pulse, double samplesPerChip, int capacity, Kernels kernels) {
    this.pulse = pulse;
    this.kernels = kernels;
    half = pulse.length() / 2;
    crowdSamples = (int) (CROWD_CHIPS * samplesPerChip);
    touched = new boolean[capacity / BLOCK + 2];
    places = new int[capacity / 2];
    excess = new IqBuffer(capacity / 2);
  }

  /** So many samples at each end of a block are not to be used. */
  public static int reachSamples(double samplesPerChip) {
    int half = CancellationPulse.halfSamples(samplesPerChip);
    int pass = half + (int) (CROWD_CHIPS * samplesPerChip) + EnvelopePeaks.REACH_SAMPLES;
    return (PASSES + 1) * pass;
  }

  /**
   * Works in place, on a block of stretches that each have a limit.
   *
   * @param ends where each stretch ends; the last is the block's length
   * @param limits the magnitude that each may reach
   * @return the height of the highest peak that it found at first; 0 if none was over its limit
   */
  public double cancel(IqBuffer x, int[] ends, double[] limits) {
    Arrays.fill(touched, true);
    find(x, ends, limits, 1 - UNDERSHOOT);
    double highestAtFirst = highest;
    for (int pass = 1; peaks > 0; pass++) {
      subtract(x);
      if (pass == PASSES) {
        break;
      }
      find(x, ends, limits, 1 - UNDERSHOOT * (pass + 1));
    }
    return highestAtFirst;
  }

  private void find(IqBuffer x, int[] ends, double[] limits, double aim) {
    peaks = 0;
    highest = 0;
    int from = half;
    for (int stretch = 0; stretch < ends.length; stretch++) {
      int end = Math.min(ends[stretch], ends[ends.length - 1] - half);
      while (from < end) {
        int to = Math.min(end, (from / BLOCK + 1) * BLOCK);
        if (touched[from / BLOCK]) {
          collect(x, from, to, limits[stretch], aim);
        }
        from = to;
      }
    }
  }

  private void collect(IqBuffer x, int from, int to, double limit, double aim) {
    for (int at = EnvelopePeaks.next(x, from, to, limit);
        at < to;
        at = EnvelopePeaks.next(x, at + 1, to, limit)) {
      double height = EnvelopePeaks.height(x, at);
      float share = (float) ((height - aim * limit) / Math.sqrt(x.power(at)));
      places[peaks] = at;
      excess.re[peaks] = share * x.re[at];
      excess.im[peaks] = share * x.im[at];
      peaks++;
      highest = Math.max(highest, height);
    }
  }

  private void subtract(IqBuffer x) {
    Arrays.fill(touched, false);
    int first = 0;
    for (int peak = 0; peak < peaks; peak++) {
      int at = places[peak];
      while (places[first] < at - crowdSamples) {
        first++;
      }
      float gain = -ownShare(peak, first);
      pulse.addTo(
          gain * excess.re[peak], gain * excess.im[peak], x, at - half, pulse.length(), kernels);
      int reach = half + EnvelopePeaks.REACH_SAMPLES;
      Arrays.fill(touched, Math.max(0, at - reach) / BLOCK, (at + reach) / BLOCK + 1, true);
    }
  }

  /** Peaks in a crowd lower each other, so each takes only its share, or all would sink too far. */
  private float ownShare(int peak, int first) {
    float re = 0;
    float im = 0;
    for (int other = first;
        other < peaks && places[other] <= places[peak] + crowdSamples;
        other++) {
      int tap = half + places[peak] - places[other];
      re += excess.re[other] * pulse.re[tap] - excess.im[other] * pulse.im[tap];
      im += excess.re[other] * pulse.im[tap] + excess.im[other] * pulse.re[tap];
    }
    float wanted = excess.power(peak);
    float together = re * excess.re[peak] + im * excess.im[peak];
    return together > wanted ? wanted / together : 1;
  }
}
