package utra.rx.channel;

import java.util.Arrays;
import java.util.List;
import utra.dsp.kernel.IqBuffer;

/** One path: a fixed delay, and a complex gain in each snapshot. */
public record FittedPath(double delayChips, IqBuffer gains) {
  /** In rising order. */
  static double[] delaysChips(List<FittedPath> paths) {
    double[] delays = new double[paths.size()];
    for (int i = 0; i < delays.length; i++) {
      delays[i] = paths.get(i).delayChips;
    }
    Arrays.sort(delays);
    return delays;
  }

  /** Infinite for fewer than two paths. */
  static double leastGapChips(List<FittedPath> paths) {
    double[] delays = delaysChips(paths);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < delays.length; i++) {
      least = Math.min(least, delays[i] - delays[i - 1]);
    }
    return least;
  }

  /** Noise included. */
  public double meanPower() {
    double sum = 0;
    for (int snapshot = 0; snapshot < gains.length(); snapshot++) {
      sum += gains.power(snapshot);
    }
    return sum / gains.length();
  }

  ComplexGain gain(int snapshot) {
    return ComplexGain.at(gains, snapshot);
  }
}
