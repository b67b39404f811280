package utra.io.sigmf;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import utra.core.SampleGap;

/** What two captures say of the samples that were lost between them. */
final class CaptureJoint {
  /** How far the clock that stamps the captures may run from the one that takes the samples. */
  private static final double CLOCK_DOUBT = 100e-6;

  private static final Pattern FRACTION = Pattern.compile("[.,](\\d+)");

  /** With a Z, with an offset as +01, +0100 or +01:00, or with neither. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .parseLenient()
          .optionalStart()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT);

  private CaptureJoint() {}

  /** A time as it is written, which tells it to its last digit at best. */
  private record Stamp(Instant time, double stepSeconds) {}

  /**
   * By {@code core:global_index}: an exact gap, which is of no samples if the two follow each
   * other. An index that goes back gives one of unknown length.
   *
   * @param lost how much further the index has gone on than the samples
   */
  static SampleGap byIndex(long start, BigInteger lost) {
    return lost.signum() < 0
        ? new SampleGap(start, 0, 0, false)
        : new SampleGap(start, 0, lost.min(BigInteger.valueOf(SigmfGaps.FAR)).longValue(), true);
  }

  /** By {@code core:datetime}: an estimate, if the two times show more than their own doubt. */
  static Optional<SampleGap> byTime(
      SigmfMetadata.Segment before, SigmfMetadata.Segment after, double rateHz) {
    Optional<Stamp> from = before.datetime().flatMap(CaptureJoint::stampOf);
    Optional<Stamp> to = after.datetime().flatMap(CaptureJoint::stampOf);
    if (from.isEmpty() || to.isEmpty()) {
      return Optional.empty();
    }
    Duration between = Duration.between(from.get().time, to.get().time);
    double held = (double) (after.start() - before.start());
    double lost = ((double) between.getSeconds() + 1e-9 * between.getNano()) * rateHz - held;
    // A writer may leave out zeros at the end, so the longer of the two shows its step.
    double step = Math.min(from.get().stepSeconds, to.get().stepSeconds) * rateHz;
    if (Math.abs(lost) < Math.max(1, step) + CLOCK_DOUBT * held) {
      return Optional.empty();
    }
    long samples = Math.max(0, Math.min(SigmfGaps.FAR, Math.round(lost)));
    return Optional.of(new SampleGap(after.start(), 0, samples, false));
  }

  /** SigMF asks for UTC with a Z. Python writes no zone, or a space before the time. */
  private static Optional<Stamp> stampOf(String written) {
    String text = written.strip().replace(' ', 'T');
    try {
      TemporalAccessor time = TIME.parseBest(text, Instant::from, LocalDateTime::from);
      int digits =
          FRACTION
              .matcher(text)
              .results()
              .mapToInt(one -> one.group(1).length())
              .findAny()
              .orElse(0);
      return Optional.of(
          new Stamp(
              time instanceof LocalDateTime local
                  ? local.toInstant(ZoneOffset.UTC)
                  : (Instant) time,
              Math.pow(10, -digits)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
