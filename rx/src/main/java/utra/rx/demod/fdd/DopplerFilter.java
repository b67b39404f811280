package utra.rx.demod.fdd;

import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.fft.CosineTransform;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.fdd.GainSmoother.Smoothed;

/**
 * A Wiener filter for noisy measurements of gains, which takes each gain's Doppler spectrum from
 * the measurements themselves. It keeps the low terms of their cosine transform, as far as they
 * stand out of the noise. So it passes no more noise than the Doppler spread makes it, where a
 * sliding window passes about three times that.
 */
final class DopplerFilter {
  /** What a term must have to be kept, against the noise. One in 20 of noise alone has it. */
  private static final double LEAST_POWER = 3;

  private final int length;
  private final CosineTransform transform;

  /**
   * Cosines are level at both ends, so a slope there spreads over all terms. This is how: the
   * transform of a line, which has the odd terms, plus that of a parabola, which has the even ones.
   */
  private final float[] slopes;

  /** There must be two measurements at least. */
  DopplerFilter(int length, Kernels kernels) {
    this.length = length;
    transform = new CosineTransform(length, kernels);
    slopes = new float[length];
    for (int term = 1; term < length; term++) {
      double radians = Math.PI * term / (2 * length);
      slopes[term] = (float) (Math.cos(radians) / Math.pow(Math.sin(radians), 2));
    }
  }

  List<Smoothed> smooth(List<IqBuffer> measured) {
    return measured.stream().map(this::smooth).toList();
  }

  private Smoothed smooth(IqBuffer measured) {
    IqBuffer spectrum = transform.forward(measured);
    double noise = noisePower(spectrum);
    filter(spectrum, noise);
    return new Smoothed(transform.inverse(spectrum), noise);
  }

  /** No Doppler shift reaches the upper half of the terms. */
  private double noisePower(IqBuffer spectrum) {
    return IntStream.range(length / 2, length).mapToDouble(spectrum::power).average().orElseThrow();
  }

  private void filter(IqBuffer spectrum, double noise) {
    int kept = termsWorthKeeping(spectrum, noise);
    EndSlope[] ends = {new EndSlope(), new EndSlope()};
    for (int term = kept; term < length; term++) {
      ends[term % 2].add(spectrum, term);
    }
    for (int term = kept; term < length; term++) {
      ends[term % 2].size(noise).times(slopes[term]).put(spectrum, term);
    }
    double power = 0;
    for (int term = kept - 1; term >= 0; term--) {
      power += spectrum.power(term);
      double weight = wiener(power / (kept - term), noise);
      ComplexGain.at(spectrum, term).times(weight).put(spectrum, term);
    }
  }

  private int termsWorthKeeping(IqBuffer spectrum, double noise) {
    EndSlope[] ends = {new EndSlope(), new EndSlope()};
    double dropped = 0;
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int term = length - 1; term >= 0; term--) {
      dropped += spectrum.power(term) - LEAST_POWER * noise;
      ends[term % 2].add(spectrum, term);
      double error = dropped - ends[0].worth(noise) - ends[1].worth(noise);
      if (term <= length / 2 && error <= least) {
        least = error;
        best = term;
      }
    }
    return best;
  }

  private static double wiener(double power, double noise) {
    return power > noise ? 1 - noise / power : 0;
  }

  /** A least-squares fit of {@link #slopes} to the odd or the even terms that are dropped. */
  private final class EndSlope {
    private double re;
    private double im;
    private double norm = Double.MIN_NORMAL;

    void add(IqBuffer spectrum, int term) {
      re += (double) slopes[term] * spectrum.re[term];
      im += (double) slopes[term] * spectrum.im[term];
      norm += (double) slopes[term] * slopes[term];
    }

    double worth(double noise) {
      return Math.max(0, power() - LEAST_POWER * noise);
    }

    ComplexGain size(double noise) {
      return new ComplexGain(re, im).times(worth(noise) > 0 ? wiener(power(), noise) / norm : 0);
    }

    private double power() {
      return (re * re + im * im) / norm;
    }
  }
}
