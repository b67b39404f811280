package utra.rx.search.tdd128;

import java.util.Arrays;
import utra.core.tdd128.SubFrame;
import utra.core.tdd128.SyncDl;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.search.Rows;

/**
 * How each chip goes with the 7 after it, at each of the 32 sample phases of a symbol, in each
 * segment of a window. The energy that any 8 chips of a code despread is a signed sum of these, so
 * one Hadamard transform gives it for all codes. A row runs over the segments, for each phase in
 * turn.
 */
final class HalfSymbolCovariance {
  static final int HALF_CHIPS = 8;
  static final int SYMBOL_CHIPS = 2 * HALF_CHIPS;
  static final int PHASES = SYMBOL_CHIPS * Window.SAMPLES_PER_CHIP;
  static final int SEGMENT_CHIPS = 160;
  static final int SEGMENTS = SubFrame.CHIPS / SEGMENT_CHIPS;
  static final int PLACES = PHASES * SEGMENTS;

  /** The signs of 8 chips, against the first. */
  static final int PATTERNS = 1 << (HALF_CHIPS - 1);

  /** The segments that a burst's two data fields fill, from its first. */
  private static final int[] DATA_SEGMENTS = {0, 1, 3, 4};

  private static final int MOST_SUB_FRAMES = 20;

  /** Keeps the rounding errors in a recording's silent slots from being scaled up to a signal. */
  private static final double LEAST_NOISE = 1e-6;

  /** By sub-frame and lag. Lag 0 is the power. */
  private final float[][][] products = Buffers.JOB.rows(MOST_SUB_FRAMES, HALF_CHIPS, PLACES);

  /** By lag, summed over sub-frames. The phases go round twice. */
  private final float[][] folded = Buffers.JOB.rows(HALF_CHIPS, 2 * PLACES);

  private final ChipSampler sampler = new ChipSampler();
  private final IqBuffer chips = Buffers.JOB.iq(SubFrame.CHIPS + HALF_CHIPS);
  private final IqBuffer derotation = Buffers.JOB.iq(chips.length());
  private final IqBuffer later = Buffers.JOB.iq(SubFrame.CHIPS);
  private final float[] row = new float[SubFrame.CHIPS];
  private final float[] scratch = new float[PLACES];
  private int subFrames;

  HalfSymbolCovariance() {
    // A quarter turn a chip makes the complex codes binary.
    ComplexGain.fillWithTone(-0.25, derotation);
  }

  void measure(Window window, double offsetHz) {
    CellClock clock = new CellClock((double) window.start(), 0, offsetHz, SubFrame.CHIP_RATE_HZ);
    subFrames = (window.chips() + SubFrame.CHIPS - 1) / SubFrame.CHIPS;
    double leastPower = LEAST_NOISE * window.meanPower() + Float.MIN_NORMAL;
    for (int subFrame = 0; subFrame < subFrames; subFrame++) {
      int first = subFrame * SubFrame.CHIPS;
      int count = Math.min(chips.length(), window.chips() - first);
      for (int half = 0; half < Window.SAMPLES_PER_CHIP; half++) {
        chips.clear();
        sampler.sample(window, clock, first + half / 2.0, count, chips);
        window.kernels().multiply(chips, 0, derotation, 0, chips, 0, count);
        for (int lag = 0; lag < HALF_CHIPS; lag++) {
          chips.copyTo(lag, later, 0, SubFrame.CHIPS);
          Rows.products(row, chips.re, later.re, chips.im, later.im, SubFrame.CHIPS);
          sumSymbols(half, products[subFrame][lag]);
        }
      }
      normalise(products[subFrame], leastPower);
    }
    for (int subFrame = 0; subFrame < subFrames; subFrame++) {
      for (int lag = 1; lag < HALF_CHIPS; lag++) {
        sumBursts(subFrame, lag);
      }
    }
  }

  /** What noise gives the sum of two half symbols' energies, over all sub-frames. */
  static double sigma(Window window) {
    double symbols = DATA_SEGMENTS.length * SEGMENT_CHIPS / (double) SYMBOL_CHIPS;
    double pairs = HALF_CHIPS * (HALF_CHIPS - 1);
    return Math.sqrt(pairs * symbols / 2 * window.chips() / SubFrame.CHIPS);
  }

