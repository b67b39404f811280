package utra.rx.search.fdd;

import java.util.stream.IntStream;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChannelFit;
import utra.rx.search.SearchSettings;

/**
 * What is known of a clock's error before it is measured. A few slots measure it worse than that,
 * and the next frame may start 10 ms after them.
 */
record ClockPrior(double error, double variance) {
  /** The Cramer-Rao bound on a raised-cosine pulse's delay, in chips squared, at an SNR of 1. */
  private static final double DELAY_VARIANCE = 0.14;

  /**
   * The carrier's error is the clock's too if one crystal causes both, which is taken as even odds.
   */
  static ClockPrior of(double offsetHz, SearchSettings settings) {
    double most = settings.maxClockError();
    double crystal = Math.max(-most, Math.min(most, -offsetHz / settings.carrierHz()));
    return new ClockPrior(settings.oneCrystal() ? crystal : crystal / 2, most * most / 3);
  }

  /** Weighs the clock's measured error against this one, and keeps its timing at the snapshots. */
  CellClock weigh(CellClock measured, ChannelFit fit) {
    int[] on = IntStream.range(0, fit.chips().size()).filter(fit::isOn).toArray();
    double middle = IntStream.of(on).mapToDouble(fit.chips()::get).average().orElse(0);
    double spread =
        IntStream.of(on)
            .mapToDouble(i -> fit.power(i) * Math.pow(fit.chips().get(i) - middle, 2))
            .sum();
    double noise = DELAY_VARIANCE * fit.noisePower() + Double.MIN_NORMAL;
    double trust = noise / (noise + variance * spread);
    return measured.drifted(trust * (error - measured.clockError()), middle);
  }
}
