package utra.dsp.filter;

/** The root-raised-cosine filter from its spectrum, which shares no formula with the product. */
final class IdealPulse {
  private static final double FLAT_TO = 0.39;
  private static final double ZERO_FROM = 0.61;

  private IdealPulse() {}

  /** The amplitude at a frequency in chip rates. */
  static double response(double frequency) {
    double intoSkirt = (Math.abs(frequency) - FLAT_TO) / (ZERO_FROM - FLAT_TO);
    return intoSkirt >= 1 ? 0 : Math.cos(Math.PI / 2 * Math.max(0, intoSkirt));
  }

  /** The inverse Fourier transform of the response to this power, by the midpoint rule. */
  static double transform(double tChips, int power) {
    int steps = 6100;
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      double frequency = (i + 0.5) * ZERO_FROM / steps;
      sum += Math.pow(response(frequency), power) * Math.cos(2 * Math.PI * frequency * tChips);
    }
    return 2 * sum * ZERO_FROM / steps;
  }
}
