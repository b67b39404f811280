package utra.rx.channel;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import utra.dsp.kernel.IqBuffer;

/** How fast the paths move through a set of snapshots, in chips a chip. */
final class DriftFit {
  /** The step of the coarse search moves the first and the last snapshot by this much. */
  private static final double STEP_CHIPS = 0.125;

  private static final double PROBE_CHIPS = 0.01;

  /** How far fading can pull the first and the last snapshot. */
  private static final double WANDER_CHIPS = 2;

  private DriftFit() {}

  /** The drift, up to {@code maxDrift}, that piles the most power on one delay. */
  static double coarse(Snapshots snapshots, double maxDrift, int maxDelayChips) {
    if (snapshots.count() < 2) {
      return 0;
    }
    double step = STEP_CHIPS / snapshots.halfSpanChips();
    int from = (int) snapshots.tapOf(-maxDelayChips);
    float[] pile = new float[4 * maxDelayChips + 1];
    double bestDrift = 0;
    float best = 0;
    // Outwards from zero, so that a tie goes to the smaller drift.
    int steps = (int) (maxDrift / step);
    for (int i = 0; i <= 2 * steps; i++) {
      double drift = (i % 2 == 0 ? -step : step) * ((i + 1) >> 1);
      Arrays.fill(pile, 0);
      for (int snapshot = 0; snapshot < snapshots.count(); snapshot++) {
        double chips = snapshots.chip(snapshot) - snapshots.middleChip();
        addPower(snapshots.response(snapshot), from + (int) Math.round(2 * drift * chips), pile);
      }
      for (float power : pile) {
        if (power > best) {
          best = power;
          bestDrift = drift;
        }
      }
    }
    return bestDrift;
  }

  /**
   * The drift near {@code first} that gives the paths' mean power profile the sharpest edges: the
   * likeliest one, if the taps fade apart. Their peak, or their centre, wanders as they fade.
   */
  static double sharpest(Snapshots snapshots, double first, List<FittedPath> paths) {
    DoubleSummaryStatistics delays =
        paths.stream().mapToDouble(FittedPath::delayChips).summaryStatistics();
    int from = (int) snapshots.tapOf(delays.getMin() - 2 * WANDER_CHIPS);
    int to = (int) snapshots.tapOf(delays.getMax() + 2 * WANDER_CHIPS);
    double best = first;
    double least = Double.POSITIVE_INFINITY;
    for (double chips = -WANDER_CHIPS; chips <= WANDER_CHIPS; chips += STEP_CHIPS) {
      double drift = first + chips / snapshots.halfSpanChips();
      float[] profile = snapshots.withoutDrift(drift).powerProfile(from, to);
      double spread = 0;
      for (int tap = from; tap < to; tap++) {
        spread += Math.log(profile[tap]);
      }
      if (spread < least) {
        least = spread;
        best = drift;
      }
    }
    return best;
  }

  /** What drift remains: the slope of each snapshot's timing error, weighted by its power. */
  static double fine(Snapshots residual, List<FittedPath> paths) {
    double[] weights = new double[residual.count()];
    double[] errors = new double[residual.count()];
    for (FittedPath path : paths) {
      IqBuffer early = residual.at(path.delayChips() - 0.5);
      IqBuffer late = residual.at(path.delayChips() + 0.5);
      IqBuffer gains = path.gains();
      for (int i = 0; i < weights.length; i++) {
        weights[i] += gains.power(i);
        errors[i] += gains.re[i] * (late.re[i] - early.re[i]);
        errors[i] += gains.im[i] * (late.im[i] - early.im[i]);
      }
    }
    double centre = 0;
    double total = Arrays.stream(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      centre += weights[i] / total * (residual.chip(i) - residual.middleChip());
    }
    double moment = 0;
    double spread = 0;
    for (int i = 0; i < weights.length; i++) {
      double chips = residual.chip(i) - residual.middleChip() - centre;
      moment += errors[i] * chips;
      spread += weights[i] * chips * chips;
    }
    double drift = spread > 0 ? moment / spread / discriminatorGain(residual.pulse()) : 0;
    // The discriminator is straight for only half a chip.
    double limit = 0.5 / Math.max(residual.halfSpanChips(), 1);
    return Math.max(-limit, Math.min(limit, drift));
  }

  /**
   * How late minus early, half a chip to each side, grows with a unit pulse's delay, in what a fit
   * at the old delay leaves.
   */
  private static double discriminatorGain(Pulse pulse) {
    ComplexGain fitted = pulse.at(-PROBE_CHIPS);
    double error = 0;
    for (double side : new double[] {-0.5, 0.5}) {
      ComplexGain left = pulse.at(side - PROBE_CHIPS).plus(fitted.times(pulse.at(side)).times(-1));
      error += Math.signum(side) * left.times(fitted.conjugate()).re();
    }
    return error / PROBE_CHIPS;
  }

  private static void addPower(IqBuffer response, int firstTap, float[] pile) {
    int to = Math.min(pile.length, response.length() - firstTap);
    for (int i = Math.max(0, -firstTap); i < to; i++) {
      pile[i] += response.power(firstTap + i);
    }
  }
}
