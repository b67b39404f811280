package utra.rx.measure.fdd;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import utra.rx.measure.fdd.AxisPosterior.Scores;

/**
 * The points of one axis of a constellation, which lie at the odd multiples of a level (TS 25.213
 * 5.1.1). The level and the error's variance are fitted by their likelihood.
 *
 * <p>In noise the nearest point is often not the one that was sent, so the error against it is too
 * small. A point is therefore drawn by its probability, given the value. The error against such
 * points is distributed just as the true one is.
 */
final class AxisPoints {
  static final AxisPoints QPSK = new AxisPoints(1);
  static final AxisPoints QAM16 = new AxisPoints(3);
  static final AxisPoints QAM64 = new AxisPoints(7);

  /** With a deviation under this many levels, the nearest point is wrong once in two million. */
  private static final double SURE_DEVIATION = 0.2;

  /** The tables' deviations rise by this factor, up to 16 levels. */
  private static final double TABLE_STEP = 1.04;

  private static final int TABLES = 113;
  private static final int MOST_ROUNDS = 8;
  private static final double MOST_LEVEL_STEP = 0.08;

  private final int top;
  private final double meanSquare;
  private final AtomicReferenceArray<AxisPosterior> tables = new AtomicReferenceArray<>(TABLES);

  /** The variances are the one that was assumed, and the one that the values then point to. */
  private record Trial(
      double nats, double level, double assumed, double variance, double information) {}

  private AxisPoints(int top) {
    this.top = top;
    meanSquare = top * (top + 2) / 3.0;
  }

  /** {@code noise} is the variance that every code has. The values must have more than that. */
  CodeFit fit(float[] values, double energy, double noise) {
    Trial best = trial(values, energy, noise, noise);
    double first = best.variance();
    double excess = first / noise - 1;
    boolean isOwn = false;
    if (best.information() * excess * excess > 2 * CodeFit.OWN_ERROR_NATS) {
      Trial own = withOwnVariance(values, energy, noise, best);
      isOwn = own.nats() + CodeFit.OWN_ERROR_NATS < best.nats();
      best = isOwn ? own : best;
    }
    double level = best.level();
    double variance = best.assumed();
    return new CodeFit(
        best.nats() + CodeFit.levelNats(energy, variance) + (isOwn ? CodeFit.OWN_ERROR_NATS : 0),
        isOwn ? variance : best.variance(),
        best.information(),
        variance <= noise,
        (received, sent, random) -> draw(received, level, variance, sent, random));
  }

  private Trial withOwnVariance(float[] values, double energy, double noise, Trial first) {
    Trial best = first;
    Trial last = first;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      // Where decisions are in doubt, a step of the scoring may overshoot.
      double most = last.information() < values.length - 1 ? 1.6 : Double.POSITIVE_INFINITY;
      double factor = Math.max(1 / most, Math.min(most, last.variance() / last.assumed()));
      double variance = Math.min(last.assumed() * factor, energy / values.length / 2);
      last = trial(values, energy, Math.max(variance, CodeFit.LEAST_SHARE * noise), noise);
      best = last.nats() < best.nats() ? last : best;
      if (Math.abs(last.variance() / last.assumed() - 1) < TABLE_STEP - 1) {
        break;
      }
    }
    return best;
  }

  private Trial trial(float[] values, double energy, double variance, double noise) {
    int count = values.length;
    double level = Math.sqrt(Math.max(energy / count - variance, variance / 16) / meanSquare);
    if (variance < SURE_DEVIATION * SURE_DEVIATION * level * level) {
      return byNearestPoints(values, level, variance, noise);
    }
    for (int round = 1; ; round++) {
      AxisPosterior table = table(Math.sqrt(variance) / level);
      Scores scores = table.scores(values, level);
      double squared = level * level;
      double nats = scores.nats() + count * Math.log(table.variance() * squared / noise) / 2;
      level *= 1 + Math.max(-MOST_LEVEL_STEP, Math.min(MOST_LEVEL_STEP, scores.levelStep()));
      if (scores.isLevelFound() || round == MOST_ROUNDS / 2) {
        return new Trial(nats, level, variance, scores.variance() * squared, scores.information());
      }
    }
  }

  private Trial byNearestPoints(float[] values, double firstLevel, double variance, double noise) {
    int count = values.length;
    double level = firstLevel;
    double error = 0;
    for (int round = 0; round < (top == 1 ? 1 : 3); round++) {
      float scale = (float) (1 / level);
      double along = 0;
      double points = 0;
      error = 0;
      for (float value : values) {
        int point = nearest(Math.abs(value) * scale);
        double apart = Math.abs(value) - point * level;
        along += apart * point;
        points += point * point;
        error += apart * apart;
      }
      error = Math.max(0, error - along * along / points);
      level += along / points;
    }
    double nats =
        error / (2 * variance) + count * Math.log((top + 1) * Math.sqrt(variance / noise));
    return new Trial(nats, level, variance, error / (count - 1), count - 1);
  }

  private AxisPosterior table(double deviation) {
    long wanted = Math.round(Math.log(deviation / SURE_DEVIATION) / Math.log(TABLE_STEP));
    int index = (int) Math.max(0, Math.min(TABLES - 1, wanted));
    AxisPosterior table = tables.get(index);
    if (table == null) {
      table = new AxisPosterior(top, SURE_DEVIATION * Math.pow(TABLE_STEP, index));
      tables.set(index, table);
    }
    return table;
  }

  private int nearest(float magnitude) {
    return Math.min(top, (int) magnitude | 1);
  }

  private void draw(
      float[] values, double level, double variance, float[] sent, SplittableRandom random) {
    double spread = variance / (level * level);
    // Within this of a point, the next has under a millionth of its probability.
    double sure = 1 - 7 * spread;
    double narrowing = Math.exp(-2 / spread);
    double[] weights = new double[top + 1];
    float scale = (float) (1 / level);
    for (int i = 0; i < values.length; i++) {
      float magnitude = Math.abs(values[i]) * scale;
      int point = nearest(magnitude);
      double apart = magnitude - point;
      if (Math.abs(apart) > sure && spread > SURE_DEVIATION * SURE_DEVIATION) {
        point = drawn(point, Math.exp(2 * apart / spread), narrowing, weights, random);
      }
      sent[i] = (float) (point * Math.copySign(level, values[i]));
    }
  }

  /** From one point to the next, a Gaussian's ratio changes by a constant factor. */
  private int drawn(
      int nearest, double tilt, double narrowing, double[] weights, SplittableRandom random) {
    int middle = (nearest + top) / 2;
    weights[middle] = 1;
    double total = 1;
    for (int side = -1; side <= 1; side += 2) {
      double ratio = side > 0 ? narrowing * tilt : narrowing / tilt;
      for (int at = middle + side; at >= 0 && at <= top; at += side) {
        weights[at] = weights[at - side] * ratio;
        total += weights[at];
        ratio *= narrowing * narrowing;
      }
    }
    double left = total * random.nextDouble();
    int at = 0;
    while (at < top && left >= weights[at]) {
      left -= weights[at++];
    }
    return 2 * at - top;
  }
}
