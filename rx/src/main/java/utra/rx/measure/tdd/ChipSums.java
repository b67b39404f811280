package utra.rx.measure.tdd;

import java.util.stream.IntStream;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;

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
    IqBuffer sum = new IqBuffer(1);
    if (count > 0) {
      kernels.correlate(values, from, conjugated, from - delay, count, sum, 0);
    }
    return ComplexGain.at(sum, 0);
  }

  static double meanPower(IqBuffer values, Kernels kernels) {
    return meanPower(values, 0, values.length(), kernels);
  }

  static double meanPower(IqBuffer values, int from, int count, Kernels kernels) {
    IqBuffer sum = new IqBuffer(1);
    kernels.correlate(values, from, values, from, count, sum, 0);
    return sum.re[0] / count;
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

  static ComplexGain ratio(ComplexGain of, ComplexGain to) {
    return of.times(to.conjugate()).times(1 / (to.power() + Double.MIN_NORMAL));
  }

  static double tapPower(Response channel, int delayChips) {
    double re = channel.re(delayChips);
    double im = channel.im(delayChips);
    return re * re + im * im;
  }

  static ComplexGain tap(Response channel, int delayChips) {
    return new ComplexGain(channel.re(delayChips), channel.im(delayChips));
  }

  static IntStream delays(Response channel) {
    return IntStream.range(channel.firstDelayChips(), channel.firstDelayChips() + channel.length());
  }

  /** A copy of a channel, times a gain and later by some chips. */
  static Response changed(Response channel, ComplexGain gain, int laterChips, Kernels kernels) {
    IqBuffer taps = new IqBuffer(channel.length());
    int first = channel.firstDelayChips();
    delays(channel).forEach(delay -> tap(channel, delay).times(gain).put(taps, delay - first));
    return Response.of(first + laterChips, taps, kernels);
  }

  /** A copy of a channel with a power of 1, which leaves chips at the recording's scale. */
  static Response unit(Response channel, Kernels kernels) {
    double gain = 1 / Math.sqrt(channel.power() + Double.MIN_NORMAL);
    return changed(channel, new ComplexGain(gain, 0), 0, kernels);
  }

  static int strongestDelay(Response channel) {
    return delays(channel)
        .reduce((best, next) -> tapPower(channel, next) > tapPower(channel, best) ? next : best)
        .orElse(0);
  }
}
