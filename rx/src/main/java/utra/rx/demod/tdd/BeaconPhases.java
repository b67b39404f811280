package utra.rx.demod.tdd;

import java.util.function.IntPredicate;
import utra.dsp.kernel.IqBuffer;

/**
 * The likelihood of a beacon's carrier offset, with its data on the axes or on the diagonals. The
 * two are tried together, since each mimics the other: an offset that rotates the two data fields
 * by 45 degrees, one each way, puts them on the axes too. Only the slope within a field tells.
 */
final class BeaconPhases {
  /** In cycles a symbol: twice that offset, and four sigmas of what the weakest midambles leave. */
  private static final double REACH = 1.0 / 56;

  private static final int STEPS = 32;

  /** Data is taken to lie where the standard puts it, unless the odds against that are 999 to 1. */
  private static final double DIAGONAL_LOG_ODDS = Math.log(999);

  private final IntPredicate isMidamble;

  /** For each symbol of a burst: the midamble's values, or the data's with four times the phase. */
  private final IqBuffer sums;

  /** The likeliest offset and its standard deviation, in cycles a symbol. */
  record Fit(double cyclesPerSymbol, double sigma, boolean diagonal) {}

  BeaconPhases(int symbols, IntPredicate isMidamble) {
    this.isMidamble = isMidamble;
    sums = new IqBuffer(symbols);
  }

  /**
   * Adds one code of one burst.
   *
   * @param phaseVariance of the channel estimate that the symbols were received with
   */
  void add(IqBuffer symbols, double snr, double phaseVariance) {
    double coherence = Math.exp(-8 * phaseVariance);
    for (int n = 0; n < sums.length(); n++) {
      double re = snr * symbols.re[n];
      double im = snr * symbols.im[n];
      if (isMidamble.test(n)) {
        sums.re[n] += (float) (2 * re);
        sums.im[n] += (float) (2 * im);
      } else {
        // The fourth harmonic of QPSK's log-likelihood is within 10 % of a^4 over this.
        double a = Math.sqrt(re * re + im * im);
        double weight = coherence / (12 + a * a * (6 + 3.4 * a));
        double squareRe = re * re - im * im;
        double squareIm = 2 * re * im;
        sums.re[n] += (float) (weight * (squareRe * squareRe - squareIm * squareIm));
        sums.im[n] += (float) (weight * 2 * squareRe * squareIm);
      }
    }
  }

  Fit fit() {
    double[] onAxes = new double[2 * STEPS + 1];
    double[] onDiagonals = new double[onAxes.length];
    for (int step = 0; step < onAxes.length; step++) {
      for (int n = 0; n < sums.length(); n++) {
        double radians = -2 * Math.PI * offset(step) * (n - (sums.length() - 1) / 2.0);
        boolean known = isMidamble.test(n);
        double rotation = known ? radians : 4 * radians;
        double along = sums.re[n] * Math.cos(rotation) - sums.im[n] * Math.sin(rotation);
        onAxes[step] += along;
        onDiagonals[step] += known ? along : -along;
      }
    }
    boolean diagonal =
        onDiagonals[highest(onDiagonals)] > onAxes[highest(onAxes)] + DIAGONAL_LOG_ODDS;
    double[] chosen = diagonal ? onDiagonals : onAxes;
    int best = highest(chosen);
    double total = 0;
    double spread = 0;
    for (int step = 0; step < chosen.length; step++) {
      double weight = Math.exp(chosen[step] - chosen[best]);
      total += weight;
      spread += weight * Math.pow(offset(step) - offset(best), 2);
    }
    return new Fit(offset(best), Math.sqrt(spread / total), diagonal);
  }

  private static double offset(int step) {
    return REACH * (step - STEPS) / STEPS;
  }

  /** A tie, as in silence, goes to no offset. */
  private static int highest(double[] values) {
    int best = STEPS;
    for (int i = 0; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
