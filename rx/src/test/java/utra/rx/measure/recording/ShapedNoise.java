package utra.rx.measure.recording;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Signals that no code of the product has shaped. Each repeats without a seam. */
record ShapedNoise(double rateHz, int samples) {
  /** Gaussian, of unit power, with the exact root-raised-cosine spectrum. */
  IqBuffer carrier(double centreHz, double chipRateHz) {
    return carrier(centreHz, chipRateHz, Math.round(centreHz));
  }

  IqBuffer carrier(double centreHz, double chipRateHz, long seed) {
    return noise(
        seed,
        hz -> {
          double f = Math.abs(hz - centreHz) / chipRateHz;
          double gain = Math.cos(Math.PI / 2 * Math.max(0, f - 0.39) / 0.22);
          return f < 0.61 ? gain * gain / chipRateHz : 0;
        });
  }

  /** Of unit power, between sharp edges. */
  IqBuffer band(double centreHz, double widthHz) {
    return noise(
        1 + Math.round(centreHz), hz -> Math.abs(hz - centreHz) <= widthHz / 2 ? 1 / widthHz : 0);
  }

  IqBuffer tone(double hz) {
    IqBuffer tone = new IqBuffer(samples);
    for (int n = 0; n < samples; n++) {
      tone.re[n] = (float) Math.cos(2 * Math.PI * hz / rateHz * n);
      tone.im[n] = (float) Math.sin(2 * Math.PI * hz / rateHz * n);
    }
    return tone;
  }

  static IqBuffer plus(IqBuffer signal, IqBuffer other, double db) {
    IqBuffer sum = signal.copy(0, signal.length());
    other.addTo((float) Math.pow(10, db / 20), 0, sum, 0, sum.length(), Kernels.scalar());
    return sum;
  }

  /** Adds the other between two times, and switches it so gently that it keeps its spectrum. */
  IqBuffer plusBurst(
      IqBuffer signal, IqBuffer other, double db, double fromSeconds, double toSeconds) {
    IqBuffer burst = new IqBuffer(samples);
    for (int n = (int) (fromSeconds * rateHz); n < toSeconds * rateHz; n++) {
      double inside = Math.min(n / rateHz - fromSeconds, toSeconds - n / rateHz);
      float gain = (float) Math.pow(Math.sin(Math.PI / 2 * Math.min(1, inside / 20e-6)), 2);
      burst.re[n] = gain * other.re[n];
      burst.im[n] = gain * other.im[n];
    }
    return plus(signal, burst, db);
  }

  /** Through an amplifier that limits the amplitude so far over unit power. */
  static IqBuffer clipped(IqBuffer signal, double db) {
    IqBuffer out = signal.copy(0, signal.length());
    double most = Math.pow(10, db / 10);
    for (int n = 0; n < out.length(); n++) {
      float gain = (float) Math.min(1, Math.sqrt(most / out.power(n)));
      out.re[n] *= gain;
      out.im[n] *= gain;
    }
    return out;
  }

  private IqBuffer noise(long seed, DoubleUnaryOperator density) {
    Random random = new Random(seed);
    IqBuffer noise = new IqBuffer(samples);
    for (int k = 0; k < samples; k++) {
      double power =
          density.applyAsDouble(Math.IEEEremainder(k, samples) * rateHz / samples)
              * rateHz
              / samples;
      if (power > 0) {
        noise.re[k] = (float) (Math.sqrt(power / 2) * random.nextGaussian());
        noise.im[k] = (float) (Math.sqrt(power / 2) * random.nextGaussian());
      }
    }
    new Fft(samples).inverse(noise);
    return noise;
  }
}
