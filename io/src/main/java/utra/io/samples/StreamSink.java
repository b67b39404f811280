package utra.io.samples;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.file.IoFailures;
import utra.io.file.OutputFiles;

/** Writes samples to a byte stream, and commits the files behind it, if any. */
public final class StreamSink implements KeepingSink {
  private final OutputStream out;
  private final String name;
  private final Encoding encoding;
  private final double sampleRateHz;
  private final OutputFiles files;
  private final boolean unrepeatable;
  private byte[] stored = new byte[0];
  private long written;

  private StreamSink(OutputStream out, String name, SignalFacts facts, OutputFiles files) {
    this.out = out;
    this.name = name;
    this.files = files;
    unrepeatable = facts.unrepeatable();
    encoding = facts.requireEncoding(name);
    sampleRateHz = facts.requireSampleRateHz(name);
  }

  /** Writes someone else's stream, and leaves it open. */
  public static StreamSink borrowing(OutputStream out, SignalFacts facts) {
    return new StreamSink(out, "the output stream", facts, filesFor(facts));
  }

  /** The metadata of a stream that cannot be made again waits for the end that follows Ctrl-C. */
  private static OutputFiles filesFor(SignalFacts facts) {
    return new OutputFiles(!facts.unrepeatable());
  }

  /** {@code companions} adds the files that must appear together with the samples. */
  public static StreamSink open(Path path, SignalFacts facts, Consumer<OutputFiles> companions) {
    String name = FileNames.quoted(path);
    // Opening a named pipe waits for its reader, so every refusal comes first.
    Destination destination = Destination.of(path);
    facts.requireEncoding(name);
    facts.requireSampleRateHz(name);
    OutputFiles files = filesFor(facts);
    try {
      companions.accept(files);
      return new StreamSink(files.open(destination), name, facts, files);
    } catch (RuntimeException e) {
      files.discard();
      throw e;
    }
  }

  @Override
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  /** For a header that a reader of the stream takes first. Returns false if it has gone. */
  public boolean writeHeader(byte[] header) {
    return send(header, header.length);
  }

  @Override
  public boolean write(byte[] bytes, int samples) {
    int count = samples * format().bytesPerSample();
    boolean taken = send(encoding.isNative() ? bytes : store(bytes, count), count);
    written += samples;
    return taken;
  }

  private boolean send(byte[] bytes, int count) {
    try {
      out.write(bytes, 0, count);
      out.flush();
      return true;
    } catch (IOException e) {
      if (IoFailures.isClosedPipe(e)) {
        return false;
      }
      throw IoFailures.writing(name, e);
    }
  }

  private byte[] store(byte[] cs16, int count) {
    if (stored.length < count) {
      stored = new byte[count];
    }
    encoding.store(cs16, count, stored);
    return stored;
  }

  /** Writes over the start of a file, which must not be a pipe. */
  void rewriteStart(ByteBuffer start) {
    try {
      while (start.hasRemaining()) {
        ((FileOutputStream) out).getChannel().write(start, start.position());
      }
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
  }

  /** For the bytes that are no samples. */
  OutputStream stream() {
    return out;
  }

  @Override
  public void commit() {
    try {
      files.commit();
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
  }

  /** Such samples come here only on their way into a stream, where they are already. */
  @Override
  public Optional<Kept> keep() {
    if (!unrepeatable || written == 0) {
      return Optional.empty();
    }
    try {
      files.commit();
    } catch (IOException e) {
      // The failure that led here is the one to report.
    }
    return Optional.of(new Kept(Optional.empty(), written));
  }

  @Override
  public void close() {
    files.discard();
  }
}
