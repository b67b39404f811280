package utra.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import utra.cli.Run;
import utra.cli.radio.Tools;

/** Holds the commands that need a radio to the release, under the emulator. */
@Isolated("runs against the clock")
class ReleasedRadioIT {
  private static final String TX = "tx --device hackrf --shielded --rate 5M --json ";
  private static final String AIR = "--rx cell.cs8@1907.4e6";
  private static final String RECEIVE = " --device hackrf --mode tdd384 --json --uarfcn ";

  @TempDir static Path folder;

  @BeforeAll
  static void writeTheFiles() throws IOException {
    Tools.EMULATOR.require();
    Files.write(
        folder.resolve("cell.cs8"),
        Release.utra("tx --cell 37 --frames 16 --format cs8 -o -").hasStatus(0).out);
    Files.copy(
        Release.FOLDER.resolve("stored/calibration.toml"),
        Files.createDirectories(folder.resolve("config/utra")).resolve("calibration.toml"));
  }

  private static Run emulated(String radio, String stdin, String command) {
    List<String> emulator = new ArrayList<>(List.of(Release.ROOT + "/native/emulate"));
    emulator.addAll(Release.words(radio + " --"));
    return Release.process(stdin.getBytes(UTF_8), folder, emulator, command);
  }

  /** The pause forces an underrun. */
  @Test
  void txTellsOfEveryEvent() throws IOException {
    List<JsonNode> events =
        emulated(
                "--trigger-after 100 --pause 500@100",
                "channel sch off\nbackoff 15\nnonsense\n",
                TX + "--uarfcn 9550 --level=-70 --path-loss 30 --trigger --control --duration 2")
            .hasStatus(3)
            .jsonLines();
    JsonFields.assertAsReleased("tx-radio", events);
  }

  /** A busy machine may add an underrun, which the status and the other events would show. */
  @Test
  void aToneHasTheLevelOfAStoredCalibration() throws IOException {
    List<JsonNode> started =
        emulated("", "", TX + "--freq 1910M --cw --gain 30 --backoff 15 --frames 2")
            .jsonLines()
            .subList(0, 1);
    JsonFields.assertAsReleased("tx-radio-tone", started);
    assertThat(started.get(0).required("calibrated").asBoolean()).isTrue();
    // Half-way between the sweeps' -28.9 and -29.25 dBm, less 3 dB of further back-off.
    assertThat(started.get(0).required("level_dbm").asDouble()).isCloseTo(-32.075, within(0.01));
  }

  @Test
  void txTellsOfAMissingRadio() throws IOException {
    Run run = emulated("--radios 0", "", TX + "--uarfcn 9550").hasStatus(3);
    JsonFields.assertAsReleased("tx-radio-error", run.jsonLines());
  }

  @Test
  void search() throws IOException {
    Run run = emulated(AIR, "", "search" + RECEIVE + "9537").hasStatus(0);
    JsonFields.assertAsReleased("search-radio", run.jsonLines());
  }

  @Test
  void scan() throws IOException {
    Run run = emulated(AIR, "", "scan" + RECEIVE + "9537-9538").hasStatus(0);
    JsonFields.assertAsReleased("scan", run.jsonLines());
  }

  @Test
  void devices() throws IOException {
    Run run = emulated("", "", "devices --device hackrf --json").hasStatus(0);
    JsonFields.assertAsReleased("devices", run.jsonLines());
  }

  @Test
  void devicesTellsOfARadioThatCannotBeUsed() throws IOException {
    Run run = emulated("--dfu", "", "devices --device hackrf --json").hasStatus(3);
    JsonFields.assertAsReleased("devices-problem", run.jsonLines());
  }
}
