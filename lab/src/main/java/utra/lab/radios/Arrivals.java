package utra.lab.radios;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The rate at which samples arrive. A busy computer can only make them late, so it is taken between
 * the most punctual arrivals of the first and the last third of the time.
 */
final class Arrivals {
  /** Any shorter, and one transfer is more than 1 % of it. */
  private static final double LEAST_SECONDS = 0.2;

  private record Arrival(double seconds, long samples) {}

  private final double nominalHz;
  private final List<Arrival> arrivals = new ArrayList<>();
  private long firstNanos;
  private long count;

  Arrivals(double nominalHz) {
    this.nominalHz = nominalHz;
  }

  /** Takes the count of all samples so far, and returns whether it has risen. */
  boolean add(long nanos, long samples) {
    if (samples <= count) {
      return false;
    }
    count = samples;
    if (arrivals.isEmpty()) {
      firstNanos = nanos;
    }
    arrivals.add(new Arrival((nanos - firstNanos) / 1e9, samples));
    return true;
  }

  /** From the first arrival to the last. */
  double seconds() {
    return arrivals.isEmpty() ? 0 : arrivals.get(arrivals.size() - 1).seconds();
  }

  OptionalDouble rateHz() {
    double seconds = seconds();
    if (seconds < LEAST_SECONDS) {
      return OptionalDouble.empty();
    }
    Arrival early = mostPunctual(0, seconds / 3);
    Arrival late = mostPunctual(2 * seconds / 3, seconds);
    return OptionalDouble.of(
        (double) (late.samples() - early.samples()) / (late.seconds() - early.seconds()));
  }

  private Arrival mostPunctual(double fromSeconds, double toSeconds) {
    return arrivals.stream()
        .filter(one -> one.seconds() >= fromSeconds && one.seconds() <= toSeconds)
        .min(Comparator.comparingDouble(one -> one.seconds() - one.samples() / nominalHz))
        .orElseThrow();
  }
}
