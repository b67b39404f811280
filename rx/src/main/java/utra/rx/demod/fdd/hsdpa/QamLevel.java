package utra.rx.demod.fdd.hsdpa;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import utra.core.hsdpa.HsModulation;
import utra.dsp.Decibels;
import utra.rx.demod.fdd.hsdpa.SubframeSymbols.Level;

/**
 * Parts the power of one branch into signal and noise, by the SNR under which its histogram is
 * likeliest. The pilot's noise is only a prior: it lacks the error of the channel estimate, and
 * holds for many subframes together.
 */
final class QamLevel {
  private static final int BINS = 128;

  /** The histogram reaches to four times the RMS. */
  private static final float BINS_PER_RMS = BINS / 4f;

  private static final double LEAST_SNR_DB = -15;
  private static final double STEP_DB = 0.5;

  /** Up to 30 dB, where the bins begin to blur the levels. */
  private static final int STEPS = 91;

  /** The density of outliers, so that a few cannot decide. */
  private static final double OUTLIERS = 1e-4;

  /** How far the noise is expected from the pilot's: 1 dB, as a natural logarithm. */
  private static final double PRIOR_DEVIATION = 0.23;

  /** At odds of e to this power, the pilot's noise is altogether wrong. */
  private static final double MOST_PRIOR_COST = 8;

  private static final Map<HsModulation, QamLevel> MADE = new ConcurrentHashMap<>();

  private final double[] noiseShares = new double[STEPS];
  private final double[] logShares = new double[STEPS];
  private final float[][] logDensities = new float[BINS][STEPS];

  private QamLevel(HsModulation modulation) {
    int levels = 1 << (modulation.bitsPerSymbol() / 2);
    for (int step = 0; step < STEPS; step++) {
      double noise = 1 / (1 + Decibels.toPower(LEAST_SNR_DB + step * STEP_DB));
      double unit = Math.sqrt((1 - noise) * 3 / (levels * levels - 1));
      noiseShares[step] = noise;
      logShares[step] = Math.log(noise);
      for (int bin = 0; bin < BINS; bin++) {
        double sum = 0;
        for (int level = 1 - levels; level < levels; level += 2) {
          double distance = (bin + 0.5) / BINS_PER_RMS - level * unit;
          sum += Math.exp(-distance * distance / (2 * noise));
        }
        logDensities[bin][step] = (float) Math.log(sum / levels / Math.sqrt(noise) + OUTLIERS);
      }
    }
  }

  static QamLevel of(HsModulation modulation) {
    return MADE.computeIfAbsent(modulation, QamLevel::new);
  }

  /**
   * Takes values in runs.
   *
   * @param scales for each run in turn, and then again; 0 leaves a run out
   * @param foretoldNoise the variance that the pilot gives a scaled value
   */
  Level estimate(float[] values, int runValues, float[] scales, double foretoldNoise) {
    double power = 0;
    int count = 0;
    for (int run = 0; run < values.length / runValues; run++) {
      double scale = scales[run % scales.length];
      power += scale * scale * energy(values, run * runValues, runValues);
      count += scale > 0 ? runValues : 0;
    }
    power /= count;
    if (!(power > 0)) {
      return new Level(0, 1);
    }
    int[] histogram = new int[BINS];
    float binsPerUnit = (float) (BINS_PER_RMS / Math.sqrt(power));
    for (int run = 0; run < values.length / runValues; run++) {
      float scale = binsPerUnit * scales[run % scales.length];
      if (scale > 0) {
        count(values, run * runValues, runValues, scale, histogram);
      }
    }
    double share = likeliestNoiseShare(histogram, Math.min(1, foretoldNoise / power));
    return new Level(Math.sqrt(power * (1 - share)), power * share / foretoldNoise);
  }

  /** Of I and Q in turn. */
  static float energy(float[] values, int from, int count) {
    float sum = 0;
    for (int i = from; i < from + count; i += 2) {
      sum += values[i] * values[i] + values[i + 1] * values[i + 1];
    }
    return sum;
  }

  private static void count(float[] values, int from, int count, float scale, int[] histogram) {
    for (int i = from; i < from + count; i++) {
      histogram[Math.min(BINS - 1, (int) (scale * Math.abs(values[i])))]++;
    }
  }

  private double likeliestNoiseShare(int[] histogram, double foretoldShare) {
    float[] fits = new float[STEPS];
    for (int bin = 0; bin < BINS; bin++) {
      if (histogram[bin] > 0) {
        add(histogram[bin], logDensities[bin], fits);
      }
    }
    double logForetold = Math.log(foretoldShare);
    double best = Double.NEGATIVE_INFINITY;
    double share = noiseShares[0];
    for (int step = 0; step < STEPS; step++) {
      double deviations = (logShares[step] - logForetold) / PRIOR_DEVIATION;
      double likelihood = fits[step] - Math.min(deviations * deviations / 2, MOST_PRIOR_COST);
      if (likelihood > best) {
        best = likelihood;
        share = noiseShares[step];
      }
    }
    return share;
  }

  private static void add(float times, float[] terms, float[] sums) {
    for (int step = 0; step < sums.length; step++) {
      sums[step] += times * terms[step];
    }
  }
}
