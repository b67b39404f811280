package utra.rx.measure.tdd;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/** The sums over a burst's chips or symbols that its measurement keeps needing. */
final class ChipSums {
  private ChipSums() {}

  /** The sum of some values times the conjugates of as many others. */
  static ComplexGain product(IqBuffer values, IqBuffer conjugated, Kernels kernels) {
    return product(values, conjugated, 0, kernels);
  }

  /** The same with the others delayed, as far as they then overlap. */
  static ComplexGain product(IqBuffer values, IqBuffer conjugated, int delay, Kernels kernels) {
    int from = Math.max(delay, 0);
    int count = Math.min(values.length(), conjugated.length() + delay) - from;
    return count > 0
        ? ComplexGain.correlation(values, from, conjugated, from - delay, count, kernels)
        : ComplexGain.ZERO;
  }

  static double meanPower(IqBuffer values, Kernels kernels) {
    return meanPower(values, 0, values.length(), kernels);
  }

  static double meanPower(IqBuffer values, int from, int count, Kernels kernels) {
    return values.energy(from, count, kernels) / count;
  }

  /** Adds a part from index {@code at} on, as far as there is room. */
  static void add(IqBuffer part, double amplitude, IqBuffer sum, int at, Kernels kernels) {
    int count = Math.min(part.length(), sum.length() - at);
    kernels.addScaled(part.re, 0, (float) amplitude, sum.re, at, count);
    kernels.addScaled(part.im, 0, (float) amplitude, sum.im, at, count);
  }

  /** A new buffer with {@code values} plus {@code sign} times the others. */
  static IqBuffer sum(IqBuffer values, double sign, IqBuffer others, Kernels kernels) {
    IqBuffer sum = Buffers.JOB.copy(values, 0, values.length());
    add(others, sign, sum, 0, kernels);
    return sum;
  }
}
