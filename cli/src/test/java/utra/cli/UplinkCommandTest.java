package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.testing.SharedFolder;

/** {@code analyze --uplink}, on 40 ms of a UE at 1950 MHz. */
class UplinkCommandTest {
  private static final String FDD = "--uplink --mode fdd --scrambling-code 77";
  private static final int SAMPLES_A_MS = 7680;
  private static final int SAMPLE_BYTES = 4;

  @TempDir static Path folder;

  @BeforeAll
  static void send() throws IOException {
    send("fdd", "", "scrambling_code = 77\nsf = 64\npower_db = -1.087\ncontrol_power_db = -6.547");
    send("tdd384", "cell = 45\ndownlink = false", "slots = [3]\nsf = 8\ncodes = [2]\npower_db = 0");
    send("tdd128", "cell = 45\ndownlink = false", "slots = [2]\nsf = 8\ncodes = [2]\npower_db = 0");
  }

  private static void send(String mode, String cell, String channel) throws IOException {
    Files.writeString(
        folder.resolve(mode + ".toml"),
        """
        mode = "%s"
        [[cell]]
        %s
        [[cell.channel]]
        direction = "uplink"
        %s
        [[cell.channel.transport]]
        block_bits = 100
        """
            .formatted(mode, cell, channel));
    run("tx ~/" + mode + ".toml --rate 7.68M --format cs16 --duration 40ms -o ~/" + mode + ".cs16")
        .hasStatus(0);
  }

  @Test
  void theSharedUplinkGivesItsTruth() throws IOException {
    Path file = SharedFolder.file("cases/uplink.sigmf-meta");
    JsonNode json = json(file + " --uplink --mode fdd --scrambling-code 4711 --strict", 0);
    assertThat(json.at("/uplink/codes"))
        .map(code -> code.get("sf") + "/" + code.get("code") + code.get("branch").asText())
        .containsExactly("256/0q", "16/4i");
    assertThat(value(json, "gain_factor_control")).isCloseTo(8, within(0.05));
    assertThat(value(json, "evm_percent")).isCloseTo(4, within(0.1));
    assertThat(value(json, "frequency_error_hz")).isCloseTo(100, within(1.0));
    assertThat(value(json, "power_step_error_db")).isCloseTo(0, within(0.1));
    assertThat(json.at("/uplink/slots/1/slot").asInt(-1)).isZero();
    assertThat(json.at("/uplink/slots/1/time_s").asDouble()).isCloseTo(0.001, within(1e-7));
  }

