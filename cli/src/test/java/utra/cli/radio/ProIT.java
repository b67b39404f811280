package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A HackRF Pro, which remembers its tuning from one program to the next and has its own gains. */
@Isolated("runs against the clock")
class ProIT {
  private static final long CARRIER_HZ = 1_910_000_000;
  private static final String PRO = "--board 5 --api 0x0110";
  private static final String UTRA = "'" + System.getProperty("utra.root") + "/utra' ";
  private static final String TONE =
      UTRA + "tx --device hackrf --shielded --freq 1910M --mode tdd128 --rate 2.56M --cw ";
  private static final String MAKERS_TOOL = "hackrf_transfer -f 1910000000 -s 7680000 -n 100000 ";
  private static final String RECEIVE_FIRST = MAKERS_TOOL + "-r /dev/null >/dev/null 2>&1";

  @TempDir Path folder;

  /** Several commands on one radio. */
  private Outcome run(String options, String... commands) throws Exception {
    Files.write(folder.resolve("commands"), List.of(commands));
    return new Emulation(folder, options).hackrfTool("sh commands");
  }

  private static List<Long> sentAtHz(Outcome run) {
    return run.events("rf").stream()
        .filter(event -> event.text("direction").equals("tx"))
        .map(event -> event.number("centre_hz"))
        .toList();
  }

  private static Event last(List<Event> events) {
    return events.get(events.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({"5, 0x0109, 7680000", "5, 0x0110, 7680000", "5, 0x0112, 0", "2, 0x0110, 0"})
  void theMakersToolSendsOffTheChannelOnlyWithTheFault(int board, String api, long offHz)
      throws Exception {
    Outcome run = run("--board " + board + " --api " + api, RECEIVE_FIRST, MAKERS_TOOL + "-c 100");
    assertThat(sentAtHz(run)).containsExactly(CARRIER_HZ - offHz);
  }

  @Test
  void afterReceivingItSendsOnTheChannelFromTheMomentThatItIsOn() throws Exception {
    Outcome run = run(PRO, RECEIVE_FIRST, TONE + "--frames 5").leavesTheRadioOff();
    assertThat(sentAtHz(run))
        .as(run.err())
        .isNotEmpty()
        .allSatisfy(hz -> assertThat(hz).isCloseTo(CARRIER_HZ, within(1L)))
        .endsWith(CARRIER_HZ);
    assertThat(last(run.events("streaming")).number("centre_hz")).isEqualTo(CARRIER_HZ);
  }

  /** A tone is strong for as long as the radio's buffer holds, and then weak. */
  @Test
  void afterAnotherRateItReceivesOnTheChannelAndKeepsNothingFromBefore() throws Exception {
    byte[] air = new byte[8_000_000];
    for (int i = 0; i < air.length; i += 2) {
      air[i] = (byte) ((i < 32_768 ? 100 : 30) * (i % 4 == 0 ? 1 : -1));
    }
    Files.write(folder.resolve("air.cs8"), air);
    Outcome run =
        run(
            PRO + " --rx air.cs8@1910e6",
            RECEIVE_FIRST,
            UTRA + "record --device hackrf --freq 1910M --rate 2M --duration 0.05 -o kept.cs8");
    run.hasStatus(0).leavesTheRadioOff();
    assertThat(last(run.events("rf")).number("centre_hz")).isEqualTo(CARRIER_HZ);
    byte[] kept = Files.readAllBytes(folder.resolve("kept.cs8"));
    assertThat(kept).hasSize(200_000);
    assertThat(IntStream.range(0, kept.length / 2).map(i -> kept[2 * i]).max().orElseThrow())
        .isBetween(25, 45);
  }

  @Test
  void theReceiveGainsThatItPrintsAreThoseInForce() throws Exception {
    Outcome run =
        run(
            PRO,
            UTRA
                + "record --device hackrf --freq 1910M --rate 2M --duration 0.01 --gain 50 -o x.cs8");
    Event state = run.hasStatus(0).finalState();
    assertThat(state.number("lna_db") + state.number("vga_db")).isEqualTo(50);
    assertThat(run.err())
        .contains("LNA " + state.text("lna_db") + " dB, VGA " + state.text("vga_db") + " dB");
  }

  @Test
  void aGainOrLevelThatOnlyAOneHasIsNotReported() throws Exception {
    Outcome run =
        run(
            PRO,
            "printf 'level -20\\nlevel -80\\ngain 48\\ngain 45\\n' | "
                + TONE
                + "--gain 40 --duration 1 --control --json");
    List<JsonNode> started = events(run, "on_air");
    assertThat(started.get(0).at("/applied/gain").asText()).isEqualTo("31 dB");
    assertThat(started.get(0).required("level_dbm").asDouble()).isEqualTo(31 - 47 - 12);
    assertThat(started.get(0).required("warnings").toString()).contains("stops at 31 dB");

    List<JsonNode> answers = events(run, "control");
    assertThat(answers.get(0).required("error").asText()).contains("use -83 to -28 dBm");
    assertThat(answers.get(1).required("warnings").toString()).contains("add an attenuator");
    assertThat(answers.get(2).required("error").asText()).contains("0 to 31");
    assertThat(answers.get(3).required("gain_db").asDouble())
        .isEqualTo(run.finalState().number("tx_gain_db"))
        .isEqualTo(31);
    assertThat(answers.get(3).required("warnings").toString()).contains("in place of 45 dB");
    assertThat(run.err()).contains("add an attenuator", "in place of 40 dB", "in place of 45 dB");
    assertThat(run.lastJson().required("warnings").toString()).contains("add an attenuator");
  }

  private static List<JsonNode> events(Outcome run, String kind) throws Exception {
    return run.jsonLines().stream()
        .filter(line -> line.path("event").asText().equals(kind))
        .toList();
  }
}
