package utra.io.samples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import utra.io.file.Destination;
import utra.io.file.FileNames;
import utra.io.file.GrowingFile;
import utra.io.file.IoFailures;
import utra.io.file.KeptFiles;
import utra.io.file.SpareRoom;

/**
 * Writes samples that cannot be made again. After each write the files are a recording that opens,
 * so whatever ends the process, the samples stay.
 */
public final class InPlaceSink implements KeepingSink {
  private final Path asked;
  private final String name;
  private final Encoding encoding;
  private final double sampleRateHz;
  private final @Nullable CaptureNotes notes;
  private final ContainerSink.Contents contents;
  private final @Nullable Description description;
  private final KeptFiles files;
  private final GrowingFile file;
  private final SpareRoom spare = new SpareRoom();
  private final int headerBytes;
  private byte[] stored = new byte[0];
  private long samples;
  private int describedRevision;
  private long nextDescriptionAt;
  private boolean ended;

  /**
   * A file of JSON beside the samples.
   *
   * @param content is given the number of samples, or none while more may come
   */
  public record Description(Path path, Function<OptionalLong, byte[]> content) {}

  private InPlaceSink(
      Path asked,
      Path path,
      SignalFacts facts,
      ContainerSink.Contents contents,
      @Nullable Description description) {
    this.asked = asked;
    this.contents = contents;
    this.description = description;
    name = FileNames.quoted(path);
    encoding = facts.requireEncoding(name);
    sampleRateHz = facts.requireSampleRateHz(name);
    notes = facts.capture();
    headerBytes = contents.header(0).length;
    List<Path> paths = description == null ? List.of(path) : List.of(description.path(), path);
    try {
      files = KeptFiles.create(asked, paths);
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
    file = files.file(paths.size() - 1);
  }

  /** Whether such samples are written in place to these files. */
  public static boolean suits(SignalFacts facts, List<Path> paths) {
    return facts.unrepeatable()
        && paths.stream().noneMatch(path -> Destination.of(path).isStream());
  }

  public static InPlaceSink open(Path path, SignalFacts facts, ContainerSink.Contents contents) {
    return new InPlaceSink(path, path, facts, contents, null);
  }

  /** For bare samples and their description, of which the user named either. */
  public static InPlaceSink pair(
      Path asked, Path samples, SignalFacts facts, Description description) {
    return new InPlaceSink(asked, samples, facts, ContainerSink.Contents.BARE, description);
  }

  @Override
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  @Override
  public Optional<Path> interimName() {
    return Optional.of(files.name()).filter(now -> !now.equals(asked));
  }

  /** Where the files lie now. */
  public Path name() {
    return files.name();
  }

  @Override
  public boolean write(byte[] bytes, int count) {
    if (count == 0) {
      return true;
    }
    byte[] block = encoding.isNative() ? bytes : store(bytes, count);
    try {
      describeIfDue();
      if (samples == 0) {
        file.write(0, contents.header(0));
        spare.holdBeside(files.name());
      }
      appendWhatFits(block, count);
      return true;
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
  }

  private byte[] store(byte[] cs16, int count) {
    int bytes = (int) bytesOf(count);
    stored = stored.length < bytes ? new byte[bytes] : stored;
    encoding.store(cs16, bytes, stored);
    return stored;
  }

  /** A failed write does not say how far it got, so halves of the block are tried in turn. */
  private void appendWhatFits(byte[] block, int count) throws IOException {
    try {
      append(block, count);
    } catch (IOException failure) {
      int done = 0;
      for (int step = Integer.highestOneBit(count); step > 0; step /= 2) {
        if (done + step < count
            && tryToAppend(
                Arrays.copyOfRange(block, (int) bytesOf(done), (int) bytesOf(done + step)), step)) {
          done += step;
        }
      }
      throw failure;
    }
  }

  private boolean tryToAppend(byte[] block, int count) {
    try {
      append(block, count);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** The header comes last, so that it never counts a sample that is not there. */
  private void append(byte[] block, int count) throws IOException {
    contents.makeRoom(samples, samples + count, file);
    contents.put(block, (int) bytesOf(count), file.from(headerBytes + bytesOf(samples)));
    contents.count(samples + count, file);
    samples += count;
  }

  private long bytesOf(long count) {
    return count * format().bytesPerSample();
  }

  /** However many overruns there are, describing them writes no more than the samples do. */
  private void describeIfDue() throws IOException {
    int revision = notes == null ? 0 : notes.revision();
    if (samples == 0 || (revision != describedRevision && bytesOf(samples) >= nextDescriptionAt)) {
      nextDescriptionAt = bytesOf(samples) + describe(OptionalLong.empty());
      describedRevision = revision;
    }
  }

  /** Blanks take the room first, so a full disk leaves the JSON before whole. Returns its size. */
  private int describe(OptionalLong length) throws IOException {
    if (description == null) {
      return 0;
    }
    GrowingFile json = files.file(0);
    byte[] text = description.content().apply(length);
    int before = (int) json.length();
    byte[] padded = Arrays.copyOf(text, Math.max(before, text.length));
    Arrays.fill(padded, text.length, padded.length, (byte) ' ');
    json.write(before, " ".repeat(padded.length - before).getBytes(StandardCharsets.US_ASCII));
    json.write(0, padded);
    json.setLength(text.length);
    return text.length;
  }

  @Override
  public void commit() {
    try {
      end();
      files.replaceOlder();
    } catch (IOException e) {
      throw IoFailures.writing(name, e);
    }
  }

  private void end() throws IOException {
    ended = true;
    spare.release();
    try {
      long dataEnd = headerBytes + bytesOf(samples);
      file.setLength(dataEnd);
      contents.finish(samples, file.from(dataEnd));
      file.write(0, contents.header(samples));
      describe(OptionalLong.of(samples));
    } finally {
      files.close();
    }
  }

  @Override
  public Optional<Kept> keep() {
    if (!ended && samples == 0) {
      ended = true;
      spare.release();
      files.delete();
    } else if (!ended) {
      try {
        end();
      } catch (IOException e) {
        // The samples stay all the same, and the failure that led here is the one to report.
      }
    }
    return samples == 0 ? Optional.empty() : Optional.of(new Kept(Optional.of(name()), samples));
  }

  @Override
  public void close() {
    keep();
  }
}
