package utra.io.samples;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import utra.core.SampleFormat;
import utra.core.SampleGap;
import utra.core.SampleSource;
import utra.core.air.FormatDoubt;
import utra.core.air.Skippable;
import utra.io.file.IoFailures;
import utra.io.file.ShrinkWatch;

/** Cuts a byte stream into whole samples, however its reads fall. */
public final class StreamSource implements SampleSource, FormatDoubt.Source, Skippable {
  private final InputStream in;
  private final Opening input;
  private final SampleFormat format;
  private final double sampleRateHz;
  private final OptionalDouble centreFrequencyHz;
  private final OptionalLong samples;
  private final Place place;
  private final LongConsumer leftOver;
  private final byte[] partial;
  private int partialBytes;
  private long samplesRead;
  private volatile boolean ended;

  /** A source that only passes on the samples of another. */
  public interface Wrapper extends SampleSource, FormatDoubt.Source {
    SampleSource inner();

    @Override
    default SampleFormat format() {
      return inner().format();
    }

    @Override
    default double sampleRateHz() {
      return inner().sampleRateHz();
    }

    @Override
    default OptionalDouble centreFrequencyHz() {
      return inner().centreFrequencyHz();
    }

    @Override
    default List<SampleGap> gaps() {
      return inner().gaps();
    }

    @Override
    default List<String> warnings() {
      return inner().warnings();
    }

    @Override
    default Optional<FormatDoubt> formatDoubt() {
      return FormatDoubt.of(inner());
    }
  }

  /** The index and the centre that SigMF metadata gives the first sample read. */
  public record Place(long sampleIndex, double frequencyHz) {}

  StreamSource(
      InputStream in,
      Opening input,
      SignalFacts facts,
      OptionalLong samples,
      Place place,
      LongConsumer leftOver) {
    this.in = in;
    this.input = input;
    this.samples = samples;
    this.place = place;
    this.leftOver = leftOver;
    format = facts.requireEncoding(input.name()).delivered();
    sampleRateHz = facts.requireSampleRateHz(input.name());
    centreFrequencyHz = facts.frequencyHz();
    partial = new byte[format.bytesPerSample()];
  }

  /** The length of a recording. That of a pipe, of text or of a radio is not known. */
  public static OptionalLong samplesOf(SampleSource source) {
    return behind(source).map(stream -> stream.samples).orElse(OptionalLong.empty());
  }

  /** Whether a recording says that it is from the simulated bench. */
  public static boolean isSimulated(SampleSource source) {
    return behind(source).filter(stream -> stream.input.isSimulated()).isPresent();
  }

  public static Optional<StreamSource> behind(SampleSource source) {
    if (source instanceof Wrapper wrapper) {
      return behind(wrapper.inner());
    }
    return source instanceof StreamSource stream ? Optional.of(stream) : Optional.empty();
  }

  public Place place() {
    return place;
  }

  @Override
  public SampleFormat format() {
    return format;
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  @Override
  public OptionalDouble centreFrequencyHz() {
    return centreFrequencyHz;
  }

  @Override
  public int read(byte[] bytes, int maxSamples) {
    if (maxSamples < 1) {
      throw new IllegalArgumentException("a read needs room for a sample");
    }
    int sampleBytes = partial.length;
    System.arraycopy(partial, 0, bytes, 0, partialBytes);
    int filled = partialBytes;
    while (filled < sampleBytes) {
      int count = readSome(bytes, filled, maxSamples * sampleBytes - filled);
      if (count < 0) {
        if (!ended) {
          if (samplesRead < samples.orElse(0)) { // It shrank between its header and its samples.
            throw ShrinkWatch.failure(input.name());
          }
          leftOver.accept(filled);
        }
        ended = true;
        return -1;
      }
      filled += count;
    }
    partialBytes = filled % sampleBytes;
    System.arraycopy(bytes, filled - partialBytes, partial, 0, partialBytes);
    samplesRead += filled / sampleBytes;
    return filled / sampleBytes;
  }

  @Override
  public long samplesAhead() {
    return ended || partialBytes > 0 ? 0 : Math.max(0, samples.orElse(0) - samplesRead);
  }

  @Override
  public void skip(int count) {
    try {
      in.skipNBytes((long) count * partial.length);
    } catch (EOFException e) {
      throw ShrinkWatch.failure(input.name());
    } catch (IOException e) {
      throw IoFailures.reading(input.name(), e);
    }
    samplesRead += count;
  }

  private int readSome(byte[] bytes, int at, int count) {
    try {
      return ended ? -1 : in.read(bytes, at, count);
    } catch (IOException e) {
      if (ended) {
        return -1;
      }
      throw IoFailures.reading(input.name(), e);
    }
  }

  @Override
  public List<SampleGap> gaps() {
    return input.gaps();
  }

  @Override
  public List<String> warnings() {
    return input.warnings();
  }

  @Override
  public Optional<FormatDoubt> formatDoubt() {
    return input.formatDoubt();
  }

  @Override
  public void close() {
    ended = true;
    try {
      in.close();
    } catch (IOException e) {
      // Nothing that was read is lost.
    }
  }
}
