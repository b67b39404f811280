package utra.rx.demod.fdd;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;

/**
 * Smooths the noisy measurements of one path's gain with a parabolic window. The width is the one
 * that best predicts each measurement from its neighbours, so it follows the Doppler spread and the
 * SNR without being told either.
 */
final class GainSmoother {
  private static final int[] HALF_WIDTHS = {2, 3, 5, 8, 12, 18, 28, 48, 96, 256, 1024};

  /** The noise that a parabolic window lets through, times its half width. */
  private static final double NOISE_GAIN = 0.6;

  private final IqBuffer raw;
  private final Moments re;
  private final Moments im;
  private final Moments ones;

  /**
   * A path's gain in each block.
   *
   * @param noisePower in one raw measurement
   */
  record Smoothed(IqBuffer gains, double noisePower) {}

  /** Running sums of x, ix and i²x, which give a window of any width in constant time. */
  private static final class Moments {
    private final double[][] sums;

    Moments(float[] values) {
      sums = new double[3][values.length + 1];
      for (int i = 0; i < values.length; i++) {
        sums[0][i + 1] = sums[0][i] + values[i];
        sums[1][i + 1] = sums[1][i] + (double) values[i] * i;
        sums[2][i + 1] = sums[2][i] + (double) values[i] * i * i;
      }
    }

    /** The sum with the weights 1 - (distance / halfWidth)². */
    double around(int at, int halfWidth) {
      int from = Math.max(0, at - halfWidth + 1);
      int to = Math.min(sums[0].length - 1, at + halfWidth);
      double plain = sums[0][to] - sums[0][from];
      double squared =
          sums[2][to] - sums[2][from] - 2.0 * at * (sums[1][to] - sums[1][from]) + plain * at * at;
      return plain - squared / (halfWidth * halfWidth);
    }
  }

  private GainSmoother(IqBuffer raw) {
    this.raw = raw;
    re = new Moments(raw.re);
    im = new Moments(raw.im);
    float[] unit = new float[raw.length()];
    Arrays.fill(unit, 1);
    ones = new Moments(unit);
  }

  /** There must be two measurements at least. */
  static Smoothed smooth(IqBuffer raw) {
    GainSmoother smoother = new GainSmoother(raw);
    int best = HALF_WIDTHS[0];
    double least = Double.POSITIVE_INFINITY;
    for (int halfWidth : HALF_WIDTHS) {
      double error = smoother.predictionError(halfWidth);
      if (error < least) {
        least = error;
        best = halfWidth;
      }
    }
    double passed = NOISE_GAIN / Math.min(best, raw.length());
    double noisePower = least / (1 + passed);
    return new Smoothed(smoother.apply(best, noisePower * passed), noisePower);
  }

  private double predictionError(int halfWidth) {
    double sum = 0;
    for (int i = 0; i < raw.length(); i++) {
      double others = ones.around(i, halfWidth) - 1;
      double errorRe = raw.re[i] - (re.around(i, halfWidth) - raw.re[i]) / others;
      double errorIm = raw.im[i] - (im.around(i, halfWidth) - raw.im[i]) / others;
      sum += errorRe * errorRe + errorIm * errorIm;
    }
    return sum / raw.length();
  }

  /** A path that is hardly above the noise left in it is shrunk, as a Wiener filter would. */
  private IqBuffer apply(int halfWidth, double noiseLeft) {
    IqBuffer gains = new IqBuffer(raw.length());
    double power = 0;
    for (int i = 0; i < raw.length(); i++) {
      double weight = ones.around(i, halfWidth);
      gains.re[i] = (float) (re.around(i, halfWidth) / weight);
      gains.im[i] = (float) (im.around(i, halfWidth) / weight);
      power += gains.power(i) / (double) raw.length();
    }
    float shrink = power > noiseLeft ? (float) (1 - noiseLeft / power) : 0;
    for (int i = 0; i < raw.length(); i++) {
      gains.re[i] *= shrink;
      gains.im[i] *= shrink;
    }
    return gains;
  }
}
