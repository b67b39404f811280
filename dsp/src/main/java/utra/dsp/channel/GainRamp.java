package utra.dsp.channel;

import java.util.Arrays;
import java.util.function.Consumer;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** A slowly changing complex gain, which moves in straight lines between knots. */
final class GainRamp {
  private final Consumer<double[]> knots;
  private final Kernels kernels;
  private final float[] shares;
  private final IqBuffer gains;
  private final double[] knot = new double[2];
  private int used;

  /** {@code knots} writes the real and imaginary parts of the next one. */
  GainRamp(int segmentSamples, Consumer<double[]> knots, Kernels kernels) {
    this.knots = knots;
    this.kernels = kernels;
    gains = new IqBuffer(segmentSamples);
    shares = new float[segmentSamples];
    for (int i = 0; i < segmentSamples; i++) {
      shares[i] = (float) i / segmentSamples;
    }
    knots.accept(knot);
    used = segmentSamples;
  }

  void apply(IqBuffer samples, int from, int count) {
    for (int done = 0; done < count; ) {
      if (used == shares.length) {
        double re = knot[0];
        double im = knot[1];
        knots.accept(knot);
        line((float) re, (float) (knot[0] - re), gains.re);
        line((float) im, (float) (knot[1] - im), gains.im);
        used = 0;
      }
      int run = Math.min(count - done, shares.length - used);
      kernels.multiply(samples, from + done, gains, used, samples, from + done, run);
      used += run;
      done += run;
    }
  }

  private void line(float start, float rise, float[] out) {
    Arrays.fill(out, start);
    kernels.addScaled(shares, 0, rise, out, 0, out.length);
  }
}
