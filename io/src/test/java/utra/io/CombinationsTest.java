package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirChannel;
import utra.core.coding.CombinationSet;
import utra.core.modes.AirInterfaces;
import utra.core.traffic.Cctrch;

/** The keys that say which formats a channel has, and how its TFCIs number them. */
class CombinationsTest {
  private static final String FDD = "fdd; slot_format = 12; codes = 9";
  private static final String TDD384 = "tdd384; slots = 3; codes = \"1-4\"; tfci_bits = 8";
  private static final String TDD128 = "tdd128; slots = 4; codes = \"1-8\"; tfci_bits = 16";
  private static final String UNKNOWN = "; data = \"unknown\"";

  @Test
  void schedulesGiveOnlyTheCombinationsThatTheyBringAbout() {
    assertThat(listOf(cell(FDD, "blocks = [2, 0, 1]", "blocks = [0, 1, 1]")))
        .containsExactly("[2x50, 0x50]", "[0x50, 1x50]", "[1x50, 1x50]");
  }

  @Test
  void oneUnknownPayloadGivesThemAllWithTheFirstChannelFastest() {
    String[] all = {
      "[0x50, 0x50]", "[1x50, 0x50]", "[2x50, 0x50]", "[0x50, 1x50]", "[1x50, 1x50]", "[2x50, 1x50]"
    };
    assertThat(listOf(cell(FDD, "blocks = [2, 0, 1]" + UNKNOWN, "blocks = [1, 0]" + UNKNOWN)))
        .containsExactly(all);
    Scenario mixed = cell(TDD128, "blocks = [2, 0, 1]", "blocks = [1, 0, 0]" + UNKNOWN);
    assertThat(listOf(mixed)).containsExactly(all);
    assertThat(LongStream.of(0, 2, 4).mapToObj(n -> dpch(mixed).traffic().format(0, n).blocks()))
        .containsExactly(2, 0, 1);
  }

  @Test
  void aListGivesTheTfcisAndItsLargestFormatSetsTheRateMatching() {
    Cctrch listed = dpch(cell(FDD + "; combinations = [3, 0, 1]", "blocks = [1, 0]"));
    assertThat(LongStream.of(0, 2).mapToObj(listed.traffic()::tfci)).containsExactly(2, 1);
    // One block has 148 coded bits, and three have 412, which fill two frames of 900.
    assertThat(listed.chain().matchedPlaces(0, new int[] {2, 2}))
        .hasSize((int) Math.ceil(148 * 1800.0 / 412));
  }

  @Test
  void blocksMayDifferInSizeAndTheirDataRunsOn() {
    String sizes =
        "block_bits = [81, 39, 81]; blocks = [1, 1, 0]; data = { pattern = \"0000001\" }";
    Cctrch speech = dpch(cell(FDD, sizes));
    assertThat(listOf(cell(FDD, sizes))).containsExactly("[0x39]", "[1x39]", "[1x81]");
    byte[] second = new byte[39];
    speech.traffic().block(0, 2, 0, second, 0);
    assertThat(second).startsWith(0, 0, 1, 0, 0, 0, 0, 0, 0, 1);
    assertThat(listOf(cell(FDD + "; combinations = [[\"1 X 81\"], [0], [\"1×39\"]]", sizes)))
        .containsExactly("[1x81]", "[0x39]", "[1x39]");
  }

  @ParameterizedTest
  @ValueSource(strings = {FDD, TDD384, TDD128})
  void aPrintedFileWithUnknownDataHasTheSendersTfcis(String channel) {
    printsItsOwnList(
        cell(channel, "block_bits = [30, 20, 30]; blocks = [2, 2, 0]", "blocks = [0, 1, 1]"));
  }

