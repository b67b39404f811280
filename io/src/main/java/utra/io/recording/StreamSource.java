package utra.io.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.UtraException;

/** Cuts a byte stream into whole samples, however its reads fall. */
final class StreamSource implements SampleSource {
  private final InputStream in;
  private final Closeable owned;
  private final String name;
  private final SampleFormat format;
  private final double sampleRateHz;
  private final OptionalDouble centreFrequencyHz;
  private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
  private final byte[] partial;
  private int partialBytes;
  private volatile boolean ended;

  private StreamSource(InputStream in, Closeable owned, String name, SignalFacts facts) {
    this.in = in;
    this.owned = owned;
    this.name = name;
    format = facts.requireFormat(name);
    sampleRateHz = facts.requireSampleRateHz(name);
    centreFrequencyHz = facts.frequencyHz();
    partial = new byte[format.bytesPerSample()];
  }

  static StreamSource borrow(InputStream in, SignalFacts facts) {
    return new StreamSource(in, () -> {}, "the input stream", facts);
  }

  static StreamSource open(Path path, SignalFacts facts, List<String> warnings) {
    String name = FileNames.quoted(path);
    // Opening a named pipe waits for its writer, so every refusal comes first.
    InputFiles.requireReadable(path);
    long bytes = Files.isRegularFile(path) ? path.toFile().length() : -1;
    if (bytes == 0) {
      throw UtraException.badInput(name + " is empty", "record it again");
    }
    facts.requireFormat(name);
    facts.requireSampleRateHz(name);
    InputStream in = InputFiles.open(path);
    StreamSource source = new StreamSource(in, in, name, facts);
    source.warnings.addAll(warnings);
    // A search seldom reads as far as the end.
    source.warnOfPartialSample(bytes % source.partial.length);
    return source;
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
          warnOfPartialSample(filled);
        }
        ended = true;
        return -1;
      }
      filled += count;
    }
    partialBytes = filled % sampleBytes;
    System.arraycopy(bytes, filled - partialBytes, partial, 0, partialBytes);
    return filled / sampleBytes;
  }

  private int readSome(byte[] bytes, int at, int count) {
    try {
      return ended ? -1 : in.read(bytes, at, count);
    } catch (IOException e) {
      if (ended) {
        return -1;
      }
      throw IoFailures.reading(name, e);
    }
  }

  private void warnOfPartialSample(long bytes) {
    if (bytes > 0) {
      warnings.addIfAbsent(
          name
              + " ends in a partial sample ("
              + bytes
              + " of "
              + partial.length
              + " bytes), which is dropped; check that its format is "
              + format.id());
    }
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    ended = true;
    try {
      owned.close();
    } catch (IOException e) {
      // Nothing that was read is lost.
    }
  }
}
