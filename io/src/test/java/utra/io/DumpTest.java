package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.UtraException;
import utra.core.data.SentChips;
import utra.core.data.SentFrame;

class DumpTest {
  @TempDir Path parent;
  private Path folder;

  private record Chips(String cell, long frame, int antenna, float[] chips) implements SentChips {}

  private record Frame(
      String cell, String channel, long frame, int tfci, int codes, byte[] bits, float[] symbols)
      implements SentFrame {}

  @BeforeEach
  void nameTheFolder() {
    folder = parent.resolve("dump");
  }

  /** The frames are large enough to be written in several goes. */
  @Test
  void anArrayHoldsItsFramesInOrderAndTheIndexSaysWhere() throws IOException {
    try (Dump dump = Dump.open(folder)) {
      for (int frame = 0; frame < 30; frame++) {
        float[] chips = new float[2 * 38_400];
        Arrays.fill(chips, frame);
        dump.cellFrame(new Chips("a", 4090 + frame, 1, chips));
      }
      dump.commit();
    }

    JsonNode index = new ObjectMapper().readTree(folder.resolve("index.json").toFile());
    assertThat(index.get("version").asInt()).isEqualTo(1);
    assertThat(index.at("/files/a~1chips.npy/length").asLong()).isEqualTo(30 * 38_400);
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a/chips.npy")));
    assertThat(index.at("/cells/0/frames")).hasSize(30);
    for (JsonNode row : index.at("/cells/0/frames")) {
      int at = 128 + 8 * row.at("/start/chips").asInt();
      assertThat(file.order(ByteOrder.LITTLE_ENDIAN).getFloat(at))
          .isEqualTo(row.get("frame").asInt() - 4090);
    }
    assertThat(all()).containsExactly("dump", "dump/a", "dump/a/chips.npy", "dump/index.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", ".", "", "../x", "/x", "a\\b", "index.json", "chips.npy", "NUL"})
  void noNameLeadsOutOfItsFolderOrOntoAnotherFile(String name) throws IOException {
    write(name, name);

    JsonNode cell =
        new ObjectMapper().readTree(folder.resolve("index.json").toFile()).at("/cells/0");
    assertThat(cell.get("name").asText()).isEqualTo(name);
    String channel = cell.at("/channels/0/folder").asText();
    assertThat(channel).matches("([@%\\w][^/\\\\]*/){2}").doesNotContain("/NUL");
    assertThat(folder.resolve(channel + "bits.npy")).isRegularFile();
    assertThat(all()).hasSize(7).allMatch(path -> path.startsWith("dump"));
  }

  @Test
  void aLaterDumpReplacesAnEarlierOneAndLeavesTheRest() throws IOException {
    write("a", "old");
    write("b", "old");
    Files.writeString(folder.resolve("b/old/notes.npy"), "mine");

    write("b", "new");

    assertThat(all())
        .filteredOn(path -> path.endsWith(".npy"))
        .containsExactly(
            "dump/b/chips.npy",
            "dump/b/new/bits.npy",
            "dump/b/new/symbols.npy",
            "dump/b/old/notes.npy");
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"index.json", "a", "a/chips.npy", "a/x", "a/x/bits.npy"})
  void aFileThatIsNotADumpsStaysAsItIs(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), "{\"version\": 1}");

    assertRefusedUntouched(name);
    assertThat(folder.resolve(name)).hasContent("{\"version\": 1}");
  }

  @Test
  void soDoesOneThatTookThePlaceOfADumps() throws IOException {
    write("a", "x");
    Files.writeString(folder.resolve("a/x/bits.npy"), "mine");

    assertRefusedUntouched("a/x/bits.npy");
  }

  @Test
  void aLinkIsNotFollowed() throws IOException {
    Files.createDirectories(folder);
    Files.createSymbolicLink(folder.resolve("a"), Files.createDirectory(parent.resolve("other")));

    assertRefusedUntouched("a");
  }

  @Test
  void anIndexCannotHaveAFileOutsideItsFolderDeleted() throws IOException {
    Path outside = Files.writeString(parent.resolve("mine.npy"), "mine");
    Files.createDirectories(folder);
    Files.writeString(
        folder.resolve("index.json"),
        """
        {"format": "utra-dump", "version": 1,
         "files": {"../mine.npy": {"bytes": 4}, "%s": {"bytes": 4}, "odd": [1, {}]}}"""
            .formatted(outside));

    write("a", "x");

    assertThat(outside).hasContent("mine");
  }

  @Test
  void aDumpOfALaterVersionIsLeftAlone() throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("index.json"), "{\"format\": \"utra-dump\", \"version\": 2}");

    assertRefusedUntouched("index.json");
  }

  @Test
  void withoutACommitNothingIsLeft() throws IOException {
    try (Dump dump = Dump.open(folder)) {
      dump.cellFrame(new Chips("a", 0, 1, new float[2 << 20]));
    }

    assertThat(all()).isEmpty();
  }

  private void assertRefusedUntouched(String name) throws IOException {
    List<String> before = all();
    assertThatThrownBy(() -> write("a", "x"))
        .isInstanceOfSatisfying(
            UtraException.class, e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.BAD_INPUT))
        .hasMessageContaining("'" + folder.resolve(name) + "'");
    assertThat(all()).isEqualTo(before);
  }

  private void write(String cell, String channel) {
    try (Dump dump = Dump.open(folder)) {
      dump.channelFrame(new Frame(cell, channel, 0, 0, 1, new byte[] {0, 1}, new float[] {1, -1}));
      dump.cellFrame(new Chips(cell, 0, 1, new float[4]));
      dump.commit();
    }
  }

  private List<String> all() throws IOException {
    try (Stream<Path> paths = Files.walk(parent)) {
      return paths.skip(1).map(path -> parent.relativize(path).toString()).sorted().toList();
    }
  }
}
