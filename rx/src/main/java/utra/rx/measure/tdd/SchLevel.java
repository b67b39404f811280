package utra.rx.measure.tdd;

import java.util.List;
import utra.core.tdd.SchBurst;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/**
 * The level that an SCH was sent with. An amplifier that compresses lowers it against the burst
 * that it lies on, by up to 6 dB. That is an error, which a plain fit would hide. It also mixes the
 * two, and their third-order product tells by how much.
 */
final class SchLevel {
  /** Noise alone gives the product this multiple of a chip's error once in 20000 slots. */
  private static final double PRODUCT_SNR = 10;

  /**
   * The pulses are mixed, and the chips show this share of it: the integral of a pulse's fourth
   * power.
   */
  private static final double SEEN_AT_CHIPS = 0.78;

  private static final double MOST_LOWERED = 2;

  private SchLevel() {}

  /**
   * @param ideal the burst without its SCH
   * @param estimate the amplitude so far
   */
  static double amplitude(
      IqBuffer received, IqBuffer ideal, SchBurst sch, double estimate, Kernels kernels) {
    int count = Math.min(sch.chips().length(), ideal.length() - sch.startChip());
    IqBuffer target = received.copy(sch.startChip(), count);
    IqBuffer burst = ideal.copy(sch.startChip(), count);
    IqBuffer sync = sch.chips().copy(0, count);
    double plain =
        ChipSums.product(ChipSums.sum(target, -1, burst, kernels), sync, kernels).re() / count;
    IqBuffer cubed = ChipSums.sum(burst, estimate, sync, kernels);
    for (int i = 0; i < count; i++) {
      ComplexGain.at(cubed, i).times(cubed.power(i)).put(cubed, i);
    }
    List<IqBuffer> linear = List.of(burst, sync);
    List<IqBuffer> all = List.of(burst, sync, cubed);
    List<ComplexGain> weights = NormalEquations.fit(target, all, kernels);
    double left = error(target, all, weights, kernels);
    double without = error(target, linear, NormalEquations.fit(target, linear, kernels), kernels);
    if ((without - left) * count <= PRODUCT_SNR * left) {
      return plain;
    }
    double lowered = weights.get(1).over(weights.get(0)).re() / plain;
    return lowered > 1 ? plain * Math.min(1 + (lowered - 1) / SEEN_AT_CHIPS, MOST_LOWERED) : plain;
  }

  private static double error(
      IqBuffer target, List<IqBuffer> columns, List<ComplexGain> weights, Kernels kernels) {
    IqBuffer error = target.copy(0, target.length());
    for (int i = 0; i < columns.size(); i++) {
      weights.get(i).times(-1).addTimes(columns.get(i), 0, error, 0, error.length(), kernels);
    }
    return ChipSums.meanPower(error, kernels);
  }
}