  @Test
  void soHasAPchThatIsSilentOutsideItsPagingBlock() {
    String pich =
        "[[cell.channel]]; type = \"pich\"; slots = 0; codes = 5; period_frames = 16;"
            + " length_frames = 2; pch = \"dpch\"";
    Scenario paging =
        cell(
            TDD384 + "; type = \"s-ccpch\"; name = \"dpch\"",
            "type = \"pch\"",
            "type = \"fach\"; " + pich);
    assertThat(listOf(paging)).containsExactly("[0x50, 1x50]", "[1x50, 1x50]");
    printsItsOwnList(paging);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0, 1], [1, 0], [0, 1]] | [0] | the combinations of TFCI 0 and TFCI 2 are the same; list each
          [[0, 1], [1]]   | [0]    | has a list of 1 for TFCI 1; give each combination a list of 2
          [[0, 1, 1]]     | [0]    | has a list of 3 for TFCI 0
          []              | [0]    | is empty
          [[0, 1], [1, 0]] | [0, 1] | frame 2 has the blocks 1x50 on dch with 1x50 on dch-2, which is no listed
          [[-1, 1]]       | [0]    | cannot take -1; give 0 to 512 blocks
          [[0.5, 1]]      | [0]    | cannot take 0.5
          [["1y3", 1]]    | [0]    | cannot take "1y3"
          [[1, 1]] | [1]; block_bits = [8, 16] | does not say which size the 1 of dch has
          """)
  void aWrongListIsRefusedAtItsLine(String list, String blocks, String why) {
    assertThatThrownBy(() -> dpch(cell(FDD + "; combinations = " + list, "blocks = " + blocks, "")))
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith("cell.toml line 6: ")
        .hasMessageContaining(why);
  }

  @Test
  void formatsThatCannotBeCarriedAreRefusedWithTheCure() {
    String many = "blocks = \"0-40\"" + UNKNOWN;
    String cure = "list only those that the signal has, with 'combinations'";
    refused(cure, FDD, many, many);
    refused(cure, TDD384, "blocks = [0, 1, 2]" + UNKNOWN, "blocks = [0, 1]");
    refused(cure, TDD128, "blocks = [0, 30]" + UNKNOWN, "blocks = [0, 30]");
    refused(
        "has 2 sizes, and 'blocks' has a list of 3", FDD, "block_bits = [8, 9]; blocks = \"1-3\"");
    refused("'combinations' does nothing here", FDD + "; combinations = [1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {FDD, TDD384, TDD128})
  void aPayloadFileMustHoldSomething(String channel, @TempDir Path folder) throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.bin"));
    for (Path file : List.of(empty, folder.resolve("missing.bin"))) {
      String data = "data = { file = '" + file + "' }";
      String why = file.equals(empty) ? "which is empty" : "which is no file";
      refused(why, channel, data);
      refused(why, channel + "; " + data);
    }
  }

  private static void printsItsOwnList(Scenario sender) {
    String printed = CellFiles.print(sender);
    String unknown = printed.replace("data = \"pn9\"", "data = \"unknown\"");
    Scenario receiver = CellFiles.parse(unknown, "unknown.toml");
    assertThat(dpch(receiver).traffic().isKnown()).isFalse();
    assertThat(listOf(receiver)).isEqualTo(listOf(sender));
    assertThat(CellFiles.print(receiver)).isEqualTo(unknown);
    assertThat(CellFiles.print(CellFiles.parse(printed, "printed.toml"))).isEqualTo(printed);
  }

  private static void refused(String why, String channel, String... transport) {
    assertThatThrownBy(() -> AirInterfaces.plan(cell(channel, transport)))
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith("cell.toml line ")
        .hasMessageContaining(why);
  }

  private static List<String> listOf(Scenario scenario) {
    CombinationSet set = dpch(scenario).chain().set();
    return IntStream.range(0, set.size()).mapToObj(tfci -> set.formats(tfci).toString()).toList();
  }

  private static Cctrch dpch(Scenario scenario) {
    return AirInterfaces.plan(scenario).cells().get(0).dataChannels().stream()
        .filter(channel -> channel.name().equals("dpch"))
        .findFirst()
        .flatMap(AirChannel::coding)
        .orElseThrow();
  }

  /** {@code channel} is the mode and then the keys. A semicolon ends a line. */
  private static Scenario cell(String channel, String... transport) {
    StringBuilder text =
        new StringBuilder(
            channel.replaceFirst("(\\w+)", "mode = \"$1\"; [[cell]]; [[cell.channel]]"));
    for (String keys : transport) {
      text.append("; [[cell.channel.transport]]; ")
          .append(keys.contains("block_bits") ? "" : "block_bits = 50; ")
          .append(keys);
    }
    return CellFiles.parse(text.toString().replace(';', '\n'), "cell.toml");
  }
}