  /**
   * What each pattern despreads above the noise in a burst that starts at each place, summed over
   * every fourth sub-frame from {@code first}.
   */
  void despread(Window window, int first, int clockStep, float[][] energies) {
    for (int lag = 1; lag < HALF_CHIPS; lag++) {
      fold(window, first, clockStep, lag);
    }
    for (float[] energy : energies) {
      Arrays.fill(energy, 0);
    }
    for (int chip = 0; chip < HALF_CHIPS; chip++) {
      for (int other = chip + 1; other < HALF_CHIPS; other++) {
        int from = Window.SAMPLES_PER_CHIP * chip * SEGMENTS;
        System.arraycopy(folded[other - chip], from, energies[bit(chip) | bit(other)], 0, PLACES);
      }
    }
    for (int span = 1; span < PATTERNS; span *= 2) {
      for (int pattern = 0; pattern < PATTERNS; pattern++) {
        if ((pattern & span) == 0) {
          Rows.butterfly(energies[pattern], energies[pattern | span], PLACES);
        }
      }
    }
  }

  /** Of 8 signs of a binary code. */
  static int pattern(float[] signs, int from) {
    int pattern = 0;
    for (int chip = 1; chip < HALF_CHIPS; chip++) {
      pattern |= signs[from + chip] * signs[from] < 0 ? bit(chip) : 0;
    }
    return pattern;
  }

  /** {@code out = row}, taken so many samples later. */
  static void copyLater(float[] row, int samples, float[] out) {
    int from = Math.floorMod(samples, PHASES) * SEGMENTS;
    System.arraycopy(row, from, out, 0, PLACES - from);
    System.arraycopy(row, 0, out, PLACES - from, from);
  }

  private static int bit(int chip) {
    return 1 << chip >> 1;
  }

  private void fold(Window window, int first, int clockStep, int lag) {
    float[] sum = folded[lag];
    Arrays.fill(sum, 0);
    for (int subFrame = first; subFrame < subFrames; subFrame += SyncDl.PATTERN_SUB_FRAMES) {
      int middle = (2 * subFrame + 1) * SubFrame.CHIPS;
      copyLater(products[subFrame][lag], ClockGrid.shift(window, clockStep, middle), scratch);
      Rows.add(sum, scratch, PLACES);
    }
    System.arraycopy(sum, 0, sum, PLACES, PLACES);
  }

  private void sumSymbols(int half, float[] sums) {
    for (int segment = 0; segment < SEGMENTS; segment++) {
      for (int chip = 0; chip < SYMBOL_CHIPS; chip++) {
        float sum = 0;
        for (int at = chip; at < SEGMENT_CHIPS; at += SYMBOL_CHIPS) {
          sum += row[segment * SEGMENT_CHIPS + at];
        }
        sums[(Window.SAMPLES_PER_CHIP * chip + half) * SEGMENTS + segment] = sum;
      }
    }
  }

  /**
   * Each segment counts against its own power. What all phases share comes from tones or a sloping
   * spectrum, and is taken out.
   */
  private static void normalise(float[][] byLag, double leastPower) {
    for (int segment = 0; segment < SEGMENTS; segment++) {
      double power = meanOverPhases(byLag[0], segment) * SYMBOL_CHIPS / SEGMENT_CHIPS;
      float scale = (float) (1 / (power + leastPower));
      for (int lag = 1; lag < HALF_CHIPS; lag++) {
        float mean = meanOverPhases(byLag[lag], segment);
        for (int place = segment; place < PLACES; place += SEGMENTS) {
          byLag[lag][place] = (byLag[lag][place] - mean) * scale;
        }
      }
    }
  }

  /** In place: a segment becomes the sum over a burst that starts there. */
  private void sumBursts(int subFrame, int lag) {
    float[] sums = products[subFrame][lag];
    Arrays.fill(row, 0, 2 * SEGMENTS, 0);
    for (int at = 0; at < PLACES; at += SEGMENTS) {
      System.arraycopy(sums, at, row, 0, SEGMENTS);
      if (subFrame + 1 < subFrames) {
        System.arraycopy(products[subFrame + 1][lag], at, row, SEGMENTS, SEGMENTS);
      }
      for (int segment = 0; segment < SEGMENTS; segment++) {
        float sum = 0;
        for (int after : DATA_SEGMENTS) {
          sum += row[segment + after];
        }
        sums[at + segment] = sum;
      }
    }
  }

  private static float meanOverPhases(float[] row, int segment) {
    float sum = 0;
    for (int place = segment; place < PLACES; place += SEGMENTS) {
      sum += row[place];
    }
    return sum / PHASES;
  }
}
