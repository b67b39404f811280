package utra.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import utra.core.Edition;
import utra.core.Mode;
import utra.core.Scenario;
import utra.core.UtraException;
import utra.core.air.AirInterface;
import utra.core.air.ChipSource;
import utra.core.modes.AirInterfaces;
import utra.core.plan.CellSet;
import utra.core.plan.DataSource;
import utra.core.plan.PlacedCell;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddChannel.Code;
import utra.core.tdd.TddChannel.Payload;
import utra.dsp.kernel.IqBuffer;

class CellFilesTest {
  private static final AirInterface AIR = AirInterfaces.of(Mode.TDD384);
  private static final String CHANNEL = "[[cell]]\n[[cell.channel]]\nslots = 2\ncodes = 1\n";

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("utra.root"), "examples"))) {
      return files.filter(file -> file.toString().endsWith(".toml")).sorted().toList();
    }
  }

  static List<String> presets() {
    return AIR.presets();
  }

  @Test
  void theSmallestFileIsTheCellOfTheFlags() {
    assertSameChips(parse("[[cell]]\ncell = 37"), Scenario.builder().cell(37).build());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleLoadsAndPrintsInBothEditions(Path example) {
    for (Edition edition : Edition.values()) {
      assertPrintsFaithfully(CellFiles.read(example).toBuilder().edition(edition).build());
    }
  }

  @ParameterizedTest
  @MethodSource("presets")
  void aPrintedPresetGivesTheSameChips(String preset) {
    for (Edition edition : Edition.values()) {
      Scenario.Builder scenario = Scenario.builder().preset(preset).edition(edition).cell(77);
      assertPrintsFaithfully(scenario.build());
      assertPrintsFaithfully(scenario.schCase(2).schSlot(3).build());
    }
  }

  @Test
  void fewerCodesAndAPrachOf5MsAreReadAndPrinted() {
    Scenario scenario =
        parse(
            """
            mode = "tdd128"
            [[cell]]
            [[cell.channel]]
            slots = [4, 5]
            codes = "1-4"
            fewer_codes = true
            puncturing_limit = 0.8
            transport = [{ block_bits = 244 }]
            [[cell.channel]]
            type = "prach"
            slots = 1
            sf = 8
            codes = 1
            transport = [{ block_bits = 60, tti_ms = 5 }]
            """);

    assertThat(channel(scenario).mayUseFewerCodes()).isTrue();
    assertThat(CellFiles.print(scenario)).contains("fewer_codes = true", "tti_ms = 5");
    assertPrintsFaithfully(scenario);
  }

  @Test
  void slotsTimesCodesAreInAllocationOrder() {
    TddChannel channel =
        channel(
            parse(
                "\n[[cell]]\n\n# A comment\n[[cell.channel]]\nslots = [2, 3]\ncodes = '1-2, 5'\ntfci_bits = 4"));
    assertThat(channel.codes())
        .extracting(Code::slot, Code::code, Code::carriesTfci)
        .containsExactly(
            tuple(2, 1, true),
            tuple(2, 2, true),
            tuple(2, 5, true),
            tuple(3, 1, false),
            tuple(3, 2, false),
            tuple(3, 5, false));
    assertThat(channel.origin().line()).isEqualTo(5);
  }

  @Test
  void pastedSpacesAndNamesInAnyScriptAreRead() {
    Scenario scenario = parse("[[cell]]\ncell\u00a0=\u00a037\nname\u00a0= 'Zürich-Север'");
    assertThat(scenario.cell()).isEqualTo(37);
    assertThat(first(parse(CellFiles.print(scenario))).name()).isEqualTo("Zürich-Север");
  }

  @Test
  void aScheduleIsInSeconds() {
    PowerPlan power =
        first(parse("[[cell]]\npower_schedule = [[0.29, -6], [3, 'off']]\npower_period_s = 4"))
            .power();
    assertThat(Stream.of(28, 29, 299, 300, 400).map(frame -> power.dbAt(frame)))
        .containsExactly(0.0, -6.0, -6.0, Double.NEGATIVE_INFINITY, 0.0);
  }

  @Test
  void aDataFileLiesBesideTheCellFileWhichWindowsMayHaveSaved(@TempDir Path folder)
      throws IOException {
    Files.write(folder.resolve("a 'b'.bin"), new byte[] {1, 2, 3});
    String text = (CHANNEL + "data = { file = \"a 'b'.bin\" }\n").replace("\n", "\r\n");
    Scenario scenario = CellFiles.read(Files.writeString(folder.resolve("c.toml"), text, UTF_16));
    Payload payload = ((TddChannel.DataChannel) channel(scenario)).payload();
    assertThat(((DataSource.Bytes) ((Payload.Uncoded) payload).data()).content())
        .containsExactly(1, 2, 3);
    assertPrintsFaithfully(scenario);
  }

  /** In the texts, ~ is a new line, and + the four lines that start a channel. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                          | 1 | describes no cell
          cell = 37                                   | 1 | write [[cell]]
          sch_case = 2~[[cell]]                       | 1 | belongs to a cell
          version = 2~novelty = 1                     | 1 | reads version 1
          [[cell]]~cell = = 3                         | 2 | not TOML
          [[cell]]~sch_cse = 2                        | 2 | nearest known one is 'sch_case'
          [[cell]]~delay = 2                          | 2 | nearest known one is 'delay_chips'
          [[cell]]~[[cell.chanel]]                    | 2 | nearest known one is 'channel'
          [[cell]]~cell = 4294967333                  | 2 | a whole number
          [[cell]]~cell = 1.5                         | 2 | a whole number
          [[cell]]~power_db = nan                     | 2 | from -150 to 20
          [[cell]]~name = 'a b'                       | 2 | not one word
          [[cell]]~name = 'a'~[[cell]]~name = 'A'     | 4 | repeats
          [[cell]]~power_schedule = [[2, 0], [1, 0]]  | 2 | sort its steps
          [[cell]]~power_schedule = [[0.005, 0]]      | 2 | whole frames
          [[cell]]~power_period_s = 2                 | 2 | longer than the last step
          [[cell]]~[[cell.channel]]~codes = 1         | 2 | 'slots' is missing
          [[cell]]~[[cell.slot]]~slots = '8-1'        | 3 | rising ranges
          +type = 'dcph'                              | 5 | "dpch"
          +paged = [1]                                | 5 | does nothing here
          +data = { pattern = '012' }                 | 5 | 0 and 1
          +data = { file = 'absent.bin' }             | 5 | is no file
          +[[cell.channel.transport]]~block_bit = 1   | 6 | nearest known one is 'block_bits'
          +[[cell.channel]]~slots = 2~codes = 1       | 5 | TS 25.22
          """)
  void aMistakeIsRefusedWithItsLine(String text, int line, String words) {
    assertThatThrownBy(
            () -> AirInterfaces.plan(parse(text.replace("+", CHANNEL).replace('~', '\n'))))
        .isInstanceOf(UtraException.class)
        .hasMessageStartingWith("c.toml line " + line + ": ")
        .hasMessageContaining(words);
  }

  private static void assertPrintsFaithfully(Scenario scenario) {
    String text = CellFiles.print(scenario);
    Scenario again = parse(text);
    assertThat(CellFiles.print(again)).isEqualTo(text);
    assertThat(again.antennaPaths()).isEqualTo(scenario.antennaPaths());
    assertSameChips(again, scenario);
  }

  private static void assertSameChips(Scenario one, Scenario other) {
    AirInterface air = AirInterfaces.of(other.mode());
    List<PlacedCell> cells = AirInterfaces.plan(other).placedCells();
    assertThat(AirInterfaces.plan(one).placedCells())
        .usingRecursiveFieldByFieldElementComparatorOnFields("name", "delayChips", "offsetHz")
        .isEqualTo(cells);
    IqBuffer a = new IqBuffer(air.chipsPerFrame());
    IqBuffer b = new IqBuffer(air.chipsPerFrame());
    for (int cell = 0; cell < cells.size(); cell++) {
      for (int antenna = 0; antenna < AirInterfaces.plan(other).antennas(); antenna++) {
        ChipSource first = AirInterfaces.plan(one).cells().get(cell).chips(antenna);
        ChipSource second = AirInterfaces.plan(other).cells().get(cell).chips(antenna);
        for (int frame : new int[] {0, 1, 2, 5, 11, 250, 350, 400}) {
          first.frame(frame, a);
          second.frame(frame, b);
          assertThat(Arrays.equals(a.re, b.re) && Arrays.equals(a.im, b.im))
              .as("frame %d", frame)
              .isTrue();
        }
      }
    }
  }

  private static Scenario parse(String text) {
    return CellFiles.parse(text, "c.toml");
  }

  private static PlacedCell first(Scenario scenario) {
    return ((CellSet) scenario.description().orElseThrow()).cells().get(0);
  }

  private static TddChannel channel(Scenario scenario) {
    return ((TddCell) first(scenario).content()).channels().get(0);
  }
}
