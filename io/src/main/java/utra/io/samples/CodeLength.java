package utra.io.samples;

import java.util.Arrays;

/**
 * The bits that some bytes take if they are a radio signal in a given integer format: Gaussian, as
 * strong in I as in Q, perhaps clipped or coarsely quantised, and like its previous sample.
 */
final class CodeLength {
  /** So few levels have no shape to speak of, and cost their entropy. */
  private static final int FEW_LEVELS = 4;

  /** The weight of what only settles a tie: the spacing of few levels, and a smaller DC offset. */
  private static final double TIE_WEIGHT = 0.05;

  private final int[] codes;
  private final double[] mean = new double[2];
  private final int[] sorted;
  private final int step;

  private CodeLength(byte[] bytes, Encoding encoding) {
    codes = new int[bytes.length / encoding.bytes()];
    for (int n = 0; n < codes.length; n++) {
      codes[n] = (int) encoding.code(bytes, n * encoding.bytes());
      mean[n % 2] += 2.0 * codes[n] / codes.length;
    }
    int changingBits = 0;
    for (int code : codes) {
      changingBits |= code - codes[0];
    }
    step = Math.max(1, Integer.lowestOneBit(changingBits));
    sorted = codes.clone();
    Arrays.sort(sorted);
  }

  static double bitsPerByte(byte[] bytes, Encoding encoding) {
    return new CodeLength(bytes, encoding).bitsPerCode() / encoding.bytes();
  }

  private double bitsPerCode() {
    double variance = variance(Integer.MIN_VALUE, Integer.MAX_VALUE);
    double offset = (mean[0] * mean[0] + mean[1] * mean[1]) / 2;
    return levelBits(variance)
        + log2(1 - squaredCorrelation(variance)) / 2
        + TIE_WEIGHT * log2(1 + offset / variance);
  }

  private double levelBits(double variance) {
    int levels = 0;
    int from = 0;
    int atRails = 0;
    double entropy = 0;
    for (int to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] != sorted[from]) {
        levels++;
        entropy += surprise((to - from) / (double) sorted.length);
        atRails += from == 0 || to == sorted.length ? to - from : 0;
        from = to;
      }
    }
    if (levels <= FEW_LEVELS) {
      return entropy + TIE_WEIGHT * gaussianBits(variance);
    }
    double clipped = atRails / (double) sorted.length;
    double inside = gaussianBits(variance(sorted[0], sorted[sorted.length - 1]));
    return surprise(clipped) + clipped + surprise(1 - clipped) + (1 - clipped) * inside;
  }

  /** Of the codes strictly between two, with that of rounding, so never 0. */
  private double variance(int low, int high) {
    double sum = 0;
    int count = 0;
    for (int n = 0; n < codes.length; n++) {
      if (codes[n] > low && codes[n] < high) {
        sum += centred(n) * centred(n);
        count++;
      }
    }
    return sum / count + (double) step * step / 12;
  }

  /** Between one complex sample and the next. */
  private double squaredCorrelation(double variance) {
    double re = 0;
    double im = 0;
    for (int n = 2; n + 1 < codes.length; n += 2) {
      re += centred(n) * centred(n - 2) + centred(n + 1) * centred(n - 1);
      im += centred(n + 1) * centred(n - 2) - centred(n) * centred(n - 1);
    }
    double energy = variance * codes.length;
    return (re * re + im * im) / (energy * energy);
  }

  private double centred(int n) {
    return codes[n] - mean[n % 2];
  }

  private double gaussianBits(double variance) {
    return log2(2 * Math.PI * Math.E * variance) / 2 - log2(step);
  }

  private static double surprise(double share) {
    return -share * log2(share);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
