package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.UtraException;

@EnabledOnOs(OS.LINUX)
class WritingTest {
  private static final byte[] SAMPLES = {'n', 'e', 'w', '!'};

  @TempDir Path folder;

  private static SampleSink open(Path path) {
    return Recordings.writer(path).format(SampleFormat.CS8).sampleRateHz(1e7).open();
  }

  private static void write(Path path) {
    try (SampleSink sink = open(path)) {
      assertThat(sink.write(SAMPLES, 2)).isTrue();
      sink.commit();
    }
  }

  private String[] names() {
    return folder.toFile().list();
  }

  @Test
  void sigmfIsCf32UnlessToldOtherwise() {
    try (SampleSink sink =
        Recordings.writer(folder.resolve("a.sigmf-meta")).sampleRateHz(1e7).open()) {
      assertThat(sink.format()).isEqualTo(SampleFormat.CF32);
    }
    assertThat(names()).isEmpty();
  }

  @Test
  void aPairIsReplacedOnlyByACommit() throws IOException {
    Path meta = Files.writeString(folder.resolve("a.sigmf-meta"), "old meta");
    Path data = Files.writeString(folder.resolve("a.sigmf-data"), "old data");
    try (SampleSink sink = open(meta)) {
      sink.write(SAMPLES, 2);
    }
    assertThat(meta).hasContent("old meta");
    assertThat(data).hasContent("old data");
    assertThat(names()).hasSize(2);

    write(meta);
    assertThat(meta).content().contains("ci8");
    assertThat(data).hasContent("new!");
    assertThat(names()).hasSize(2);
  }

  @Test
  void aCommitThatFailsHalfWayPutsTheMetadataBack() throws IOException {
    Path meta = Files.writeString(folder.resolve("a.sigmf-meta"), "old meta");
    try (SampleSink sink = open(meta)) {
      Files.createDirectory(folder.resolve("a.sigmf-data"));
      assertThatThrownBy(sink::commit).isInstanceOf(UtraException.class);
    }
    assertThat(meta).hasContent("old meta");
    assertThat(names()).hasSize(2);
  }

  @Test
  void linksAndPermissionsSurvive() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("later"));
    write(link);
    write(dangling);

    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new!");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
    assertThat(folder.resolve("later")).hasContent("new!");
  }

  @ParameterizedTest
  @CsvSource({"no/a.cs8,folder does not exist", "b.sigmf-meta,is a folder", "loop,cannot write"})
  void anUnusableNameIsBadInputAndLeavesNothing(String name, String fault) throws IOException {
    Files.createDirectory(folder.resolve("b.sigmf-data"));
    Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> open(folder.resolve(name)))
        .hasMessageContaining(fault)
        .isInstanceOfSatisfying(
            UtraException.class, e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.BAD_INPUT));
    assertThat(names()).hasSize(2);
  }

  @Test
  void aFullDiskIsAFailedStream() {
    assertThatThrownBy(() -> write(Path.of("/dev/full")))
        .isInstanceOfSatisfying(
            UtraException.class,
            e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.STREAM_FAILED));
  }

  @Test
  void aClosedPipeEndsTheWritingQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    try (OutputStream out = Channels.newOutputStream(pipe.sink());
        SampleSink sink =
            Recordings.writer(out).format(SampleFormat.CS8).sampleRateHz(1e7).open()) {
      assertThat(sink.write(SAMPLES, 2)).isTrue();
      pipe.source().close();
      assertThat(sink.write(SAMPLES, 2)).isFalse();
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aNamedPipeCarriesSamplesAndStaysAPipe() throws Exception {
    Path fifo = folder.resolve("pipe.cs8");
    assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor()).isZero();
    CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> write(fifo));
    try (SampleSource source = Recordings.reader(fifo).sampleRateHz(1e7).open()) {
      assertThat(ReadingTest.readAll(source, 16)).isEqualTo(SAMPLES);
    }
    writer.get();
    assertThat(Files.isRegularFile(fifo)).isFalse();
  }
}
