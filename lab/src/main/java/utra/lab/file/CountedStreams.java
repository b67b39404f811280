package utra.lab.file;

import java.nio.file.Path;
import java.util.Optional;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.air.Skippable;
import utra.io.samples.EncodedSink;
import utra.io.samples.Encoding;
import utra.io.samples.KeepingSink;
import utra.io.samples.Kept;
import utra.io.samples.StreamSource;

/** Sources and sinks that tell a counter how many samples pass. */
public final class CountedStreams {
  /** It may be told of samples on one thread, and of the end on another. */
  public interface Counter {
    void add(int samples);

    void end();
  }

  private CountedStreams() {}

  public static SampleSource of(SampleSource source, Counter counter) {
    return new Source(source, counter);
  }

  public static SampleSink of(SampleSink sink, Counter counter) {
    return new Sink(sink, counter);
  }

  /** Whether a source knows its length before it is read. */
  public static boolean hasLength(SampleSource source) {
    return StreamSource.samplesOf(source).isPresent();
  }

  private record Source(SampleSource inner, Counter counter)
      implements StreamSource.Wrapper, Skippable {
    @Override
    public long samplesAhead() {
      return Skippable.samplesAheadIn(inner);
    }

    @Override
    public void skip(int samples) {
      Skippable.skipIn(inner, samples);
      counter.add(samples);
    }

    @Override
    public int read(byte[] bytes, int maxSamples) {
      int count = inner.read(bytes, maxSamples);
      counter.add(Math.max(0, count));
      return count;
    }

    @Override
    public void close() {
      counter.end();
      inner.close();
    }
  }

  private record Sink(SampleSink inner, Counter counter) implements KeepingSink {
    @Override
    public Encoding encoding() {
      return EncodedSink.encodingOf(inner);
    }

    @Override
    public double sampleRateHz() {
      return inner.sampleRateHz();
    }

    @Override
    public boolean write(byte[] bytes, int samples) {
      boolean taken = inner.write(bytes, samples);
      counter.add(samples);
      return taken;
    }

    @Override
    public void commit() {
      inner.commit();
    }

    @Override
    public Optional<Kept> keep() {
      return KeepingSink.keep(inner);
    }

    @Override
    public Optional<Path> interimName() {
      return KeepingSink.interimName(inner);
    }

    @Override
    public void close() {
      counter.end();
      inner.close();
    }
  }
}
