package utra.rx.channel;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/**
 * Echoes too weak to be proved as paths, which would still spoil QAM. A steady echo rotates as the
 * strongest path does, so it adds in phase over all snapshots, where a path adds only in power.
 */
final class FaintEchoes {
  /** A false one adds to an estimate the noise of a few more taps. */
  private static final double FALSE_ALARMS_A_FIT = 0.05;

  private static final int MOST_ECHOES = 4;

  /** Closer to a path or a stronger echo, a peak is a part of that. */
  private static final double APART_CHIPS = 1.25;

  private FaintEchoes() {}

  /** Their delays against the strongest path, from what the paths leave of the snapshots. */
  static List<Double> delaysChips(
      Snapshots residual, List<FittedPath> paths, FittedPath strongest, int maxDelayChips) {
    IqBuffer sum = residual.matchedTo(strongest.gains());
    int from = (int) residual.tapOf(-maxDelayChips) + 1;
    int to = (int) residual.tapOf(maxDelayChips);
    float[] powers = Buffers.STEP.floats(to - from);
    for (int tap = from; tap < to; tap++) {
      powers[tap - from] = sum.power(tap);
    }
    // The median of noise is ln 2 times its mean, however much of it repeats in every frame.
    double noise = Medians.of(powers) / Math.log(2);
    double threshold = noise * FalseAlarm.threshold(1, FALSE_ALARMS_A_FIT / powers.length);
    for (FittedPath path : paths) {
      passOver(path.delayChips(), residual, from, powers);
    }
    List<Double> delays = new ArrayList<>();
    while (delays.size() < MOST_ECHOES) {
      int best = 0;
      for (int i = 1; i < powers.length; i++) {
        best = powers[i] > powers[best] ? i : best;
      }
      if (!(powers[best] > threshold)) {
        break;
      }
      double delay = residual.delayOf(from + best);
      delays.add(delay - strongest.delayChips());
      passOver(delay, residual, from, powers);
    }
    return List.copyOf(delays);
  }

  /** Clears the powers, of the taps from {@code from} on, that are a part of this delay's pulse. */
  private static void passOver(double delayChips, Snapshots residual, int from, float[] powers) {
    for (int i = 0; i < powers.length; i++) {
      powers[i] = Math.abs(delayChips - residual.delayOf(from + i)) > APART_CHIPS ? powers[i] : 0;
    }
  }
}
