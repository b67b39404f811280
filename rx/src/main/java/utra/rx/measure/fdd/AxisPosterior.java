package utra.rx.measure.fdd;

/**
 * What one received value tells of the point that was sent, where the points are the odd integers
 * up to some top, all equally likely, in Gaussian noise of one deviation. It is a table, since it
 * is asked for thousands of values in each slot.
 */
final class AxisPosterior {
  private static final int STEPS_A_DEVIATION = 16;
  private static final int REACH_DEVIATIONS = 6;
  private static final double LEAST_INFORMATION = 0.01;

  private final int top;
  private final double variance;
  private final float stepsAUnit;
  private final float[] nats;
  private final float[] squaredErrors;
  private final float[] levelScores;

  /** Fisher's, of the logarithms of the level and of the variance, and of both. */
  private final double onLevel;

  private final double onBoth;
  private final double onVariance;

  /**
   * What a run of values tells, each by a step of Fisher's scoring.
   *
   * @param levelStep the share by which the points should be further apart
   * @param isLevelFound whether that step is well within its own doubt
   * @param information see {@link CodeFit}
   */
  record Scores(
      double nats, double levelStep, boolean isLevelFound, double variance, double information) {}

  AxisPosterior(int top, double deviation) {
    this.top = top;
    variance = deviation * deviation;
    stepsAUnit = (float) (STEPS_A_DEVIATION / deviation);
    int steps = (int) ((top + REACH_DEVIATIONS * deviation) * stepsAUnit);
    nats = new float[steps];
    squaredErrors = new float[steps];
    levelScores = new float[steps];
    double[] sums = new double[4];
    for (int step = 0; step < steps; step++) {
      double density = tabulate(step);
      double varianceScore = (squaredErrors[step] / variance - 1) / 2;
      sums[0] += density;
      sums[1] += density * levelScores[step] * levelScores[step];
      sums[2] += density * levelScores[step] * varianceScore;
      sums[3] += density * varianceScore * varianceScore;
    }
    onLevel = sums[1] / sums[0];
    onBoth = sums[2] / sums[0];
    onVariance = sums[3] / sums[0];
  }

  double variance() {
    return variance;
  }

  /** Of values whose points lie at the odd multiples of {@code level}. */
  Scores scores(float[] values, double level) {
    float scale = (float) (1 / level);
    float sumNats = 0;
    float sumSquares = 0;
    float sumScores = 0;
    for (float value : values) {
      float magnitude = Math.abs(value) * scale;
      int step = (int) (magnitude * stepsAUnit);
      if (step < nats.length) {
        sumNats += nats[step];
        sumSquares += squaredErrors[step];
        sumScores += levelScores[step];
      } else {
        float error = magnitude - top;
        sumNats += (float) (error * error / (2 * variance) + Math.log(top + 1));
        sumSquares += error * error;
        sumScores += (float) (error * top / variance);
      }
    }
    int count = values.length;
    double levelStep = sumScores / count / onLevel;
    double varianceScore = (sumSquares / count / variance - 1) / 2 - onBoth * levelStep;
    double share = Math.max(LEAST_INFORMATION, 2 * (onVariance - onBoth * onBoth / onLevel));
    return new Scores(
        sumNats,
        levelStep,
        levelStep * levelStep * onLevel * count < 0.25,
        variance * (1 + 2 * varianceScore / share),
        share * count);
  }

  /** Returns the density of the values in the middle of the step, at any scale. */
  private double tabulate(int step) {
    double value = (step + 0.5) / stepsAUnit;
    double density = 0;
    double squares = 0;
    double score = 0;
    for (int point = -top; point <= top; point += 2) {
      double error = value - point;
      double weight = Math.exp(-error * error / (2 * variance));
      density += weight;
      squares += weight * error * error;
      score += weight * error * point / variance;
    }
    nats[step] = (float) -Math.log(density / (top + 1));
    squaredErrors[step] = (float) (squares / density);
    levelScores[step] = (float) (score / density);
    return density;
  }
}
