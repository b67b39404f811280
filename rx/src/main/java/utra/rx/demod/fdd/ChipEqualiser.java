package utra.rx.demod.fdd;

import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.List;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/**
 * The linear MMSE estimate of each antenna's chips. A rake for each antenna gathers all that the
 * samples hold. With G the spectrum of what the rakes make of the chips, the filter (G + noise)^-1
 * then gives the codes their orthogonality back, as far as the noise makes that worth while.
 */
public final class ChipEqualiser {
  /** The filter is left out where it would raise the SNR by less than this share: 0.1 dB. */
  private static final double LEAST_GAIN = 0.023;

  private final List<AntennaChannel> channels;
  private final List<ChannelSpectrum> spectra;
  private final double noiseShare;
  private final BlockTransform transform;
  private final float noise;
  private final Fft fft;
  private final Kernels kernels;
  private final int bins;
  private final int marginChips;
  private final IqBuffer[] work;
  private final float[] first;
  private final float[] second;
  private final float[] inverses;
  private final IqBuffer cross;
  private final IqBuffer scratch;
  private final float scale;
  private final boolean rakeSuffices;

  /**
   * How a block's estimates hold the chips that were sent at the same instant.
   *
   * @param first antenna 1's chips in its estimate, from 0 to 1
   * @param cross antenna 2's chips in the estimate of antenna 1; the other way, its conjugate
   */
  public record Response(double first, double second, ComplexGain cross) {
    double gain(int antenna) {
      return antenna == 0 ? first : second;
    }

    ComplexGain gain(int estimated, int sent) {
      if (estimated == sent) {
        return new ComplexGain(gain(sent), 0);
      }
      return estimated == 0 ? cross : cross.conjugate();
    }

    /** The gain that an estimate of that antenna alone would have, with the other as noise. */
    double gainAlone(int antenna) {
      double rest = 1 - first - second;
      double determinant = first * second - cross.power();
      return (rest * gain(antenna) + determinant) / (rest + determinant);
    }

    /** What else an estimate holds, against the power of one antenna's chips. */
    double disturbance(int antenna) {
      return Math.max(0, gain(antenna) * (1 - first - second));
    }
  }

  /** {@code noiseShare} is the power of all other signals against the cell's own. */
  ChipEqualiser(List<AntennaChannel> channels, double noiseShare, Kernels kernels) {
    this(channels, noiseShare, BlockTransform.SHORT, kernels);
  }

  /** The fingers must have room for the transform. */
  ChipEqualiser(
      List<AntennaChannel> channels, double noiseShare, BlockTransform transform, Kernels kernels) {
    this(
        channels,
        channels.stream().map(one -> new ChannelSpectrum(one, transform, kernels)).toList(),
        noiseShare,
        transform,
        kernels);
  }

  private ChipEqualiser(
      List<AntennaChannel> channels,
      List<ChannelSpectrum> spectra,
      double noiseShare,
      BlockTransform transform,
      Kernels kernels) {
    this.channels = channels;
    this.spectra = spectra;
    this.noiseShare = noiseShare;
    this.transform = transform;
    this.kernels = kernels;
    bins = transform.bins();
    marginChips = transform.marginChips();
    work = new IqBuffer[] {new IqBuffer(bins), new IqBuffer(bins)};
    first = new float[bins];
    second = new float[bins];
    inverses = new float[bins];
    cross = new IqBuffer(bins);
    scratch = new IqBuffer(bins);
    fft = new Fft(bins, kernels);
    double power = channels.stream().mapToDouble(AntennaChannel::power).sum();
    // The filter works on a channel of unit power, so that no level can overflow a float.
    scale = power > Float.MIN_NORMAL ? (float) (1 / power) : 0;
    noise = (float) noiseShare;
    // The rake leaves twice the echoes' power, and the filter removes 1 / (1 + noise) of that.
    rakeSuffices =
        channels.size() == 1
            && 2 * channels.get(0).echoShare() <= LEAST_GAIN * noiseShare * (1 + noiseShare);
  }

  /** The same for another thread. */
  ChipEqualiser twin() {
    List<ChannelSpectrum> own = spectra.stream().map(ChannelSpectrum::new).toList();
    return new ChipEqualiser(channels, own, noiseShare, transform, kernels);
  }

  /** Puts a block of each antenna at {@code at}, in units of the pilot's amplitude. */
  Response equalise(long block, IqBuffer[] out, int at) {
    return rakeSuffices ? rakeAlone(block, out[0], at) : toChips(filter(block), out, at);
  }

  /**
   * The same for one antenna, with the filter even where a rake would do. The block's own estimate
   * stands for the chips that were sent.
   *
   * @param slopes gets how the pilot's gain in the block would grow with the gain of each path in
   *     the air
   */
  Response probe(long block, Cpich pilot, IqBuffer[] out, IqBuffer slopes) {
    Response response = filter(block);
    IqBuffer known = work[1];
    known.clear();
    pilot.copyBlock(block, known, marginChips);
    fft.forward(known);
    work[0].copyTo(0, scratch, 0, bins);
    weigh(scratch.re, inverses, scale / BLOCK_CHIPS);
    weigh(scratch.im, inverses, -scale / BLOCK_CHIPS);
    kernels.multiply(known, 0, scratch, 0, known, 0, bins);
    spectra.get(0).correlatePaths(known, slopes);
    return toChips(response, out, 0);
  }

