package utra.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static utra.dsp.kernel.Signals.TWINS;
import static utra.dsp.kernel.Signals.noise;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.dsp.kernel.Signals;

class PulseShaperTest {
  private static final double CHIP_RATE_HZ = 3.84e6;
  private static final int LEAD = RootRaisedCosine.HALF_SPAN_CHIPS;

  /** One millisecond, so that it is a whole number of samples at any whole number of kS/s. */
  private static final int LOOP_CHIPS = 3840;

  static double[] rates() {
    return new double[] {
      5e6, 5.001e6, 7.68e6, 8e6, 10e6, 11.52e6, 12.5e6, 15.36e6, 15.361e6, 20e6, 30.72e6, 56e6,
      61.439e6, 61.44e6
    };
  }

  @ParameterizedTest
  @MethodSource("rates")
  @ValueSource(doubles = {7_680_000.5, 1e8 / 7})
  void samplesAreTheSumOfPulsesHoweverTheChipsAreSplit(double rateHz) {
    IqBuffer chips = noise(2700, 1);
    int due = (int) Math.ceil((chips.length() - 2 * LEAD) * rateHz / CHIP_RATE_HZ);
    for (Kernels kernels : TWINS) {
      IqBuffer whole = new IqBuffer(due);
      PulseShaper shaper = new PulseShaper(CHIP_RATE_HZ, rateHz, kernels);
      assertThat(shaper.leadChips()).isEqualTo(LEAD);
      assertThat(shaper.process(chips, 0, chips.length(), whole, 0)).isEqualTo(due);
      for (int j = 0; j < due; j += 7) {
        assertSumOfPulses(chips, LEAD + j * CHIP_RATE_HZ / rateHz, whole, j);
      }

      IqBuffer pieces = new IqBuffer(due);
      shaper = new PulseShaper(CHIP_RATE_HZ, rateHz, kernels);
      Random random = new Random(2);
      int made = 0;
      for (int at = 0; at < chips.length(); ) {
        int count = Math.min(chips.length() - at, random.nextInt(1 << random.nextInt(10)));
        int samples = shaper.process(chips, at, count, pieces, made);
        assertThat(samples).isLessThanOrEqualTo(shaper.maxOutput(count));
        made += samples;
        at += count;
      }
      Signals.assertClose(pieces, whole, 0);
    }
  }

  /** The chips loop, so one transform applies an ideal receive filter of unlimited length. */
  @ParameterizedTest
  @MethodSource("rates")
  void anIdealReceiverSeesCleanChipsAndLittleLeakage(double rateHz) {
    IqBuffer chips = new IqBuffer(LOOP_CHIPS);
    Random random = new Random(3);
    for (int i = 0; i < LOOP_CHIPS; i++) {
      chips.re[i] = (float) Math.sqrt(0.5) * (random.nextBoolean() ? 1 : -1);
      chips.im[i] = (float) Math.sqrt(0.5) * (random.nextBoolean() ? 1 : -1);
    }
    IqBuffer samples = new IqBuffer((int) (rateHz / 1000));
    PulseShaper shaper = new PulseShaper(CHIP_RATE_HZ, rateHz, Kernels.fastest());
    int made = shaper.process(chips, LOOP_CHIPS - LEAD, LEAD, samples, 0);
    made += shaper.process(chips, 0, LOOP_CHIPS, samples, made);
    made += shaper.process(chips, 0, LEAD, samples, made);
    assertThat(made).isEqualTo(samples.length());

    double[] sent = spectrum(chips);
    double[] spectrum = spectrum(samples);
    double[] error = sent.clone();
    double[] channelPower = new double[3];
    for (int kHz = -made / 2; kHz < made / 2; kHz++) {
      for (int part = 0; part < 2; part++) {
        double value = spectrum[2 * Math.floorMod(kHz, made) + part];
        error[2 * Math.floorMod(kHz, LOOP_CHIPS) + part] -=
            value * IdealPulse.response(kHz / 3840.0);
        for (int channel = 0; channel < 3; channel++) {
          double response = IdealPulse.response((kHz - 5000 * (channel - 1)) / 3840.0);
          channelPower[channel] += Math.pow(value * response, 2);
        }
      }
    }
    assertThat(energy(spectrum)).as("power").isCloseTo(1, within(0.005));
    assertThat(100 * Math.sqrt(energy(error))).as("EVM, per cent").isLessThan(0.5);
    if (rateHz >= 4 * CHIP_RATE_HZ) {
      double leakage = Math.max(channelPower[0], channelPower[2]);
      assertThat(10 * Math.log10(channelPower[1] / leakage)).as("ACLR, dB").isGreaterThan(65);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {10e6, 7_680_000.5})
  void timingIsExactAfterMoreSamplesThanAnIntCounts(double rateHz) {
    IqBuffer chips = noise(10 * LOOP_CHIPS, 4);
    PulseShaper shaper = new PulseShaper(CHIP_RATE_HZ, rateHz, Kernels.fastest());
    IqBuffer out = new IqBuffer(shaper.maxOutput(chips.length()));
    int seconds = 300;
    long made = 0;
    for (int block = 0; block < 100 * seconds; block++) {
      made += shaper.process(chips, 0, chips.length(), out, 0);
    }
    shaper.process(chips, 0, chips.length(), out, 0);
    int first = (int) ((long) (seconds * rateHz) - made);
    for (int j = 0; j < 100; j++) {
      assertSumOfPulses(chips, LEAD + j * CHIP_RATE_HZ / rateHz, out, first + j);
    }
  }

  private static void assertSumOfPulses(IqBuffer chips, double t, IqBuffer samples, int at) {
    double re = 0;
    double im = 0;
    for (int n = (int) t - LEAD; n <= (int) t + LEAD; n++) {
      double pulse = RootRaisedCosine.pulse(t - n);
      re += pulse * chips.re[n];
      im += pulse * chips.im[n];
    }
    // On a chip centre the pulse's very end counts or not, as rounding has it; it is 0.0006 high.
    double tolerance = Math.abs(t - Math.rint(t)) < 1e-9 ? 1.5e-3 : 1e-4;
    assertThat(Math.hypot(samples.re[at] - re, samples.im[at] - im)).isBetween(0.0, tolerance);
  }

  private static double[] spectrum(IqBuffer x) {
    double[] bins = new double[2 * x.length()];
    for (int i = 0; i < x.length(); i++) {
      bins[2 * i] = (double) x.re[i] / x.length();
      bins[2 * i + 1] = (double) x.im[i] / x.length();
    }
    new DoubleFFT_1D(x.length()).complexForward(bins);
    return bins;
  }

  private static double energy(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
