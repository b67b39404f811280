package utra.dsp.filter;

/** Kaiser's window, and his rules for the filter that reaches a given attenuation. */
final class KaiserWindow {
  private final double beta;
  private final double peak;

  KaiserWindow(double beta) {
    this.beta = beta;
    peak = besselI0(beta);
  }

  /** The window for a stop band of 50 dB or more. */
  static KaiserWindow forAttenuation(double attenuationDb) {
    return new KaiserWindow(0.1102 * (attenuationDb - 8.7));
  }

  /** The length that a low-pass filter needs, in samples. */
  static double span(double attenuationDb, double transitionCyclesPerSample) {
    return (attenuationDb - 7.95) / (2.285 * 2 * Math.PI * transitionCyclesPerSample);
  }

  /** The window, which is 1 at 0 and ends at -1 and 1. */
  double at(double position) {
    return Math.abs(position) > 1 ? 0 : besselI0(beta * Math.sqrt(1 - position * position)) / peak;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
