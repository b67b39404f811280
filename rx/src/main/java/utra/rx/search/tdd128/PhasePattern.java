package utra.rx.search.tdd128;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.core.tdd128.SyncDl;

/**
 * Step 3: the phase of each SYNC-DL against m(1), which tells where an even frame starts. S1 a
 * sub-frame later is much like S1 rotated by 90 degrees. So no start may rest on the phase that all
 * bursts share, which a small error of the carrier or another transmitter's habit can change; nor
 * on the better of four fits that are all bad. Likelihoods are against phases that are random.
 */
final class PhasePattern {
  private static final int PERIOD = SyncDl.PATTERN_SUB_FRAMES;

  /** What fading may add between a midamble and its SYNC-DL: 20 degrees, as a variance. */
  private static final double WANDER = Math.pow(Math.toRadians(20), 2);

  private static final int COMMON_PHASES = 24;

  // These chances are guesses, on the side of doubt.
  private static final double OTHER_COMMON_PHASE_CHANCE = 0.1;
  private static final double S2_CHANCE = 0.02;
  private static final double OTHER_PATTERN_CHANCE = 1e-3;

  private final List<Phase> phases;

  /** One SYNC-DL's. The variance is that from noise, and may be infinite. */
  record Phase(int subFrame, double radians, double variance) {
    /** Of a von Mises distribution. */
    private double concentration() {
      return 1 / (variance + WANDER);
    }
  }

  /** In the order of time. */
  PhasePattern(List<Phase> phases) {
    this.phases = phases;
  }

  /** That a pattern starts at this sub-frame. */
  double logLikelihood(int start) {
    double[] terms = new double[COMMON_PHASES];
    Arrays.setAll(terms, step -> fit(start, step, new double[phases.size()]));
    double norm = phases.stream().mapToDouble(phase -> logBessel(phase.concentration())).sum();
    return logSum(logSum(terms) - norm, Math.log(OTHER_PATTERN_CHANCE));
  }

  /** That the phases rotate the other way than S1 and S2 do. */
  double mirroredLogOdds() {
    PhasePattern mirrored =
        new PhasePattern(
            phases.stream()
                .map(phase -> new Phase(phase.subFrame(), -phase.radians(), phase.variance()))
                .toList());
    return mirrored.logLikelihood() - logLikelihood();
  }

  /** The likeliest phase of each burst, less the common one, if a pattern starts there. */
  double[] sentRadians(int start) {
    double[] sent = new double[phases.size()];
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < COMMON_PHASES; step++) {
      double fit = fit(start, step, sent);
      if (fit > most) {
        most = fit;
        best = step;
      }
    }
    fit(start, best, sent);
    return sent;
  }

  /** The logarithm of the sum of the values whose logarithms these are. */
  static double logSum(double... logs) {
    double most = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
    return most + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).sum());
  }

  private double logLikelihood() {
    return logSum(IntStream.range(0, PERIOD).mapToDouble(this::logLikelihood).toArray());
  }

  /**
   * Under one common phase, with its chance. Each pattern is S1 or S2; the likelier fills {@code
   * sent}.
   */
  private double fit(int start, int step, double[] sent) {
    double common = Math.IEEEremainder(2 * Math.PI * step / COMMON_PHASES, 2 * Math.PI);
    double usual = Math.sqrt(2 * Math.PI / WANDER) * Math.exp(-common * common / (2 * WANDER));
    double chance = OTHER_COMMON_PHASE_CHANCE + (1 - OTHER_COMMON_PHASE_CHANCE) * usual;
    double sum = Math.log(chance / COMMON_PHASES);
    int end = 0;
    while (end < phases.size()) {
      int first = end;
      double forS1 = Math.log(1 - S2_CHANCE);
      double forS2 = Math.log(S2_CHANCE);
      for (; end < phases.size() && period(end, start) == period(first, start); end++) {
        Phase phase = phases.get(end);
        double radians = phase.radians() - common;
        forS1 += phase.concentration() * Math.cos(radians - radians(SyncDl.Phases.S1, end, start));
        forS2 += phase.concentration() * Math.cos(radians - radians(SyncDl.Phases.S2, end, start));
      }
      for (int i = first; i < end; i++) {
        sent[i] = radians(forS1 >= forS2 ? SyncDl.Phases.S1 : SyncDl.Phases.S2, i, start);
      }
      sum += Math.max(forS1, forS2) + Math.log1p(Math.exp(-Math.abs(forS1 - forS2)));
    }
    return sum;
  }

  private int period(int burst, int start) {
    return Math.floorDiv(phases.get(burst).subFrame() - start, PERIOD);
  }

  private double radians(SyncDl.Phases pattern, int burst, int start) {
    return pattern.radians(Math.floorMod(phases.get(burst).subFrame() - start, PERIOD));
  }

  /** The logarithm of I0, by its series. */
  private static double logBessel(double x) {
    double term = 1;
    double sum = 1;
    for (int k = 1; term > 1e-9 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return Math.log(sum);
  }
}
