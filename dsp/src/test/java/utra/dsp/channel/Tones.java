package utra.dsp.channel;

import utra.dsp.kernel.IqBuffer;

/** Complex tones, whose passage through any channel is known in closed form. */
final class Tones {
  private Tones() {}

  static IqBuffer tone(double cyclesPerSample, int count) {
    IqBuffer tone = new IqBuffer(count);
    add(tone, cyclesPerSample, 1, 0);
    return tone;
  }

  static void add(IqBuffer sum, double cyclesPerSample, double amplitude, double phaseRadians) {
    for (int i = 0; i < sum.length(); i++) {
      double angle = 2 * Math.PI * cyclesPerSample * i + phaseRadians;
      sum.re[i] += (float) (amplitude * Math.cos(angle));
      sum.im[i] += (float) (amplitude * Math.sin(angle));
    }
  }

  /** The mean squared difference, against a unit tone. */
  static double errorDb(IqBuffer actual, IqBuffer expected, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum +=
          Math.pow(actual.re[i] - expected.re[i], 2) + Math.pow(actual.im[i] - expected.im[i], 2);
    }
    return 10 * Math.log10(sum / (to - from));
  }
}
