package utra.rx.demod.tdd;

import utra.core.code.Ovsf;
import utra.core.tdd.BurstAssembler;
import utra.dsp.fft.Fft;
import utra.dsp.fft.HadamardRows;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The MMSE estimate of a data field that has all 16 codes at one power, through one channel. Its
 * chips are then white, so it is enough to equalise and despread them.
 *
 * <p>The field and its tail are wrapped round a period, in which the channel is one gain for each
 * bin.
 */
final class FieldEqualiser {
  private static final int SF = BurstAssembler.SPREADING_FACTOR;

  private final Kernels kernels;
  private final Fft fft;
  private final IqBuffer weights;
  private final IqBuffer chips;
  private final IqBuffer descrambling;
  private final float[] inverse;
  private final HadamardRows hadamard;

  /** The period is a power of two. */
  FieldEqualiser(int periodChips, Kernels kernels) {
    this.kernels = kernels;
    fft = new Fft(periodChips, kernels);
    weights = new IqBuffer(periodChips);
    chips = new IqBuffer(periodChips);
    descrambling = new IqBuffer(periodChips);
    inverse = new float[periodChips];
    hadamard = new HadamardRows(periodChips, kernels);
  }

  /** The amplitude is that of one code's chips. Returns the mean square error of a symbol. */
  double design(Response channel, IqBuffer scramblingCode, float amplitude, float noisePower) {
    for (int p = 0; p < SF; p++) {
      descrambling.re[p] = amplitude * scramblingCode.re[p];
      descrambling.im[p] = -amplitude * scramblingCode.im[p];
    }
    for (int done = SF; done < descrambling.length(); done *= 2) {
      descrambling.copyTo(0, descrambling, done, done);
    }
    weights.clear();
    channel.copyTaps(weights, 0);
    fft.forward(weights);
    invertPowers(weights.re, weights.im, SF * amplitude * amplitude, noisePower, inverse);
    scale(weights.re, inverse, 1f / inverse.length);
    scale(weights.im, inverse, -1f / inverse.length);
    return noisePower * kernels.sum(inverse, 0, inverse.length) / inverse.length;
  }

  /** Detects the field in {@code count} chips that start with the channel's first tap. */
  void detect(IqBuffer slot, int from, int count) {
    int period = chips.length();
    int inside = Math.min(count, period);
    slot.copyTo(from, chips, 0, inside);
    chips.clear(inside, period);
    kernels.addScaled(slot.re, from + inside, 1, chips.re, 0, count - inside);
    kernels.addScaled(slot.im, from + inside, 1, chips.im, 0, count - inside);
    fft.forward(chips);
    kernels.multiply(chips, 0, weights, 0, chips, 0, period);
    fft.inverse(chips);
    kernels.multiply(chips, 0, descrambling, 0, chips, 0, period);
    hadamard.transform(chips, SF);
  }

  /** Copies the symbols of code k that {@link #detect} found. */
  void copySymbols(int k, IqBuffer out, int at, int count) {
    chips.copyTo(Ovsf.hadamardRow(SF, k - 1) * (chips.length() / SF), out, at, count);
  }

  private static void invertPowers(float[] re, float[] im, float gain, float noise, float[] out) {
    for (int bin = 0; bin < out.length; bin++) {
      out[bin] = 1 / (gain * (re[bin] * re[bin] + im[bin] * im[bin]) + noise);
    }
  }

  private static void scale(float[] values, float[] factors, float gain) {
    for (int bin = 0; bin < values.length; bin++) {
      values[bin] *= gain * factors[bin];
    }
  }
}
