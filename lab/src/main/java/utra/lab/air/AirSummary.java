package utra.lab.air;

import java.util.OptionalDouble;

/**
 * A transmission that has ended, with the radio off.
 *
 * @param frames the whole frames whose time on air has passed
 * @param stopped whether it was ended before a set length, or had none
 * @param leastSlackSeconds the least time that a frame had left when it was handed to the driver;
 *     negative if it was late, and empty if all were queued before the radio started
 */
public record AirSummary(
    AirStatus last,
    long frames,
    boolean stopped,
    Latency latency,
    OptionalDouble leastSlackSeconds) {
  /** Percentiles of the time from a frame's start on the ring until its bytes are ready. */
  public record Latency(
      double medianSeconds,
      double p90Seconds,
      double p99Seconds,
      double p999Seconds,
      double maxSeconds) {}
}
