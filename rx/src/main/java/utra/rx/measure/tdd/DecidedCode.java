package utra.rx.measure.tdd;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.result.CodeModulation;

/**
 * One code of one burst, with each symbol at a point of its constellation.
 *
 * @param points of magnitude 1, or 0 after a burst's early end, in the order of {@link
 *     DataChips#despread}
 * @param amplitude the one that fits the received symbols best
 * @param errorPower what they hold beyond that
 */
record DecidedCode(
    int sf,
    int code,
    CodeModulation modulation,
    IqBuffer points,
    double amplitude,
    double errorPower) {
  /** Decided as QPSK, noise alone reads 1.75 times its error, and as 8PSK 2.9 times. */
  private static final double CLEAR_RATIO_A_POINT = 1;

  /**
   * Takes each symbol for the nearest point. A multiplier only rotates a constellation onto itself.
   */
  static DecidedCode nearest(
      int sf, int code, CodeModulation modulation, IqBuffer symbols, Kernels kernels) {
    IqBuffer points = Buffers.JOB.iq(symbols.length());
    boolean onAxes = modulation != CodeModulation.PSK8;
    float major = onAxes ? 1 : (float) Math.cos(Math.PI / 8);
    float minor = onAxes ? 0 : (float) Math.sin(Math.PI / 8);
    float middle = (major + minor) / 2;
    for (int n = 0; n < symbols.length(); n++) {
      // Without a jump, which random data would make unpredictable.
      float lean = Math.copySign(major - middle, Math.abs(symbols.re[n]) - Math.abs(symbols.im[n]));
      points.re[n] = Math.copySign(middle + lean, symbols.re[n]);
      points.im[n] = Math.copySign(middle - lean, symbols.im[n]);
    }
    return new DecidedCode(sf, code, modulation, points, 0, 0).fittedTo(symbols, kernels);
  }

  /** The same points, at the level of other symbols. */
  DecidedCode fittedTo(IqBuffer symbols, Kernels kernels) {
    double energy = ChipSums.product(points, points, kernels).re();
    double along = ChipSums.product(symbols, points, kernels).re();
    double level = energy > 0 ? along / energy : 0;
    double error = ChipSums.product(symbols, symbols, kernels).re() - level * along;
    return new DecidedCode(
        sf, code, modulation, points, level, Math.max(error, 0) / symbols.length());
  }

  DecidedCode at(double level) {
    return new DecidedCode(sf, code, modulation, points, level, errorPower);
  }

  double power() {
    return amplitude * amplitude;
  }

  /** How many points its constellation has. */
  int order() {
    return modulation == CodeModulation.PSK8 ? 8 : 4;
  }

  /** Whether its symbols gather at the points more closely than noise would by chance. */
  boolean isClear() {
    return power() > CLEAR_RATIO_A_POINT * order() * errorPower;
  }

  boolean endsEarly() {
    return points.power(points.length() - 1) == 0;
  }

  boolean overlaps(int otherSf, int otherCode) {
    int common = Math.min(sf, otherSf);
    return (code - 1) / (sf / common) == (otherCode - 1) / (otherSf / common);
  }
}
