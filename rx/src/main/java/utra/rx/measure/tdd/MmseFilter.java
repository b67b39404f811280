package utra.rx.measure.tdd;

import java.util.HashMap;
import java.util.Map;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.Response;

/** Takes a channel off chips, as far as noise allows, and leaves the strongest path's gain at 1. */
final class MmseFilter {
  /** The other taps of a channel that has this share of its power in one change no decision. */
  private static final double ONE_TAP = 0.999;

  private final Kernels kernels;
  private final Map<Integer, Fft> transforms = new HashMap<>();

  MmseFilter(Kernels kernels) {
    this.kernels = kernels;
  }

  /**
   * @param noiseShare the power of the noise against that of what came through the channel
   * @param at the index in {@code received} of the first chip that is wanted, at no delay
   */
  IqBuffer apply(Response channel, double noiseShare, IqBuffer received, int at, int count) {
    int delay = ResponseTaps.strongestDelay(channel);
    ComplexGain strongest = ResponseTaps.tap(channel, delay);
    if (strongest.power() >= ONE_TAP * channel.power()) {
      IqBuffer chips = Buffers.JOB.iq(count);
      int from = Math.max(0, -at - delay);
      int to = Math.min(count, received.length() - at - delay);
      strongest
          .conjugate()
          .times(1 / (strongest.power() + Float.MIN_NORMAL))
          .addTimes(received, at + delay + from, chips, from, to - from, kernels);
      return chips;
    }
    int size = 2 * Integer.highestOneBit(received.length() + channel.length());
    Fft fft = transforms.computeIfAbsent(size, key -> new Fft(size, kernels));
    IqBuffer weights = new IqBuffer(size);
    ResponseTaps.delays(channel)
        .forEach(tap -> ResponseTaps.tap(channel, tap).put(weights, tap & (size - 1)));
    fft.forward(weights);
    float noise = (float) (noiseShare * channel.power());
    double gain = 0;
    for (int bin = 0; bin < size; bin++) {
      float power = weights.power(bin);
      float scale = 1 / (power + noise);
      gain += power * scale;
      weights.re[bin] *= scale;
      weights.im[bin] *= -scale;
    }
    IqBuffer spectrum = Buffers.STEP.iq(size);
    received.copyTo(0, spectrum, 0, received.length());
    fft.forward(spectrum);
    kernels.multiplyScaled(spectrum, 0, weights, 0, (float) (1 / gain), 0, spectrum, 0, size);
    fft.inverse(spectrum);
    return spectrum.copy(at, count);
  }
}
