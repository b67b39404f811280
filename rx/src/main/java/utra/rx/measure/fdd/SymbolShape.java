package utra.rx.measure.fdd;

import utra.rx.result.CodeModulation;

/**
 * Tells a modulation by the mean fourth power of an axis over the mean product of both axes'
 * energies. That is 1 for QPSK, 1.64 for 16QAM, 1.76 for 64QAM and 3 for noise. Bursts, DTX and
 * fading move both axes together, and so leave it as it is.
 */
final class SymbolShape {

  private static final double MOST_FOR_QPSK = 1.32;
  private static final double MOST_FOR_16QAM = 1.70;
  private static final double MOST_FOR_QAM = 2.2;

  /** Under this SNR, noise whose power swings between none and all turns QPSK into QAM. */
  private static final double LEAST_SNR = 3;

  /** And under this, 16QAM into 64QAM. */
  private static final double LEAST_SNR_FOR_64QAM = 15;

  private SymbolShape() {}

  /**
   * Tells it.
   *
   * @param values I and Q in turn
   * @param noise its power in a symbol
   */
  static CodeModulation modulation(float[] values, double noise) {
    double axisNoise = noise / 2;
    double fourth = 0;
    double product = 0;
    double signal = 0;
    for (int i = 0; i < values.length; i += 2) {
      double re = values[i] * values[i] - axisNoise;
      double im = values[i + 1] * values[i + 1] - axisNoise;
      fourth += (re * re + im * im) / 2 - 2 * axisNoise * (re + im + axisNoise);
      product += re * im;
      signal += (re + im) / 2;
    }
    double peakedness = fourth / product;
    // Weighted by power, so that it is the SNR of a burst while it lasts.
    double snr = product / signal / axisNoise;
    if (!(snr > LEAST_SNR && peakedness < MOST_FOR_QAM)) {
      return CodeModulation.UNKNOWN;
    }
    if (peakedness < MOST_FOR_QPSK) {
      return CodeModulation.QPSK;
    }
    return peakedness > MOST_FOR_16QAM && snr > LEAST_SNR_FOR_64QAM
        ? CodeModulation.QAM64
        : CodeModulation.QAM16;
  }
}
