package utra.core.fdd;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import utra.core.plan.Multiples;
import utra.core.plan.PowerPlan;
import utra.dsp.Decibels;

/**
 * The amplitudes of an uplink's DPCCH and of each DPDCH, in fifteenths. One of them is always 15
 * (TS 25.213 4.2.1.1). They are signalled (TS 25.214 5.1.2.5.2), and the same for every
 * combination.
 */
public record GainFactors(int control, int data) {
  private static final int FULL = 15;

  /** Two powers that are each rounded to 0.1 dB can miss a ratio by this much. */
  private static final double ROUNDING_DB = 0.1 + 1e-9;

  /** Schedules of different periods are followed for at most so many of each. */
  private static final int MOST_PERIODS = 64;

  /** Says so if, in some frame, the powers have a ratio that no UE can be given. */
  static Optional<String> doubt(PowerPlan control, PowerPlan data) {
    return LongStream.concat(changes(control, data), changes(data, control))
        .sorted()
        .mapToObj(frame -> doubt(control.dbAt(frame), data.dbAt(frame), frame))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> doubt(double controlDb, double dataDb, long frame) {
    if (dataDb == Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    String when = frame > 0 ? " from frame " + frame : "";
    if (controlDb == Double.NEGATIVE_INFINITY) {
      return Optional.of(
          "sends data with its DPCCH off"
              + when
              + ", which no UE does (TS 25.214 5.1.2.5); give the DPCCH a power");
    }
    double ratioDb = controlDb - dataDb;
    GainFactors nearest =
        IntStream.range(1, 2 * FULL)
            .mapToObj(i -> new GainFactors(Math.min(i, FULL), Math.min(2 * FULL - i, FULL)))
            .min(Comparator.comparingDouble(gains -> Math.abs(gains.db() - ratioDb)))
            .orElseThrow();
    return Math.abs(nearest.db() - ratioDb) <= ROUNDING_DB
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "has its DPCCH at %+.2f dB against a DPDCH%s, which no gain factors give"
                    + " (TS 25.213 4.2.1.1); the nearest are %d/%d, or %+.2f dB",
                ratioDb,
                when,
                nearest.control,
                nearest.data,
                nearest.db()));
  }

  /** The frames in which a plan takes a new power, until it and the other have both repeated. */
  private static LongStream changes(PowerPlan plan, PowerPlan other) {
    long period = plan.periodFrames();
    long lastOfOther =
        other.steps().isEmpty() ? 0 : other.steps().get(other.steps().size() - 1).frame();
    long span =
        other.periodFrames() > 0
            ? Multiples.leastCommon(Math.max(1, period), other.periodFrames())
            : lastOfOther + period;
    long periods = period == 0 ? 1 : Math.min(MOST_PERIODS, 1 + span / period);
    return LongStream.range(0, periods)
        .flatMap(
            n ->
                LongStream.concat(
                        LongStream.of(0), plan.steps().stream().mapToLong(PowerPlan.Step::frame))
                    .map(frame -> n * period + frame));
  }

  private double db() {
    return Decibels.ofAmplitude((double) control / data);
  }
}
