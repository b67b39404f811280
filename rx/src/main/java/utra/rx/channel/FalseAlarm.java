package utra.rx.channel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Thresholds from false-alarm rates. */
public final class FalseAlarm {
  /** The chance that one window of anything but a cell yields a cell. */
  public static final double PER_WINDOW = 1e-4;

  /** By terms and probability. A record as the key would be linked at run time, which is slow. */
  private static final Map<List<Number>, Answer> ANSWERS = new ConcurrentHashMap<>();

  /** The same by a hash of the question, which spares most calls the making of a key. */
  private static final AtomicReferenceArray<Answer> LATEST = new AtomicReferenceArray<>(1024);

  private record Answer(int terms, double probability, double threshold) {}

  private FalseAlarm() {}

  /** What the mean of {@code terms} independent unit noise powers exceeds with that probability. */
  public static double threshold(int terms, double probability) {
    int place = (31 * terms + Double.hashCode(probability)) & (LATEST.length() - 1);
    Answer answer = LATEST.get(place);
    if (answer == null || answer.terms != terms || answer.probability != probability) {
      answer =
          ANSWERS.computeIfAbsent(
              List.of(terms, probability),
              key -> new Answer(terms, probability, solve(Math.max(terms, 1), probability)));
      LATEST.set(place, answer);
    }
    return answer.threshold;
  }

  /**
   * The same for noise powers whose means are unequal, as a multiple of their mean. Its Chernoff
   * bound has the exponent that equal terms have at their threshold. That is exact for equal terms,
   * and at most 0.5 dB too high where one holds all the power.
   */
  static double threshold(double[] means, double probability) {
    double equal = threshold(means.length, probability);
    double most = 0;
    double total = 0;
    for (double mean : means) {
      most = Math.max(most, mean);
      total += mean;
    }
    if (most <= 0) {
      return equal;
    }
    double wanted = means.length * (equal - 1 - Math.log(equal));
    double tilt = 0;
    double sum = 0;
    for (double step = 0.5; step > 1e-6; step /= 2) {
      double exponent = 0;
      sum = 0;
      for (double mean : means) {
        double growth = 1 / (1 - (tilt + step) * mean / most);
        exponent += growth - 1 - Math.log(growth);
        sum += growth * mean;
      }
      tilt += exponent < wanted ? step : 0;
    }
    return sum / total;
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

  private static double solve(int terms, double probability) {
    double low = 0;
    double high = 2 - 2 * Math.log(probability);
    while (high - low > 1e-4) {
      double middle = (low + high) / 2;
      double tail = Gamma.regularizedGammaQ(terms, middle * terms);
      if (tail > probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
