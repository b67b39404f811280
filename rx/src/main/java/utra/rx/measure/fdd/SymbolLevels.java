package utra.rx.measure.fdd;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;

/**
 * Decides the symbols of one code in one slot, with no slot format. Each axis has a sign and one of
 * a few levels: those of data and control bits, of DTX, of a step in power, or of QAM. The levels
 * are measured, and two are told apart only if noise cannot have made them.
 */
final class SymbolLevels {
  /** Noise alone, cut in two, gives levels 1.6 deviations apart. */
  private static final double APART_DEVIATIONS = 4;

  /** Enough for the four levels of 64QAM, and too few to follow an error. */
  private static final int MOST_CUTS = 2;

  /** The mean magnitude of noise, and its deviation. */
  private static final double NOISE_MEAN = Math.sqrt(2 / Math.PI);

  private static final double NOISE_SPREAD = Math.sqrt(1 - 2 / Math.PI);

  private final double deviation;

  /** Running sums of the magnitudes in rising order. */
  private final double[] sums;

  private final float[] magnitudes;
  private final float[] tops = new float[1 << MOST_CUTS];
  private final float[] levels = new float[1 << MOST_CUTS];
  private int found;

  private SymbolLevels(float[] magnitudes, double deviation) {
    this.magnitudes = magnitudes;
    this.deviation = deviation;
    Arrays.sort(magnitudes);
    sums = new double[magnitudes.length + 1];
    for (int i = 0; i < magnitudes.length; i++) {
      sums[i + 1] = sums[i] + magnitudes[i];
    }
    group(0, magnitudes.length, MOST_CUTS);
  }

  /** {@code noise} is the power of the error in one symbol. */
  static void decide(IqBuffer received, int first, int count, double noise, IqBuffer decided) {
    float[] magnitudes = new float[2 * count];
    for (int i = 0; i < count; i++) {
      magnitudes[2 * i] = Math.abs(received.re[first + i]);
      magnitudes[2 * i + 1] = Math.abs(received.im[first + i]);
    }
    SymbolLevels levels = new SymbolLevels(magnitudes, Math.sqrt(noise / 2));
    for (int i = first; i < first + count; i++) {
      decided.re[i] = levels.nearest(received.re[i]);
      decided.im[i] = levels.nearest(received.im[i]);
    }
  }

  private float nearest(float value) {
    int level = 0;
    while (level < found - 1 && Math.abs(value) > tops[level]) {
      level++;
    }
    return Math.copySign(levels[level], value);
  }

  private void group(int from, int to, int cuts) {
    int cut = cuts > 0 ? bestCut(from, to) : from;
    if (cut > from && mean(cut, to) - mean(from, cut) > APART_DEVIATIONS * deviation) {
      group(from, cut, cuts - 1);
      group(cut, to, cuts - 1);
      return;
    }
    double silence = deviation * (NOISE_MEAN + 3 * NOISE_SPREAD / Math.sqrt(to - from));
    tops[found] = magnitudes[to - 1];
    levels[found++] = mean(from, to) < silence ? 0 : (float) mean(from, to);
  }

  /** The one that leaves the least squared error. */
  private int bestCut(int from, int to) {
    int best = from;
    double most = 0;
    for (int cut = from + 1; cut < to; cut++) {
      double apart = mean(cut, to) - mean(from, cut);
      double explained = apart * apart * (cut - from) * (to - cut);
      if (explained > most) {
        most = explained;
        best = cut;
      }
    }
    return best;
  }

  private double mean(int from, int to) {
    return (sums[to] - sums[from]) / (to - from);
  }
}
