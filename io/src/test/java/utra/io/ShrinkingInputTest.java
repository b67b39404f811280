package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;

/** A file that is cut while it is read must not pass for a shorter recording. */
class ShrinkingInputTest {
  private static final int SAMPLES = 100_000;
  private static final int SAMPLE_BYTES = 8;
  private static final int FIRST_SAMPLES = 1000;

  @TempDir Path folder;

  private final byte[] sent = ramp();

  @ParameterizedTest
  @ValueSource(strings = {"a.cf32", "a.sigmf-data", "a.wav", "a.npy", "a.iq.tar"})
  void whatCameIsRightAndThenReadingFails(String name) throws IOException {
    Path path = write(name);
    try (SampleSource source = Recordings.reader(path).sampleRateHz(4e6).open()) {
      assertFailsOnceCut(source, path);
    }
  }

  @Test
  void soDoesText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (FloatBuffer all = floats(sent); all.hasRemaining(); ) {
      text.append(all.get()).append(',').append(all.get()).append('\n');
    }
    Path path = Files.writeString(folder.resolve("a.csv"), text);
    try (SampleSource source = Recordings.reader(path).sampleRateHz(4e6).open()) {
      assertFailsOnceCut(source, path);
    }
  }

  @Test
  void soDoesAFileBehindAStream() throws IOException {
    Path path = write("a.cf32");
    try (InputStream in = new FileInputStream(path.toFile());
        SampleSource source =
            Recordings.reader(in).format(SampleFormat.CF32).sampleRateHz(4e6).open()) {
      assertFailsOnceCut(source, path);
    }
  }

  @Test
  void aFileThatGrowsIsReadToItsNewEnd() throws IOException {
    Path path = Files.write(folder.resolve("a.cf32"), Arrays.copyOf(sent, sent.length / 2));
    try (SampleSource source = Recordings.reader(path).sampleRateHz(4e6).open()) {
      Files.write(
          path, Arrays.copyOfRange(sent, sent.length / 2, sent.length), StandardOpenOption.APPEND);
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      copy(source, read, Integer.MAX_VALUE);
      assertThat(read.toByteArray()).isEqualTo(sent);
    }
  }

  @Test
  void aFileThatWasShortFromTheStartIsReadWithAWarning() throws IOException {
    Path path = write("a.npy");
    cut(path, Files.size(path) - sent.length / 2);
    try (SampleSource source = Recordings.reader(path).sampleRateHz(4e6).open()) {
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      copy(source, read, Integer.MAX_VALUE);
      assertThat(read.toByteArray()).isEqualTo(Arrays.copyOf(sent, sent.length / 2));
      assertThat(source.warnings()).anyMatch(line -> line.contains("the fewer are read"));
    }
  }

  private void assertFailsOnceCut(SampleSource source, Path path) throws IOException {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    copy(source, read, FIRST_SAMPLES);
    cut(path, Files.size(path) / 2);
    assertThatThrownBy(() -> copy(source, read, Integer.MAX_VALUE))
        .isInstanceOfSatisfying(
            UtraException.class,
            e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.STREAM_FAILED))
        .hasMessageContaining("became shorter while it was read");
    assertThat(read.size()).isGreaterThan(sent.length / 4);
    assertThat(read.toByteArray()).isEqualTo(Arrays.copyOf(sent, read.size()));
  }

  private static void copy(SampleSource source, ByteArrayOutputStream out, int leastSamples) {
    byte[] block = new byte[FIRST_SAMPLES * SAMPLE_BYTES];
    for (int count = 0; count >= 0 && out.size() / SAMPLE_BYTES < leastSamples; ) {
      count = source.read(block, FIRST_SAMPLES);
      out.write(block, 0, Math.max(0, count) * SAMPLE_BYTES);
    }
  }

  private static void cut(Path path, long bytes) throws IOException {
    try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
      file.truncate(bytes);
    }
  }

  private Path write(String name) {
    Path path = folder.resolve(name);
    try (SampleSink sink =
        Recordings.writer(path).format(SampleFormat.CF32).sampleRateHz(4e6).open()) {
      sink.write(sent, SAMPLES);
      sink.commit();
    }
    return path;
  }

  private static byte[] ramp() {
    byte[] bytes = new byte[SAMPLES * SAMPLE_BYTES];
    for (FloatBuffer all = floats(bytes); all.hasRemaining(); ) {
      all.put((all.position() % 251 - 125) / 128f);
    }
    return bytes;
  }

  private static FloatBuffer floats(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
