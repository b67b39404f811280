package utra.dsp.filter;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;

/** A pulse whose spectrum lies within some carriers, so that adding it widens none of them. */
public final class CancellationPulse {
  /** By Kaiser's rule, this length and attenuation give a transition as wide as the roll-off. */
  public static final int HALF_SPAN_CHIPS = 10;

  private static final KaiserWindow WINDOW = KaiserWindow.forAttenuation(70);

  private CancellationPulse() {}

  /** The samples on each side of its middle one. */
  public static int halfSamples(double samplesPerChip) {
    return (int) (HALF_SPAN_CHIPS * samplesPerChip);
  }

  /**
   * It is 1 in the middle, and has a low-pass as wide as the chip rate on each carrier.
   *
   * @param cyclesPerSample where each carrier lies
   * @param amplitudes the share of each, in any unit
   */
  public static IqBuffer of(double samplesPerChip, double[] cyclesPerSample, double[] amplitudes) {
    int half = halfSamples(samplesPerChip);
    double total = Arrays.stream(amplitudes).sum();
    IqBuffer pulse = new IqBuffer(2 * half + 1);
    for (int n = -half; n <= half; n++) {
      double chips = n / samplesPerChip;
      double lowPass = RootRaisedCosine.sinc(chips) * WINDOW.at(chips / HALF_SPAN_CHIPS);
      for (int carrier = 0; carrier < amplitudes.length; carrier++) {
        double share = lowPass * amplitudes[carrier] / total;
        double phase = 2 * Math.PI * cyclesPerSample[carrier] * n;
        pulse.re[half + n] += (float) (share * Math.cos(phase));
        pulse.im[half + n] += (float) (share * Math.sin(phase));
      }
    }
    return pulse;
  }
}
