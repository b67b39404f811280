package utra.dsp.channel;

import java.util.SplittableRandom;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * The end of the propagation chain, which acts on the sum of all transmitters: noise, and then
 * {@link RadioFaults}. It works in place, and allocates nothing.
 */
public final class Degrader {
  /** So many knots in the time constant of the phase noise. */
  private static final double KNOTS_A_RADIAN = 16;

  private final WhiteNoise noise;
  private final RadioFaults faults;
  private final SplittableRandom random;
  private final double memory;
  private final double deviation;
  private final GainRamp oscillator;
  private double phase;

  public Degrader(
      WhiteNoise noise, RadioFaults faults, double sampleRateHz, long seed, Kernels kernels) {
    this.noise = noise;
    this.faults = faults;
    random = new SplittableRandom(seed);
    double radiansASample = 2 * Math.PI * faults.phaseNoiseHz() / sampleRateHz;
    int segment = (int) Math.max(1, Math.min(1024, 1 / (KNOTS_A_RADIAN * radiansASample)));
    memory = Math.exp(-segment * radiansASample);
    deviation = Math.toRadians(faults.phaseNoiseDegrees());
    phase = deviation * random.nextGaussian();
    oscillator = new GainRamp(segment, this::nextPhase, kernels);
  }

  /** {@code fullScale} is the value of I or Q that stands for 0 dBFS. */
  public void apply(IqBuffer samples, int count, double noisePower, double fullScale) {
    noise.addTo(samples, 0, count, noisePower);
    if (deviation > 0) {
      oscillator.apply(samples, 0, count);
    }
    if (faults.iqGainDb() != 0 || faults.iqPhaseDegrees() != 0) {
      unbalance(samples, count);
    }
    convert(samples.re, count, fullScale);
    convert(samples.im, count, fullScale);
  }

  private void nextPhase(double[] gain) {
    phase = memory * phase + Math.sqrt(1 - memory * memory) * deviation * random.nextGaussian();
    gain[0] = Math.cos(phase);
    gain[1] = Math.sin(phase);
  }

  private void unbalance(IqBuffer samples, int count) {
    double gain = Decibels.toAmplitude(faults.iqGainDb());
    float own = (float) (gain * Math.cos(Math.toRadians(faults.iqPhaseDegrees())));
    float leak = (float) (gain * Math.sin(Math.toRadians(faults.iqPhaseDegrees())));
    for (int i = 0; i < count; i++) {
      samples.im[i] = own * samples.im[i] + leak * samples.re[i];
    }
  }

  private void convert(float[] values, int count, double fullScale) {
    float dc = (float) (fullScale * Decibels.toAmplitude(faults.dcDbfs()) / Math.sqrt(2));
    float limit = (float) (fullScale * Decibels.toAmplitude(faults.clipDbfs()));
    if (dc != 0 || Float.isFinite(limit)) {
      for (int i = 0; i < count; i++) {
        values[i] = Math.max(-limit, Math.min(limit, values[i] + dc));
      }
    }
    if (faults.bits() > 0) {
      // The levels lie on both sides of zero, so that even one bit keeps the sign.
      float half = 1 << (faults.bits() - 1);
      float step = (float) fullScale / half;
      for (int i = 0; i < count; i++) {
        values[i] =
            step
                * (Math.max(-half, Math.min(half - 1, (float) Math.floor(values[i] / step)))
                    + 0.5f);
      }
    }
  }
}