  /** Leaves the spectrum of each antenna's estimate in {@link #work}. */
  private Response filter(long block) {
    for (int antenna = 0; antenna < channels.size(); antenna++) {
      channels.get(antenna).rake(block, marginChips, scale / bins, work[antenna], 0);
      fft.forward(work[antenna]);
      ChannelSpectrum spectrum = spectra.get(antenna);
      spectrum.moveTo(block);
      spectrum.foldPower(antenna == 0 ? first : second);
    }
    return channels.size() == 1 ? filterOne() : filterTwo();
  }

  private Response toChips(Response response, IqBuffer[] out, int at) {
    for (int antenna = 0; antenna < channels.size(); antenna++) {
      fft.inverse(work[antenna]);
      work[antenna].copyTo(marginChips, out[antenna], at, BLOCK_CHIPS);
    }
    return response;
  }

  private Response rakeAlone(long block, IqBuffer out, int at) {
    AntennaChannel channel = channels.get(0);
    double power = scale * channel.rakedPower(block);
    channel.rake(block, 0, scale / (power + noise), out, at);
    return new Response(power / (power + noise), 0, ComplexGain.ZERO);
  }

  private Response filterOne() {
    invert(first, scale, noise, inverses);
    weigh(work[0].re, inverses, 1);
    weigh(work[0].im, inverses, 1);
    double error = (double) noise * kernels.sum(inverses, 0, bins) / bins;
    return new Response(Math.max(0, 1 - error), 0, ComplexGain.ZERO);
  }

  private static void invert(float[] powers, float scale, float noise, float[] out) {
    for (int bin = 0; bin < out.length; bin++) {
      out[bin] = 1 / (scale * powers[bin] + noise);
    }
  }

  private static void weigh(float[] values, float[] weights, float gain) {
    for (int bin = 0; bin < values.length; bin++) {
      values[bin] *= gain * weights[bin];
    }
  }

  /** In each bin, inverts the Hermitian matrix [a c; c* b]. */
  private Response filterTwo() {
    spectra.get(0).foldWith(spectra.get(1), cross);
    double[] sums = new double[4];
    IqBuffer one = work[0];
    IqBuffer two = work[1];
    for (int bin = 0; bin < bins; bin++) {
      double a = scale * first[bin] + noise;
      double b = scale * second[bin] + noise;
      double crossRe = scale * cross.re[bin];
      double crossIm = scale * cross.im[bin];
      double inverse = 1 / (a * b - crossRe * crossRe - crossIm * crossIm);
      float oneRe = one.re[bin];
      float oneIm = one.im[bin];
      float twoRe = two.re[bin];
      float twoIm = two.im[bin];
      one.re[bin] = (float) (inverse * (b * oneRe - crossRe * twoRe + crossIm * twoIm));
      one.im[bin] = (float) (inverse * (b * oneIm - crossRe * twoIm - crossIm * twoRe));
      two.re[bin] = (float) (inverse * (a * twoRe - crossRe * oneRe - crossIm * oneIm));
      two.im[bin] = (float) (inverse * (a * twoIm - crossRe * oneIm + crossIm * oneRe));
      sums[0] += inverse * b;
      sums[1] += inverse * a;
      sums[2] += inverse * crossRe;
      sums[3] += inverse * crossIm;
    }
    double share = noise / (double) bins;
    return combine(
        share * sums[0], share * sums[1], new ComplexGain(share * sums[2], share * sums[3]));
  }

  /**
   * What one estimate holds of the other antenna's chip of the same instant is no disturbance: it
   * keeps the codes orthogonal, and STTD cancels it. So the estimates are weighted by the inverse
   * of their errors' covariance [a -c; -c* b], after which STTD's plain sum is the best one.
   */
  private Response combine(double a, double b, ComplexGain c) {
    double determinant = a * b - c.power();
    double norm = 1 / (a + b - determinant);
    work[0].copyTo(0, cross, 0, bins);
    mix(norm * b, work[0], c.times(norm), work[1]);
    mix(norm * a, work[1], c.conjugate().times(norm), cross);
    return new Response(
        Math.max(0, norm * (b - determinant)),
        Math.max(0, norm * (a - determinant)),
        c.times(norm));
  }

  private void mix(double ownWeight, IqBuffer own, ComplexGain otherWeight, IqBuffer other) {
    scratch.clear();
    own.addTo((float) ownWeight, 0, scratch, 0, bins, kernels);
    otherWeight.addTimes(other, 0, scratch, 0, bins, kernels);
    scratch.copyTo(0, own, 0, bins);
  }
}