  @Test
  void theSharedPreamblesGiveTheirTruth() throws IOException {
    Path file = SharedFolder.file("cases/preambles.sigmf-meta");
    JsonNode bursts =
        json(file + " --uplink --mode fdd --scrambling-code 1600 --strict", 0).at("/uplink/bursts");
    assertThat(bursts).map(burst -> burst.get("signature").asInt()).containsExactly(3, 12, 6, 6);
    for (int i = 1; i < 4; i++) {
      assertThat(bursts.get(i).get("kind").asText()).isEqualTo("preamble");
      assertThat(bursts.get(i).get("time_s").asDouble()).isCloseTo(0.001 + 0.004 * i, within(1e-7));
      assertThat(bursts.get(i).get("step_db").asDouble()).isCloseTo(3, within(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"fdd,--scrambling-code 77,3", "tdd384,--cell 45,10", "tdd128,--cell 45,10"})
  void eachFaultFailsItsOwnLines(String mode, String ue, double withinHz) throws IOException {
    String options = " --uplink --mode " + mode + " " + ue + " --limits";
    JsonNode sound = json(impaired(mode, 6, 75) + options + " --locked-reference --strict", 0);
    assertThat(value(sound, "evm_percent")).isCloseTo(6, within(0.3));
    assertThat(value(sound, "frequency_error_hz")).isCloseTo(75, within(withinHz));
    assertThat(failures(json(impaired(mode, 22, 75) + options, 1)))
        .containsExactly("evm_percent", "evm_worst_percent");
    String offTune = impaired(mode, 6, 0.26 * 1950) + options;
    assertThat(failures(json(offTune + " --locked-reference", 1)))
        .containsExactly("frequency_error_hz", "frequency_error_worst_hz");
    assertThat(json(offTune, 0).get("verdict").asText()).isEqualTo("pass");
  }

  @Test
  void aFailExitsWithZeroUnlessLimitsAreAskedFor() {
    String command = "analyze " + impaired("fdd", 22, 0) + " " + FDD + " --duration 10ms";
    assertThat(run(command).hasStatus(0).text()).startsWith("Verdict: fail");
    run(command + " --strict").hasStatus(1);
  }

  @Test
  void anotherCodeIsIncompleteWithWhatToCheck() throws IOException {
    JsonNode json = json("~/fdd.cs16 --rate 7.68M --duration 10ms " + FDD + "8", 1);
    assertThat(json.get("verdict").asText()).isEqualTo("incomplete");
    assertThat(json.at("/uplink/slots")).isEmpty();
    assertThat(json.get("diagnosis").asText()).contains("scrambling code 778", "--swap-iq");
  }

  @ParameterizedTest
  @CsvSource({"fdd", "tdd384", "tdd128"})
  void aCellFileGivesTheCodeOrTheCell(String mode) throws IOException {
    json("~/" + mode + ".cs16 --rate 7.68M --uplink --strict --expect ~/" + mode + ".toml", 0);
  }

  @Test
  void aRampAndItsMessageAreListedAtALowRateInEightBits() throws IOException {
    Path cellFile = Path.of(System.getProperty("utra.root"), "examples/fdd-prach.toml");
    run("tx " + cellFile + " --rate 5M --format cs8 --duration 40ms -o ~/ramp.sigmf-meta")
        .hasStatus(0);
    JsonNode json = json("~/ramp.sigmf-meta --uplink --strict --expect " + cellFile, 0);
    assertThat(json.at("/uplink/bursts"))
        .map(burst -> burst.get("kind").asText() + " " + burst.get("signature"))
        .containsExactly("preamble 3", "preamble 12", "preamble 6", "preamble 6", "message 6");
    assertThat(json.at("/uplink/slots")).hasSize(30);
    assertThat(value(json, "burst_step_db")).isCloseTo(3, within(0.1));
  }

  @Test
  void aSpanOfASwappedPipeKeepsTheInputsTimes() throws IOException {
    ByteBuffer samples = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("fdd.cs16")));
    for (int at = 0; at < samples.limit(); at += SAMPLE_BYTES) {
      samples.putInt(at, Integer.rotateLeft(samples.getInt(at), 16));
    }
    String command =
        "analyze - --format cs16 --rate 7.68M --swap-iq --start 19.5ms --duration 10ms --json ";
    JsonNode json = Run.piped(samples.array(), (command + FDD).split(" ")).jsonLines().get(0);
    assertThat(json.get("end_s").asDouble()).isEqualTo(0.0295);
    assertThat(json.at("/uplink/slots")).hasSize(14);
    assertThat(json.at("/uplink/slots/0/time_s").asDouble()).isCloseTo(0.02, within(1e-7));
  }

  @Test
  void nothingIsJudgedAcrossAStatedGap() throws IOException {
    byte[] samples = Files.readAllBytes(folder.resolve("fdd.cs16"));
    int at = 15 * SAMPLES_A_MS;
    int lost = 1001;
    int after = (at + lost) * SAMPLE_BYTES;
    System.arraycopy(samples, after, samples, at * SAMPLE_BYTES, samples.length - after);
    Files.write(folder.resolve("gap.sigmf-data"), Arrays.copyOf(samples, 2 * at * SAMPLE_BYTES));
    Files.writeString(
        folder.resolve("gap.sigmf-meta"),
        """
        {"global": {"core:datatype": "ci16_le", "core:sample_rate": 7680000, "core:version": "1.2.0"},
         "captures": [{"core:sample_start": 0, "core:global_index": 0},
                      {"core:sample_start": %d, "core:global_index": %d}]}
        """
            .formatted(at, at + lost));
    JsonNode json = json("~/gap.sigmf-meta --limits " + FDD, 0);
    assertThat(json.get("verdict").asText()).isEqualTo("incomplete");
    assertThat(json.get("unjudged")).singleElement().asString().contains("the gap at 0.01500 s");
    assertThat(json.at("/uplink/slot_count").asInt()).isBetween(42, 44);
    assertThat(value(json, "evm_worst_percent")).isLessThan(1);
  }

