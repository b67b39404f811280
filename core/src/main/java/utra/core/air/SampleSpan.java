package utra.core.air;

import utra.core.SampleSource;
import utra.core.UtraException;

/**
 * The samples of a source that a start and a duration pick.
 *
 * @param end the one after the last
 */
public record SampleSpan(long first, long end) {
  /** At least one sample. {@code durationSeconds} is infinite for all that follows the start. */
  public static SampleSpan of(SampleSource source, double startSeconds, double durationSeconds) {
    long first = Math.round(startSeconds * source.sampleRateHz());
    long wanted = Math.max(1, Math.round(durationSeconds * source.sampleRateHz()));
    return new SampleSpan(first, first + Math.min(wanted, Long.MAX_VALUE - first));
  }

  /** The start of a sentence on a source that had only so many samples. */
  public static String endedAfter(long samples, SampleSource source) {
    double seconds = Math.rint(1e6 * (double) samples / source.sampleRateHz()) / 1e6;
    return "the input ends after " + Checks.plain(seconds) + " s";
  }

  /** For a source that ended before {@code what}, such as "the cut", starts. */
  public static UtraException startsTooLate(String what, long samples, SampleSource source) {
    return UtraException.badInput(
        endedAfter(samples, source) + ", before " + what + " starts",
        "give an earlier --start, with a unit as in 20ms");
  }
}
