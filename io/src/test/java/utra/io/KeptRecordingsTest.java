package utra.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.UtraException;
import utra.io.recording.RecordingOutputs;
import utra.io.samples.CaptureNotes;
import utra.io.samples.KeepingSink;
import utra.io.samples.Kept;
import utra.io.samples.SignalFacts;

/**
 * Samples that cannot be made again, in every format. What is kept is held against what was sent.
 */
class KeptRecordingsTest {
  private static final SignalFacts FACTS = new SignalFacts(SampleFormat.CS16, 4e6, 1.9e9, "a cell");
  private static final int BLOCK = 16_383;
  private static final int BLOCKS = 20;
  private static final byte[] SENT = random(4 * BLOCK * BLOCKS);

  @TempDir Path folder;

  static List<String> extensions() {
    return List.of(
        "sigmf-meta", "sigmf-data", "cs16", "cs16be", "wav", "npy", "wv", "iq.tar", "mat");
  }

  private static byte[] random(int count) {
    byte[] bytes = new byte[count];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private static SampleSink open(Path path, SignalFacts facts) {
    return RecordingOutputs.formatOf(path).write(path, facts);
  }

  private static void send(SampleSink sink, int blocks) {
    for (int n = 0; n < blocks; n++) {
      sink.write(Arrays.copyOfRange(SENT, 4 * BLOCK * n, 4 * BLOCK * (n + 1)), BLOCK);
    }
  }

  private static void writeWhole(Path path, SignalFacts facts, int blocks) {
    try (SampleSink sink = open(path, facts)) {
      send(sink, blocks);
      sink.commit();
    }
  }

  /** Returns the reader's warnings. */
  private static String assertHolds(Path path, long count) {
    Recordings.Reader reader = Recordings.reader(path);
    boolean statesRate = RecordingOutputs.formatOf(path).keepsTuning();
    Samples read = Samples.of(statesRate ? reader : reader.sampleRateHz(4e6));
    ByteBuffer sent = ByteBuffer.wrap(SENT).order(ByteOrder.LITTLE_ENDIAN);
    double[] expected = new double[2 * (int) count];
    Arrays.setAll(expected, n -> sent.getShort(2 * n) / 256.0);
    assertThat(Arrays.mismatch(read.values(), expected)).as("%s", path).isEqualTo(-1);
    assertThat(read.rateHz()).isEqualTo(4e6);
    assertThat(read.frequencyHz().isPresent()).isEqualTo(statesRate);
    return read.warnings();
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void aCommitReplacesTheOlderFileWithTheBytesOfAnyOtherRun(String extension) throws IOException {
    Path path = folder.resolve("a." + extension);
    Path plain = Files.createDirectory(folder.resolve("plain"));
    writeWhole(plain.resolve("a." + extension), FACTS, 3);
    writeWhole(path, FACTS, 1);
    List<String> before = names();

    writeWhole(path, FACTS.asUnrepeatable(), 3);

    assertThat(names()).isEqualTo(before);
    for (Path file : RecordingOutputs.formatOf(path).files(path)) {
      assertThat(file).hasSameBinaryContentAs(plain.resolve(file.getFileName()));
    }
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void whatIsKeptGetsItsNameOrOneBesideAnOlderFile(String extension) {
    List<String> stems = List.of("a", "a-kept", "a-kept-2");
    for (int n = 0; n < stems.size(); n++) {
      try (SampleSink sink = open(folder.resolve("a." + extension), FACTS.asUnrepeatable())) {
        send(sink, n + 1);
        Kept kept = KeepingSink.keep(sink).orElseThrow();
        assertThat(kept.name()).contains(folder.resolve(stems.get(n) + "." + extension));
        assertThat(kept.samples()).isEqualTo((n + 1L) * BLOCK);
      }
    }
    for (int n = 0; n < stems.size(); n++) {
      assertHolds(folder.resolve(stems.get(n) + "." + extension), (n + 1L) * BLOCK);
    }
  }

  /** A crash leaves the files as they are while the sink is open. */
  @ParameterizedTest
  @MethodSource("extensions")
  void theFilesOpenWhileTheyGrow(String extension) throws IOException {
    Path path = folder.resolve("a." + extension);
    writeWhole(path, FACTS, 1);
    try (SampleSink sink = open(path, FACTS.asUnrepeatable())) {
      send(sink, 3);
      Path interim = KeepingSink.interimName(sink).orElseThrow();
      assertHolds(interim, 3 * BLOCK);
      assertThat(names()).noneMatch(name -> name.startsWith("."));

      List<Path> files = RecordingOutputs.formatOf(interim).files(interim);
      Files.write(files.get(files.size() - 1), new byte[] {1}, APPEND);
      assertHolds(interim, 3 * BLOCK);
    }
    assertHolds(path, BLOCK);
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void withNoSampleNothingIsLeft(String extension) throws IOException {
    open(folder.resolve("a." + extension), FACTS.asUnrepeatable()).close();
    assertThat(names()).isEmpty();
  }

  @Test
  void halfOfAnOlderPairIsEnoughToMoveBothFiles() throws IOException {
    Path older = Files.writeString(folder.resolve("a.sigmf-data"), "older");
    try (SampleSink sink = open(folder.resolve("a.sigmf-meta"), FACTS.asUnrepeatable())) {
      send(sink, 1);
    }
    assertThat(names()).containsExactly("a-kept.sigmf-data", "a-kept.sigmf-meta", "a.sigmf-data");
    assertThat(older).hasContent("older");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void behindALinkTheSamplesLieBesideItsTargetAndAreAsPrivate() throws IOException {
    Path disk = Files.createDirectory(folder.resolve("disk")).toRealPath();
    Path older = Files.writeString(disk.resolve("older"), "older");
    Files.setPosixFilePermissions(older, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("a.cs16"), older);
    try (SampleSink sink = open(link, FACTS.asUnrepeatable())) {
      send(sink, 1);
      Path interim = disk.resolve("a-kept.cs16");
      assertThat(KeepingSink.interimName(sink)).contains(interim);
      assertThat(Files.getPosixFilePermissions(interim)).hasSize(2);
      sink.commit();
    }
    assertThat(link).isSymbolicLink();
    assertHolds(link, BLOCK);
  }

  @Test
  void anOverrunIsInTheMetadataAtOnceAndEndsWithTheSamples() throws IOException {
    Path meta = folder.resolve("a.sigmf-meta");
    CaptureNotes notes = new CaptureNotes("a radio");
    try (SampleSink sink = open(meta, FACTS.withCapture(notes))) {
      notes.started(Instant.parse("2024-02-29T23:59:59Z"), Map.of());
      send(sink, 1);
      notes.add(new CaptureNotes.Overrun(BLOCK, 500, CaptureNotes.Length.ESTIMATED));
      sink.write(new byte[400], 100);

      JsonNode growing = new ObjectMapper().readTree(meta.toFile());
      assertThat(growing.at("/captures/0/core:datetime").asText()).startsWith("2024");
      assertThat(growing.at("/global/utra:ended_early").asText()).contains("not closed");
      assertThat(growing.at("/annotations/0/core:sample_start").asLong()).isEqualTo(BLOCK);
      assertThat(growing.at("/annotations/0/utra:length").asText()).isEqualTo("estimated");
      notes.add(new CaptureNotes.Overrun(BLOCK + 900, 5, CaptureNotes.Length.COUNTED));
      sink.commit();
    }
    JsonNode closed = new ObjectMapper().readTree(meta.toFile());
    assertThat(closed.at("/global").has("utra:ended_early")).isFalse();
    assertThat(closed.at("/annotations")).hasSize(1);
    assertThat(closed.at("/annotations/0/core:sample_count").asLong()).isEqualTo(100);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLimitOnAFilesSizeKeepsWhatFits() throws Exception {
    assertKeepsWhatFits("ulimit -f 301; exec \"$@\"", 301 - 8, 301);
  }

  /** A user's own namespace may mount a disk, where the system allows one. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskKeepsWhatFits() throws Exception {
    String mounted = "unshare -rm sh -c 'mount -t tmpfs -o size=500k none disk && exec \"$@\"' sh ";
    assumeTrue(bash(mounted + "true", List.of()).waitFor() == 0, "no disk can be mounted");
    assertKeepsWhatFits(mounted + "\"$@\"", 500 - 48, 500);
  }

  private Process bash(String script, List<String> arguments) throws IOException {
    Files.createDirectories(folder.resolve("disk"));
    List<String> command = new ArrayList<>(List.of("bash", "-c", script, "bash"));
    command.addAll(arguments);
    return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private void assertKeepsWhatFits(String script, long leastKib, long mostKib) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        bash(
            script,
            List.of(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, UntilFull.class.getName()));
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as("%s", lines).isZero();

    assertThat(lines).hasSameSizeAs(extensions());
    for (int n = 0; n < lines.size(); n++) {
      long samples = Long.parseLong(lines.get(n));
      Path path = folder.resolve(n + "." + extensions().get(n));
      assertThat(4 * samples).as("%s", path).isBetween(leastKib * 1024, mostKib * 1024);
      assertThat(path).exists();
      assertThat(assertHolds(path, samples)).doesNotContain("partial", "states");
    }
    assertThat(names()).as("with two pairs, and the disk").hasSize(extensions().size() + 3);
  }

  /** Writes each format to the disk until that fails, prints how much is kept, and moves it off. */
  static final class UntilFull {
    private UntilFull() {}

    public static void main(String[] args) throws IOException {
      for (String extension : extensions()) {
        Path path = Path.of("disk", extensions().indexOf(extension) + "." + extension);
        try (SampleSink sink = open(path, FACTS.asUnrepeatable())) {
          try {
            send(sink, BLOCKS);
          } catch (UtraException e) {
            System.out.println(KeepingSink.keep(sink).orElseThrow().samples());
          }
        }
        try (Stream<Path> files = Files.list(Path.of("disk"))) {
          for (Path file : files.toList()) {
            Files.move(file, file.getFileName());
          }
        }
      }
    }
  }
}