  @Test
  void thePageHasEachPlotOfTheJsonWithItsCaption() throws IOException {
    JsonNode json = json("~/fdd.cs16 --rate 7.68M --plots --report ~/ue.html " + FDD, 0);
    JsonNode plots = json.at("/uplink/plots");
    assertThat(plots)
        .map(plot -> plot.get("id").asText())
        .containsExactly("envelope", "ue_power", "ue_evm", "ue_phase", "ue_code_power", "spectrum");
    String page = Files.readString(folder.resolve("ue.html"));
    for (JsonNode plot : plots) {
      assertThat(page).contains(plot.get("title").asText(), plot.get("shows").asText());
    }
  }

  @Test
  void aSearchOfAnUplinkPointsHere() {
    assertThat(run("search ~/fdd.cs16 --rate 7.68M --mode fdd --json").hasStatus(1).text())
        .contains("analyze --uplink");
  }

  @ParameterizedTest
  @CsvSource({
    "--uplink, add --mode",
    "--uplink --mode fdd, give --scrambling-code",
    "--uplink --mode fdd --cell 3, in place of --cell",
    "--uplink --mode fdd --scrambling-code 16777216, 16777215",
    "--uplink --mode tdd384, give --cell",
    "--uplink --mode tdd384 --cell 128, 127",
    "--uplink --mode tdd128 --cell 1 --scrambling-code 1, leave out --scrambling-code",
    "--uplink --mode tdd128 --expect ~/fdd.toml, leave out --mode",
    "--uplink --mode tdd128 --cell 1 --bs-class local, --bs-class means nothing",
    "--uplink --mode tdd128 --cell 1 --dump ~/dump, --dump means nothing",
    "--scrambling-code 1, add --uplink"
  })
  void aWrongOptionIsRefusedWithItsCure(String options, String words) {
    run("analyze ~/fdd.cs16 --rate 7.68M " + options).failsWith(2, words);
  }

  /** White noise, so the EVM is its share in the chip rate's bandwidth. */
  private static String impaired(String mode, double evmPercent, double offsetHz) {
    double db = -20 * Math.log10(evmPercent / 100);
    String out = "~/" + mode + "-" + evmPercent + "-" + offsetHz + ".sigmf-meta";
    String options =
        " --mode " + mode + " --rate 7.68M --freq 1950M --ior-ioc " + db + " --offset " + offsetHz;
    run("impair ~/" + mode + ".cs16 " + out + options).hasStatus(0);
    return out;
  }

  private static Run run(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command);
  }

  private static JsonNode json(String arguments, int status) throws IOException {
    Run run = run("analyze " + arguments + " --json");
    assertThat(run.status).as("%s%s", run.err, run.text()).isEqualTo(status);
    return run.jsonLines().get(0);
  }

  private static List<JsonNode> figures(JsonNode json) {
    List<JsonNode> figures = new ArrayList<>();
    json.at("/uplink/measurements").forEach(figures::add);
    return figures;
  }

  private static double value(JsonNode json, String id) {
    return figures(json).stream()
        .filter(figure -> figure.get("id").asText().equals(id))
        .findAny()
        .orElseThrow()
        .get("value")
        .asDouble();
  }

  private static List<String> failures(JsonNode json) {
    return figures(json).stream()
        .filter(figure -> figure.get("verdict").asText().equals("fail"))
        .map(figure -> figure.get("id").asText())
        .toList();
  }
}
