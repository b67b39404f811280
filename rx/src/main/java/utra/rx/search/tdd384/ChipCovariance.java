package utra.rx.search.tdd384;

import java.util.Arrays;
import java.util.stream.IntStream;
import utra.core.tdd384.Tdd384;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.search.FilteredWindow;
import utra.rx.search.Rows;

/**
 * How each chip goes with the 15 after it, at each of the 32 sample phases of a symbol, in every
 * half slot of a window. The energy that any code of 16 chips despreads is a signed sum of these,
 * so the samples are read once for all 128 scrambling codes. Each row runs over the half slots.
 */
final class ChipCovariance {
  static final int CODE_CHIPS = 16;
  static final int PHASES = CODE_CHIPS * Window.SAMPLES_PER_CHIP;
  static final int SEGMENTS_A_FRAME = 30;
  static final int SEGMENT_SAMPLES =
      Tdd384.CHIPS_PER_FRAME * Window.SAMPLES_PER_CHIP / SEGMENTS_A_FRAME;
  static final int MOST_SEGMENTS = Window.capacityAt(Tdd384.CHIP_RATE_HZ) / SEGMENT_SAMPLES;

  private static final int SYMBOLS = SEGMENT_SAMPLES / PHASES;
  private static final int PAIRS = CODE_CHIPS * (CODE_CHIPS - 1) / 2;

  /** Each pair of a code's chips, as 16 times the earlier one's index plus the later one's. */
  private static final int[] CHIP_PAIRS =
      IntStream.range(0, CODE_CHIPS * CODE_CHIPS)
          .filter(both -> both / CODE_CHIPS < both % CODE_CHIPS)
          .toArray();

  /** By lag in chips, and the phase of the earlier chip. Lag 0 is the power. */
  private final float[][][] products = Buffers.JOB.rows(CODE_CHIPS, PHASES, MOST_SEGMENTS);

  private final float[][][] negated = Buffers.JOB.rows(CODE_CHIPS, PHASES, MOST_SEGMENTS);

  /** Two symbols of every segment. */
  private final float[][] re = Buffers.JOB.rows(2 * PHASES, MOST_SEGMENTS);

  private final float[][] im = Buffers.JOB.rows(2 * PHASES, MOST_SEGMENTS);
  private final float[] row = new float[MOST_SEGMENTS];
  private final IqBuffer derotation = new IqBuffer(PHASES);
  private int segments;

  ChipCovariance() {
    // A quarter turn a chip makes the complex codes binary.
    ComplexGain.fillWithTone(-0.25 / Window.SAMPLES_PER_CHIP, derotation);
  }

  int segments() {
    return segments;
  }

  void measure(FilteredWindow filtered) {
    segments = filtered.length() / SEGMENT_SAMPLES;
    for (float[][] ofLag : products) {
      for (float[] sums : ofLag) {
        Arrays.fill(sums, 0);
      }
    }
    load(filtered.samples(), 0);
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      load(filtered.samples(), symbol + 1);
      addProducts(symbol);
    }
    normalise(filtered.leastNoise());
  }

  /**
   * What the binary code despreads above the noise in each segment, if symbols start at that phase.
   * Noise gives a mean of 0, and a variance a little under 1. Many threads call it at once.
   */
  void despread(float[] code, int phase, float[] energy) {
    Arrays.fill(energy, 0);
    for (int pair = 0; pair < PAIRS; pair += 3) {
      Rows.addThree(
          energy,
          term(code, phase, pair),
          term(code, phase, pair + 1),
          term(code, phase, pair + 2),
          segments);
    }
  }

  private float[] term(float[] code, int phase, int pair) {
    int earlier = CHIP_PAIRS[pair] / CODE_CHIPS;
    int later = CHIP_PAIRS[pair] % CODE_CHIPS;
    float[][][] signed = code[earlier] == code[later] ? products : negated;
    return signed[later - earlier][(phase + Window.SAMPLES_PER_CHIP * earlier) % PHASES];
  }

  private void load(IqBuffer samples, int symbol) {
    int first = symbol % 2 * PHASES;
    for (int phase = 0; phase < PHASES; phase++) {
      int from = Window.MARGIN + symbol * PHASES + phase;
      gather(samples, from, phase, re[first + phase], im[first + phase]);
    }
  }

  private void gather(IqBuffer samples, int from, int phase, float[] toRe, float[] toIm) {
    float byRe = derotation.re[phase];
    float byIm = derotation.im[phase];
    for (int segment = 0; segment < segments; segment++) {
      float sampleRe = samples.re[from + segment * SEGMENT_SAMPLES];
      float sampleIm = samples.im[from + segment * SEGMENT_SAMPLES];
      toRe[segment] = sampleRe * byRe - sampleIm * byIm;
      toIm[segment] = sampleRe * byIm + sampleIm * byRe;
    }
  }

  private void addProducts(int symbol) {
    for (int phase = 0; phase < PHASES; phase++) {
      int at = symbol % 2 * PHASES + phase;
      for (int lag = 0; lag < CODE_CHIPS; lag++) {
        int later = (at + Window.SAMPLES_PER_CHIP * lag) % (2 * PHASES);
        Rows.addProducts(products[lag][phase], re[at], re[later], im[at], im[later], segments);
      }
    }
  }

  /** What all phases share comes from tones or a sloping spectrum, and is taken out. */
  private void normalise(float leastPower) {
    float[] scale = meanOverPhases(0, 1);
    float[] minus = new float[segments];
    for (int segment = 0; segment < segments; segment++) {
      double energy = scale[segment] + leastPower;
      scale[segment] = (float) (Math.sqrt(2.0 * SYMBOLS / PAIRS) / energy);
      minus[segment] = -1;
    }
    for (int lag = 1; lag < CODE_CHIPS; lag++) {
      float[] lessMean = meanOverPhases(lag, -1);
      for (int phase = 0; phase < PHASES; phase++) {
        Rows.add(products[lag][phase], lessMean, segments);
        Rows.multiply(products[lag][phase], scale, segments);
        System.arraycopy(products[lag][phase], 0, negated[lag][phase], 0, segments);
        Rows.multiply(negated[lag][phase], minus, segments);
      }
    }
  }

  private float[] meanOverPhases(int lag, float sign) {
    float[] mean = new float[segments];
    for (float[] sums : products[lag]) {
      Rows.add(mean, sums, segments);
    }
    Arrays.fill(row, sign / PHASES);
    Rows.multiply(mean, row, segments);
    return mean;
  }
}
