package utra.rx.demod.fdd;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/**
 * One antenna's frequency response in a block, with the transmitter's pulse. It is wider than the
 * chip rate by the roll-off, so some of its bins fold onto one bin of the chips' spectrum.
 */
final class ChannelSpectrum {
  private final AntennaChannel channel;
  private final Kernels kernels;
  private final int bins;
  private final int halfWidth;
  private final int width;
  private final IqBuffer[] ofPath;
  private final IqBuffer response;
  private final IqBuffer weighted;

  ChannelSpectrum(AntennaChannel channel, BlockTransform transform, Kernels kernels) {
    this.channel = channel;
    this.kernels = kernels;
    bins = transform.bins();
    halfWidth = transform.halfWidth();
    width = 2 * halfWidth + 1;
    response = new IqBuffer(width);
    weighted = new IqBuffer(width);
    IqBuffer pulse = new IqBuffer(width);
    System.arraycopy(transform.pulse(), 0, pulse.re, 0, width);
    ofPath = new IqBuffer[channel.paths()];
    Arrays.setAll(ofPath, path -> delayed(pulse, channel.fingers().delayChips(path)));
  }

  /** One for another thread. */
  ChannelSpectrum(ChannelSpectrum same) {
    channel = same.channel;
    kernels = same.kernels;
    bins = same.bins;
    halfWidth = same.halfWidth;
    width = same.width;
    ofPath = same.ofPath;
    response = new IqBuffer(width);
    weighted = new IqBuffer(width);
  }

  void moveTo(long block) {
    response.clear();
    for (int path = 0; path < ofPath.length; path++) {
      ComplexGain gain = channel.gain(path, block);
      if (gain.power() > 0) {
        gain.addTimes(ofPath[path], 0, response, 0, width, kernels);
      }
    }
  }

  /** What this antenna's rake makes of its own chips, in the order of an FFT. */
  void foldPower(float[] out) {
    dot(response.re, response.im, response.re, response.im, 1, weighted.re);
    fold(weighted.re, out);
  }

  /** What it makes of the chips from {@code other}. */
  void foldWith(ChannelSpectrum other, IqBuffer out) {
    dot(response.re, response.im, other.response.re, other.response.im, 1, weighted.re);
    dot(response.re, response.im, other.response.im, other.response.re, -1, weighted.im);
    fold(weighted.re, out.re);
    fold(weighted.im, out.im);
  }

  /** All arrays take the same index, the one form that the JIT vectorises by itself. */
  private static void dot(float[] a, float[] b, float[] byA, float[] byB, float sign, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * byA[i] + sign * b[i] * byB[i];
    }
  }

  private void fold(float[] wide, float[] out) {
    System.arraycopy(wide, halfWidth, out, 0, halfWidth + 1);
    IqBuffer.clear(out, halfWidth + 1, bins);
    kernels.addScaled(wide, 0, 1, out, bins - halfWidth, halfWidth);
  }

  /**
   * For each path, what the rake makes of that path alone at a gain of 1, correlated with a
   * spectrum in the order of an FFT.
   */
  void correlatePaths(IqBuffer spectrum, IqBuffer out) {
    kernels.multiply(response, 0, spectrum, bins - halfWidth, weighted, 0, halfWidth);
    kernels.multiply(response, halfWidth, spectrum, 0, weighted, halfWidth, halfWidth + 1);
    for (int path = 0; path < ofPath.length; path++) {
      kernels.correlate(ofPath[path], 0, weighted, 0, width, out, path);
    }
  }

  private IqBuffer delayed(IqBuffer pulse, double delayChips) {
    IqBuffer tone = new IqBuffer(width);
    ComplexGain.fillWithTone(-delayChips / bins, tone);
    ComplexGain start = ComplexGain.polar(2 * Math.PI * delayChips * halfWidth / bins);
    kernels.multiplyScaled(
        tone, 0, pulse, 0, (float) start.re(), (float) start.im(), tone, 0, width);
    return tone;
  }
}
