package utra.io;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;
import utra.io.recording.RecordingInputs;
import utra.io.recording.RecordingOutputs;
import utra.io.samples.Encoding;
import utra.io.samples.ReadRequest;
import utra.io.samples.SignalFacts;
import utra.io.samples.StreamSink;

/**
 * Opens recordings. It reads SigMF, WAV, NumPy, MATLAB, text and raw files and those of bench
 * instruments, and writes the kind that the name stands for. A value that is set here beats a
 * file's header, its name and any guess. What was guessed is among the source's warnings.
 */
public final class Recordings {
  private Recordings() {}

  /** Reads a file, a named pipe or a device. */
  public static Reader reader(Path path) {
    return new Reader(given -> RecordingInputs.read(path, given));
  }

  /** Reads raw samples, whose format and rate must be set. The stream is never closed. */
  public static Reader reader(InputStream in) {
    return new Reader(given -> RecordingInputs.read(in, given));
  }

  /** Writes a named pipe or a device at once, and a file only when the sink is committed. */
  public static Writer writer(Path path) {
    return new Writer(given -> RecordingOutputs.formatOf(path).write(path, given));
  }

  /** Writes raw samples, whose format must be set. The stream is flushed, but never closed. */
  public static Writer writer(OutputStream out) {
    return new Writer(given -> StreamSink.borrowing(out, given));
  }

  /** Builds a {@link SampleSource}. */
  public static final class Reader {
    private final Function<ReadRequest, SampleSource> opener;
    private @Nullable SampleFormat format;
    private @Nullable Double sampleRateHz;
    private @Nullable Double centreFrequencyHz;
    private @Nullable Integer channel;
    private @Nullable Integer capture;
    private List<String> columns = List.of();

    private Reader(Function<ReadRequest, SampleSource> opener) {
      this.opener = opener;
    }

    public Reader format(SampleFormat format) {
      this.format = format;
      return this;
    }

    public Reader sampleRateHz(double sampleRateHz) {
      this.sampleRateHz = sampleRateHz;
      return this;
    }

    public Reader centreFrequencyHz(double centreFrequencyHz) {
      this.centreFrequencyHz = centreFrequencyHz;
      return this;
    }

    /** Which of several channels, from 0. */
    public Reader channel(int channel) {
      this.channel = channel;
      return this;
    }

    /** Which of a recording's captures or segments, from 0. */
    public Reader capture(int capture) {
      this.capture = capture;
      return this;
    }

    /** Where I and Q are: two text columns, by title or from 1, or one or two MATLAB variables. */
    public Reader iq(List<String> names) {
      columns = List.copyOf(names);
      return this;
    }

    /**
     * Opens the input, which the caller closes.
     *
     * @throws UtraException if it cannot be read, or its format or its rate is not known
     */
    public SampleSource open() {
      Encoding encoding = format == null ? null : Encoding.of(format);
      return opener.apply(
          new ReadRequest(encoding, sampleRateHz, centreFrequencyHz, channel, capture, columns));
    }
  }

  /** Builds a {@link SampleSink}. */
  public static final class Writer {
    private final Function<SignalFacts, SampleSink> opener;
    private @Nullable SampleFormat format;
    private @Nullable Double sampleRateHz;
    private @Nullable Double centreFrequencyHz;
    private @Nullable String description;

    private Writer(Function<SignalFacts, SampleSink> opener) {
      this.opener = opener;
    }

    /** Unless this is set, a raw file's name decides; WAV and .wv are cs16, and the rest cf32. */
    public Writer format(SampleFormat format) {
      this.format = format;
      return this;
    }

    /** Must be set. */
    public Writer sampleRateHz(double sampleRateHz) {
      this.sampleRateHz = sampleRateHz;
      return this;
    }

    /** Goes into the metadata, where there is any. */
    public Writer centreFrequencyHz(double centreFrequencyHz) {
      this.centreFrequencyHz = centreFrequencyHz;
      return this;
    }

    /** Goes into the metadata, where there is any. */
    public Writer description(String description) {
      this.description = description;
      return this;
    }

    /**
     * Opens the output, which the caller closes.
     *
     * @throws UtraException if it cannot be written, or its format or its rate is not known
     */
    public SampleSink open() {
      return opener.apply(new SignalFacts(format, sampleRateHz, centreFrequencyHz, description));
    }
  }
}
