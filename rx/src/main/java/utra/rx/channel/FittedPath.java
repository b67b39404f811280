package utra.rx.channel;

import utra.dsp.kernel.IqBuffer;

/** One path: a fixed delay, and a complex gain in each snapshot. */
public record FittedPath(double delayChips, IqBuffer gains) {
  /** Noise included. */
  public double meanPower() {
    double sum = 0;
    for (int snapshot = 0; snapshot < gains.length(); snapshot++) {
      sum += gains.power(snapshot);
    }
    return sum / gains.length();
  }

  public ComplexGain gain(int snapshot) {
    return ComplexGain.at(gains, snapshot);
  }
}
