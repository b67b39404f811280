package utra.rx.content;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.FalseAlarm;
import utra.rx.content.Finding.Kind;

/**
 * Tells real samples by how I and Q go together. With {@code c(k) = E I(n) Q(n + k)}, a complex
 * signal has {@code c(k) = -c(-k)}. Real samples taken in pairs have {@code c(k) = c(-k - 1)}
 * instead, since Q is then I half a sample later.
 */
final class RealSamples {
  private static final int MOST_SAMPLES = 1 << 15;
  private static final int LAGS = 12;

  /** A radio whose image is 18 dB down gives 0.25, and 5 dB over complex noise gives 0.76. */
  private static final double LEAST_IMPROPER_SHARE = 0.5;

  /** Only the same values, rounded alike, come this close to 1. */
  private static final double EXACT_SHARE = 0.9999;

  /** The rule of the pairs must fit this much better than that of a complex signal. */
  private static final double BETTER_FIT = 8;

  private final IqBuffer x;

  private RealSamples(Stretch input) {
    int count = Math.min(input.samples().length(), MOST_SAMPLES);
    x = input.samples().copy(input.startOf(count), count);
    centre(x.re);
    centre(x.im);
  }

  static Optional<Kind> find(Stretch input) {
    return new RealSamples(input).kind();
  }

  private Optional<Kind> kind() {
    double inPhase = product(x.re, x.re, 0);
    double quadrature = product(x.im, x.im, 0);
    double improper =
        Math.hypot(inPhase - quadrature, 2 * product(x.re, x.im, 0)) / (inPhase + quadrature);
    if (improper < EXACT_SHARE && arePairs()) {
      return Optional.of(Kind.REAL_PAIRS);
    }
    return improper > LEAST_IMPROPER_SHARE ? Optional.of(Kind.REAL) : Optional.empty();
  }

  private boolean arePairs() {
    double[] cross = new double[2 * LAGS + 1];
    double[] own = new double[LAGS + 1];
    double variance = 0;
    for (int lag = 0; lag <= LAGS; lag++) {
      cross[LAGS + lag] = product(x.re, x.im, lag);
      cross[LAGS - lag] = product(x.im, x.re, lag);
      own[lag] = (product(x.re, x.re, lag) + product(x.im, x.im, lag)) / 2;
      variance += (lag == 0 ? 1 : 2) * own[lag] * own[lag] / x.length();
    }
    double notComplex = 0;
    double notPairs = 0;
    double most = 0;
    for (int lag = 0; lag < LAGS; lag++) {
      notComplex += Math.pow(cross[LAGS + lag] + cross[LAGS - lag], 2) / (lag == 0 ? 2 : 1);
      notPairs += Math.pow(cross[LAGS + lag] - cross[LAGS - lag - 1], 2);
      // Lag 1 stands in for lag 0, which holds the white noise.
      most += Math.pow(own[Math.max(1, lag)] + own[lag + 1], 2);
    }
    // In a narrow signal the lags all err together, so they count as one term.
    double chance = 4 * LAGS * variance * FalseAlarm.threshold(1, FalseAlarm.PER_WINDOW);
    return notComplex > chance
        && notComplex > BETTER_FIT * notPairs
        && notComplex > LEAST_IMPROPER_SHARE * LEAST_IMPROPER_SHARE * most;
  }

  private static double product(float[] early, float[] late, int lag) {
    double sum = 0;
    for (int n = lag; n < late.length; n++) {
      sum += (double) early[n - lag] * late[n];
    }
    return sum / (late.length - lag);
  }

  private static void centre(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    for (int n = 0; n < values.length; n++) {
      values[n] -= (float) (sum / values.length);
    }
  }
}
