package utra.rx.job;

import java.util.stream.IntStream;
import utra.rx.cell.Detection;
import utra.rx.channel.ChannelFit;

/**
 * The part of a window in which a cell was on: the run of its pilots that stands out most over a
 * fifth of their highest power. Times are true, and are those of a pilot.
 *
 * @param power the pilots' mean in that run
 */
record Spell(double fromSeconds, double middleSeconds, double power) {
  static Spell of(Detection seen) {
    ChannelFit fit = seen.measurement().channel();
    int count = fit.chips().size();
    double threshold = IntStream.range(0, count).mapToDouble(fit::power).max().orElseThrow() / 5;
    Spell best = new Spell(0, 0, 0);
    double bestExcess = 0;
    double excess = 0;
    int first = 0;
    for (int i = 0; i < count; i++) {
      first = excess > 0 ? first : i;
      excess = Math.max(0, excess) + fit.power(i) - threshold;
      if (excess > bestExcess) {
        bestExcess = excess;
        double power = threshold + excess / (i + 1 - first);
        best = new Spell(secondsOf(fit, first), secondsOf(fit, (first + i) / 2), power);
      }
    }
    return best;
  }

  private static double secondsOf(ChannelFit fit, int snapshot) {
    return fit.clock().secondsOf((double) fit.chips().get(snapshot));
  }
}
