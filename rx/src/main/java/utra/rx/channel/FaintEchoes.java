package utra.rx.channel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
    List<Double> taken = new ArrayList<>(paths.stream().map(FittedPath::delayChips).toList());
    IntStream.range(from, to)
        .filter(tap -> sum.power(tap) > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(tap -> -sum.power(tap)))
        .map(residual::delayOf)
        .forEachOrdered(
            delay -> {
              if (taken.stream().allMatch(other -> Math.abs(other - delay) > APART_CHIPS)) {
                taken.add(delay);
              }
            });
    return taken.stream()
        .skip(paths.size())
        .limit(MOST_ECHOES)
        .map(delay -> delay - strongest.delayChips())
        .toList();
  }
}
