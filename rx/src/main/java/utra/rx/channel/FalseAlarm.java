package utra.rx.channel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Thresholds from false-alarm rates. */
public final class FalseAlarm {
  /** The chance that one window of anything but a cell yields a cell. */
  public static final double PER_WINDOW = 1e-4;

  private static final Map<Question, Double> ANSWERS = new ConcurrentHashMap<>();

  private record Question(int terms, double probability) {}

  private FalseAlarm() {}

  /** What the mean of {@code terms} independent unit noise powers exceeds with that probability. */
  public static double threshold(int terms, double probability) {
    return ANSWERS.computeIfAbsent(
        new Question(Math.max(terms, 1), probability), FalseAlarm::solve);
  }

  /** The probability that the sum of {@code terms} independent unit noise powers exceeds this. */
  public static double chance(int terms, double sum) {
    return sum > 0 ? Gamma.regularizedGammaQ(Math.max(terms, 1), sum) : 1;
  }

  /** The standard deviations that a normal value exceeds with that probability. */
  public static double sigmas(double probability) {
    return Math.sqrt(2) * Erf.erfcInv(2 * probability);
  }

  /** The inverse of {@link #sigmas}. */
  public static double chanceOfSigmas(double sigmas) {
    return Erf.erfc(sigmas / Math.sqrt(2)) / 2;
  }

  private static double solve(Question question) {
    double low = 0;
    double high = 2 - 2 * Math.log(question.probability());
    while (high - low > 1e-4) {
      double middle = (low + high) / 2;
      double tail = Gamma.regularizedGammaQ(question.terms(), middle * question.terms());
      if (tail > question.probability()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
