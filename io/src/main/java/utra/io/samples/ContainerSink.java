package utra.io.samples;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.file.GrowingFile;
import utra.io.file.IoFailures;

/** Streams samples into a file whose header states their length, and so is written again last. */
public final class ContainerSink implements SampleSink {
  private final StreamSink file;
  private final String name;
  private final Contents contents;
  private boolean started;
  private long samples;

  /** What one file holds around its samples. */
  public interface Contents {
    Contents BARE = samples -> new byte[0];

    /** As long for any count. */
    byte[] header(long samples);

    /** Takes so many bytes of whole samples. */
    default void put(byte[] bytes, int count, OutputStream out) throws IOException {
      out.write(bytes, 0, count);
    }

    /** Writes what follows the last sample. */
    default void finish(long samples, OutputStream out) throws IOException {}

    /**
     * In a file that must open at any time: writes what follows the samples at its place for a
     * larger count, before they come.
     */
    default void makeRoom(long samples, long coming, GrowingFile file) throws IOException {}

    /** In such a file: states how many samples it now holds. */
    default void count(long samples, GrowingFile file) throws IOException {
      file.write(0, header(samples));
    }

    default void release() {}
  }

  private ContainerSink(StreamSink file, String name, Contents contents) {
    this.file = file;
    this.name = name;
    this.contents = contents;
  }

  public static SampleSink open(Path path, SignalFacts facts, Contents contents) {
    requireFile(path);
    return facts.unrepeatable()
        ? InPlaceSink.open(path, facts, contents)
        : new ContainerSink(
            StreamSink.open(path, facts, files -> {}), FileNames.quoted(path), contents);
  }

  public static void requireFile(Path path) {
    if (Destination.of(path).isStream()) {
      throw UtraException.badInput(
          FileNames.quoted(path)
              + " is a pipe or a device, but this kind of file starts with its length",
          "name a plain file, or send raw samples through the pipe");
    }
  }

  @Override
  public SampleFormat format() {
    return file.format();
  }

  @Override
  public double sampleRateHz() {
    return file.sampleRateHz();
  }

  @Override
  public boolean write(byte[] bytes, int count) {
    try {
      contents.put(bytes, count * format().bytesPerSample(), afterHeader());
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
    samples += count;
    return true;
  }

  private OutputStream afterHeader() throws IOException {
    if (!started) {
      started = true;
      file.stream().write(contents.header(0));
    }
    return file.stream();
  }

  @Override
  public void commit() {
    try {
      contents.finish(samples, afterHeader());
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
    file.rewriteStart(ByteBuffer.wrap(contents.header(samples)));
    file.commit();
  }

  @Override
  public void close() {
    contents.release();
    file.close();
  }
}
