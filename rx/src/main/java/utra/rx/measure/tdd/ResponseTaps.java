package utra.rx.measure.tdd;

import java.util.stream.IntStream;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;

/** Reads a channel's taps by their delays, and makes changed copies of it. */
final class ResponseTaps {
  private ResponseTaps() {}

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
