package utra.rx.demod.tdd;

import java.util.Arrays;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * Averages one channel's estimates over as many bursts as it stays the same for. Each tap has a
 * Kalman filter that learns how far the tap moves, so a fading path follows the newest burst, while
 * steady and empty taps lose their noise. The phase that all taps share is always the newest
 * burst's, so the carrier need not be exact.
 */
final class ChannelMemory {
  /** How much one burst counts in what is known of a tap's movement. */
  private static final double LEARNING_RATE = 1.0 / 8;

  /** A still tap seems to move by this share of its noise: the mean's standard deviation. */
  private static final double STILL = Math.sqrt(LEARNING_RATE / (2 - LEARNING_RATE));

  /** So that a drift too slow to be seen from burst to burst is followed too. */
  private static final double LEAST_GAIN = 1.0 / 16;

  private IqBuffer mean = new IqBuffer(0);
  private double[] variance = new double[0];
  private double[] movement = new double[0];
  private int leadChips;

  /** Replaces a burst's taps, which have that noise each, by the sifted average. */
  void blend(IqBuffer taps, int count, int lead, double tapNoise, TapDetector detector) {
    double noise = tapNoise + Float.MIN_NORMAL;
    if (count != mean.length() || lead != leadChips) {
      restart(taps, count, lead, noise);
    } else {
      rotateTo(taps);
      update(taps, noise);
    }
    for (int i = 0; i < count; i++) {
      double scale = 1 / Math.sqrt(variance[i]);
      taps.re[i] = (float) (mean.re[i] * scale);
      taps.im[i] = (float) (mean.im[i] * scale);
    }
    detector.detect(taps, count, 1);
    for (int i = 0; i < count; i++) {
      boolean kept = taps.power(i) > 0;
      taps.re[i] = kept ? mean.re[i] : 0;
      taps.im[i] = kept ? mean.im[i] : 0;
    }
  }

  private void restart(IqBuffer taps, int count, int lead, double noise) {
    leadChips = lead;
    mean = taps.copy(0, count);
    variance = new double[count];
    Arrays.fill(variance, noise);
    movement = new double[count];
  }

  private void rotateTo(IqBuffer taps) {
    ComplexGain correlation = ComplexGain.ZERO;
    for (int i = 0; i < mean.length(); i++) {
      double power = mean.power(i);
      double trust = power / (power + variance[i]);
      correlation =
          correlation.plus(
              ComplexGain.at(taps, i).times(ComplexGain.at(mean, i).conjugate()).times(trust));
    }
    ComplexGain rotation = ComplexGain.polar(correlation.radians());
    for (int i = 0; i < mean.length(); i++) {
      ComplexGain.at(mean, i).times(rotation).put(mean, i);
    }
  }

  private void update(IqBuffer taps, double noise) {
    for (int i = 0; i < mean.length(); i++) {
      double re = taps.re[i] - mean.re[i];
      double im = taps.im[i] - mean.im[i];
      double expected = noise + variance[i];
      movement[i] += LEARNING_RATE * (re * re + im * im - expected - movement[i]);
      double doubt = variance[i] + Math.max(0, movement[i] - STILL * expected);
      double gain = Math.max(doubt / (doubt + noise), LEAST_GAIN);
      mean.re[i] += (float) (gain * re);
      mean.im[i] += (float) (gain * im);
      variance[i] = (1 - gain) * (1 - gain) * doubt + gain * gain * noise;
    }
  }
}
