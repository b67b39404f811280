package utra.rx.demod.fdd.hsdpa;

import static utra.rx.demod.fdd.hsdpa.DespreadSubframe.RUNS;

import java.util.Arrays;
import utra.core.hsdpa.HsModulation;
import utra.rx.demod.fdd.DespreadFrame;

/**
 * One subframe of some codes, with both antennas combined where they have STTD. All its arrays go
 * code after code.
 */
public final class SubframeSymbols {
  /** Less than this is left of a symbol only where the cell is not there. */
  private static final double LEAST_GAIN = 1e-6;

  private final float[] values;
  private final double[] gains;
  private final double[] noises;
  private final int runValues;

  /**
   * What a subframe tells of its own scale.
   *
   * @param amplitude the RMS of I or Q as sent, against the pilot's symbol on the same antenna
   * @param noiseScale the noise against what the equaliser foretold
   */
  public record Level(double amplitude, double noiseScale) {}

  SubframeSymbols(int codes, float[] values, double[] gains, double[] noises) {
    this.values = values;
    this.gains = gains;
    this.noises = noises;
    runValues = values.length / codes / RUNS;
  }

  /** The soft bits of QPSK, but for a factor: that of an amplitude which is not known. */
  public float[] weighted() {
    float[] soft = new float[values.length];
    for (int from = 0; from < values.length; from += runValues) {
      float weight = (float) (gains[runOf(from)] / noises[runOf(from)]);
      for (int i = from; i < from + runValues; i++) {
        soft[i] = weight * values[i];
      }
    }
    return soft;
  }

  /**
   * Estimates it blindly, as nothing signals an HS-PDSCH's power. The codes of one UE have the same
   * (TS 25.214 5.2.11). Runs in a fade are left out, so that the others have much the same noise.
   */
  public Level level(HsModulation modulation) {
    double meanRatio = 0;
    for (int run = 0; run < RUNS; run++) {
      meanRatio += ratio(run) / RUNS;
    }
    float[] scales = new float[RUNS];
    int runs = 0;
    double foretold = 0;
    for (int run = 0; run < RUNS; run++) {
      if (gains[run] > LEAST_GAIN && ratio(run) >= meanRatio / 2) {
        scales[run] = (float) (1 / gains[run]);
        runs++;
        foretold += 1 / ratio(run);
      }
    }
    return QamLevel.of(modulation).estimate(values, runValues, scales, foretold / runs);
  }

  /** Log-likelihood ratios, positive for 0. */
  public float[] softBits(HsModulation modulation, Level level) {
    float[] scales = new float[RUNS * runValues];
    float[] weights = new float[scales.length];
    for (int run = 0; run < RUNS; run++) {
      float scale = scale(run, level);
      float noise = (float) (noises[run] * level.noiseScale() * scale * scale);
      Arrays.fill(scales, run * runValues, (run + 1) * runValues, scale);
      Arrays.fill(weights, run * runValues, (run + 1) * runValues, scale > 0 ? 1 / noise : 0);
    }
    int bits = modulation.bitsPerSymbol();
    float[] soft = new float[values.length / 2 * bits];
    float[] code = new float[scales.length];
    for (int from = 0; from < values.length; from += code.length) {
      System.arraycopy(values, from, code, 0, code.length);
      multiply(code, scales);
      modulation.demap(code, weights, soft, from / 2 * bits);
    }
    return soft;
  }

  private static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  /** I and Q of each symbol, which without noise have a mean power of 1 at this level. */
  public float[] equalised(Level level) {
    float[] symbols = new float[values.length];
    for (int from = 0; from < values.length; from += runValues) {
      float scale = scale(runOf(from), level) * (float) Math.sqrt(0.5);
      for (int i = from; i < from + runValues; i++) {
        symbols[i] = scale * values[i];
      }
    }
    return symbols;
  }

  /** Against that of symbols whose I and Q have this RMS amplitude. */
  public DespreadFrame.Energy energy(double amplitude) {
    double signal = 0;
    double described = 0;
    double variance = 0;
    for (int from = 0; from < values.length; from += runValues) {
      int run = runOf(from);
      double noise = noises[run];
      double power = Math.pow(gains[run] * amplitude, 2);
      signal += QamLevel.energy(values, from, runValues) - runValues * noise;
      described += runValues * power;
      variance += runValues * (2 * noise * noise + 4 * noise * power);
    }
    return new DespreadFrame.Energy(signal, described, variance);
  }

  /** 0 where nothing is left of the symbols. */
  private float scale(int run, Level level) {
    double gain = gains[run] * level.amplitude();
    return gain > LEAST_GAIN ? (float) (1 / gain) : 0;
  }

  /** The SNR at an amplitude of 1. */
  private double ratio(int run) {
    return gains[run] * gains[run] / noises[run];
  }

  private int runOf(int value) {
    return value / runValues % RUNS;
  }
}
