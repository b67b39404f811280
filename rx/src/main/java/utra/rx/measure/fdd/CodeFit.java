package utra.rx.measure.fdd;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One account of a code's symbols in a slot. Its values are the I and the Q of each in turn.
 *
 * @param nats less the logarithm of its likelihood, so that the lowest is the best account
 * @param variance what it tells of the error in one value
 * @param information for how many values with sure decisions that counts
 * @param leavesOnlyNoise whether the error is no more than every code has
 */
record CodeFit(
    double nats, double variance, double information, boolean leavesOnlyNoise, Decision decision) {
  /** An error is nearly always the same on every code. One of a code's own has odds of 1 in 400. */
  static final double OWN_ERROR_NATS = 6;

  static final double SIGN_NATS = Math.log(2);

  /** No code's error is taken to be further under the others'. */
  static final double LEAST_SHARE = 1e-3;

  static final Decision SILENCE = (values, sent, random) -> Arrays.fill(sent, 0);

  /** Noise alone is so far over its mean on about one code in 70. */
  private static final double NOISE_DEVIATIONS = 2.5;

  /** Tells what was sent. */
  interface Decision {
    void decide(float[] values, float[] sent, SplittableRandom random);
  }

  /** The account of a code that is off. {@code noise} is the variance that every code has. */
  static CodeFit silent(double energy, int count, double noise) {
    return new CodeFit(
        errorNats(energy, count, noise),
        energy / count,
        count,
        isNoise(energy, count, noise),
        SILENCE);
  }

  /** For an error of this energy: as noise, or with a variance of its own if that is likelier. */
  static double errorNats(double energy, int count, double noise) {
    double share = energy / (count * noise);
    double asNoise = count * share / 2;
    return count * (share - 1) * (share - 1) < 2 * OWN_ERROR_NATS * share
        ? asNoise
        : Math.min(
            asNoise, count * (1 + Math.log(Math.max(share, LEAST_SHARE))) / 2 + OWN_ERROR_NATS);
  }

  /** To state a level as closely as values of this energy show it. */
  static double levelNats(double energy, double variance) {
    return Math.log(1 + energy / variance) / 2;
  }

  static boolean isNoise(double energy, int count, double noise) {
    return energy < noise * (count + NOISE_DEVIATIONS * Math.sqrt(2.0 * count));
  }

  CodeFit plus(double moreNats) {
    return moreNats == 0
        ? this
        : new CodeFit(nats + moreNats, variance, information, leavesOnlyNoise, decision);
  }
}
