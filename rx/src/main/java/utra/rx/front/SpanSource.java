package utra.rx.front;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.core.air.FormatDoubt;
import utra.core.air.SampleSpan;

/** A part of another source. What comes before it is read and dropped, as a pipe needs. */
public final class SpanSource implements SampleSource, FormatDoubt.Source {
  private final SampleSource source;
  private final long first;
  private final long end;
  private long position;
  private int gapsTaken;
  private List<SampleGap> gaps = List.of();

  /** {@code durationSeconds} is infinite for all that follows the start. */
  public SpanSource(SampleSource source, double startSeconds, double durationSeconds) {
    this.source = source;
    SampleSpan span = SampleSpan.of(source, startSeconds, durationSeconds);
    first = span.first();
    end = span.end();
  }

  public double startSeconds() {
    return (double) first / sampleRateHz();
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    while (position < first) {
      if (readUpTo(first, bytes, maxSamples) < 0) {
        throw SampleSpan.startsTooLate("the span", position, source);
      }
    }
    return position < end ? readUpTo(end, bytes, maxSamples) : -1;
  }

  private int readUpTo(long sample, byte[] bytes, int maxSamples) {
    int count = source.read(bytes, (int) Math.min(maxSamples, sample - position));
    position += Math.max(0, count);
    return count;
  }

  @Override
  public SampleFormat format() {
    return source.format();
  }

  @Override
  public double sampleRateHz() {
    return source.sampleRateHz();
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return source.centreFrequencyHz();
  }

  @Override
  public synchronized List<SampleGap> gaps() {
    List<SampleGap> all = source.gaps();
    if (all.size() != gapsTaken) {
      List<SampleGap> taken = List.copyOf(all);
      gapsTaken = taken.size();
      gaps = taken.stream().flatMap(gap -> gap.within(first, end).stream()).toList();
    }
    return gaps;
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }

  @Override
  public Optional<FormatDoubt> formatDoubt() {
    return FormatDoubt.of(source);
  }

  @Override
  public void close() {
    source.close();
  }
}
