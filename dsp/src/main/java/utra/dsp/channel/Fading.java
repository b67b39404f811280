package utra.dsp.channel;

import java.util.SplittableRandom;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The gain of one Rayleigh path with the classical Doppler spectrum, at a mean power of 1. It is a
 * sum of waves that arrive from all sides (Clarke's model). A seed gives the same gains however the
 * stream is cut, and nothing is allocated.
 */
public final class Fading {
  /** The autocorrelation follows J0 for some ten cycles of the Doppler shift. */
  private static final int WAVES = 64;

  /** A straight line through such a rotation of the fastest wave is wrong by -70 dB. */
  private static final double RADIANS_A_SEGMENT = 0.05;

  private static final int LONGEST_SEGMENT = 1024;

  private final double[] waveRe = new double[WAVES];
  private final double[] waveIm = new double[WAVES];
  private final double[] rotationRe = new double[WAVES];
  private final double[] rotationIm = new double[WAVES];
  private final GainRamp ramp;

  public Fading(double dopplerHz, double sampleRateHz, long seed, Kernels kernels) {
    double radiansASample = 2 * Math.PI * dopplerHz / sampleRateHz;
    int segment = (int) Math.max(1, Math.min(LONGEST_SEGMENT, RADIANS_A_SEGMENT / radiansASample));
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < WAVES; n++) {
      // One wave in each sector, so that every seed has the whole spectrum, and no two waves one
      // shift.
      double radians =
          segment
              * radiansASample
              * Math.cos(Math.PI * (n + random.nextDouble(0.25, 0.75)) / WAVES);
      double phase = random.nextDouble(2 * Math.PI);
      waveRe[n] = Math.cos(phase) / Math.sqrt(WAVES);
      waveIm[n] = Math.sin(phase) / Math.sqrt(WAVES);
      rotationRe[n] = Math.cos(radians);
      rotationIm[n] = Math.sin(radians);
    }
    ramp = new GainRamp(segment, this::next, kernels);
  }

  /** Multiplies the next {@code count} samples by the gain. */
  public void apply(IqBuffer samples, int from, int count) {
    ramp.apply(samples, from, count);
  }

  private void next(double[] gain) {
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < WAVES; n++) {
      double re = waveRe[n] * rotationRe[n] - waveIm[n] * rotationIm[n];
      waveIm[n] = waveRe[n] * rotationIm[n] + waveIm[n] * rotationRe[n];
      waveRe[n] = re;
      sumRe += re;
      sumIm += waveIm[n];
    }
    gain[0] = sumRe;
    gain[1] = sumIm;
  }
}
