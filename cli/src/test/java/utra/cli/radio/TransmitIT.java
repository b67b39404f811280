package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** What reaches the radio's converter, and when, against the file that {@code tx -o} writes. */
@Isolated("runs against the clock")
class TransmitIT {
  private static final String SIGNAL = "--preset full-load --cell 37 --sfn 4090 --rate 15.36M ";
  private static final String TX = "tx --shielded --uarfcn 9537 --json " + SIGNAL;
  private static final int FRAMES = 150;
  private static final int SAMPLES_A_CHIP = 4;
  private static final int FRAME_BYTES = 38_400 * SAMPLES_A_CHIP * 2;

  /** A file wraps the pulse filter's tails round its ends, so that it loops; a radio cannot. */
  private static final int END_BYTES = 32 * SAMPLES_A_CHIP * 2;

  @TempDir static Path folder;
  private static byte[] file = {};

  @BeforeAll
  static void writeTheFile() throws Exception {
    file = Signals.write(folder, "file.cs8", SIGNAL + "--frames " + FRAMES);
  }

  private static Outcome send(Emulation radio, String options) throws Exception {
    return radio.utra(TX + "--frames " + FRAMES + " --device " + options).leavesTheRadioOff();
  }

  private static byte[] read(String name) throws Exception {
    return Files.readAllBytes(folder.resolve(name));
  }

  private static void assertHoldsTheFileAlone(String name) throws Exception {
    byte[] bytes = read(name);
    Signals.assertEqualOver(bytes, file, END_BYTES, file.length - END_BYTES);
    assertThat(Signals.isSilent(bytes, file.length, bytes.length)).as("only zeros follow").isTrue();
  }

  @Test
  void theWireCarriesTheFilesBytesAndAllArePlayed() throws Exception {
    Emulation radio = new Emulation(folder, "--tx wire --played played").repeatingIfItFallsShort();
    Outcome tx = send(radio, "hackrf").hasStatus(0);
    assertHoldsTheFileAlone("wire");
    assertHoldsTheFileAlone("played");
    assertThat(tx.events("short-packet")).isEmpty();
    assertThat(tx.jsonLines())
        .extracting(line -> line.required("event").asText())
        .startsWith("on_air")
        .contains("status")
        .endsWith("summary");
    assertThat(tx.lastJson().required("frames").asInt()).isEqualTo(FRAMES);
  }

  @Test
  void soapySdrPlaysTheFilesBytes() throws Exception {
    Tools.SOAPY.require();
    Emulation radio = new Emulation(folder, "--played played").repeatingIfItFallsShort();
    Outcome tx = send(radio, "soapy:driver=hackrf").hasStatus(0);
    assertThat(tx.sent()).contains("tune 0 0 8 73070000801a0600", "rate 0 0 8 0060ea0001000000");
    assertThat(tx.finalState().number("tx_gain_db")).isZero();

    // The module sends silence of its own until it has been given samples.
    byte[] played = read("played");
    int[] delays = Signals.delays(played, file, FRAME_BYTES, FRAME_BYTES, 0, file.length / 4);
    assertThat(delays).isNotEmpty();
    byte[] aligned = Arrays.copyOfRange(played, 2 * delays[0], played.length);
    Signals.assertEqualOver(aligned, file, END_BYTES, file.length - END_BYTES);
  }

  @Test
  void aPauseOf200MsCausesNoUnderrun() throws Exception {
    Emulation radio = new Emulation(folder, "--pause 200@700 --played played");
    Outcome tx = send(radio.repeatingIfItFallsShort(), "hackrf").hasStatus(0);
    assertThat(tx.events("resume")).hasSize(1);
    assertThat(tx.events("shortfall")).isEmpty();
    assertHoldsTheFileAlone("played");
  }

  @Test
  void afterAStallOf300MsTheFrameTimingIsKept() throws Exception {
    keepsItsTimingThroughAStall("");
  }

  @Tag("long")
  @Test
  void soItIsWithTheLargerBufferOfTheNewestFirmware() throws Exception {
    keepsItsTimingThroughAStall("--api 0x0112");
  }

  private void keepsItsTimingThroughAStall(String options) throws Exception {
    Emulation radio =
        new Emulation(folder, "--pause 300@300 --played played " + options)
            .repeatingIf(run -> run.events("shortfall").size() > 1);
    Outcome tx = send(radio, "hackrf").hasStatus(3);
    JsonNode summary = tx.lastJson();
    assertThat(summary.required("frames").asInt()).isEqualTo(FRAMES);
    assertThat(summary.required("underruns").asInt())
        .isPositive()
        .isEqualTo(tx.events("shortfall").size());
    assertThat(2 * summary.required("dropped_samples").asLong())
        .isGreaterThanOrEqualTo(tx.finalState().number("lost_bytes"));
    assertThat(tx.out()).contains("\"event\":\"underrun\"");

    byte[] played = read("played");
    int most = 4 * SAMPLES_A_CHIP;
    int late = (FRAMES - 10) * FRAME_BYTES;
    assertThat(Signals.delays(played, file, FRAME_BYTES, FRAME_BYTES, 0, 0)).containsExactly(0);
    int[] delays = Signals.delays(played, file, late, 8 * FRAME_BYTES, -most, most);
    assertThat(delays).as("delays within 4 chips at which the last frames were played").hasSize(1);
    System.out.println("After the stall the frames were " + delays[0] + " samples late");
  }

  @Test
  void theTriggerStartsTheFirstFrame() throws Exception {
    Emulation radio =
        new Emulation(folder, "--trigger-after 1000 --played played").repeatingIfItFallsShort();
    Outcome tx = radio.utra(TX + "--frames 10 --device hackrf --trigger").hasStatus(0);
    assertThat(tx.first("streaming").text("triggered")).isEqualTo("1");
    assertThat(tx.jsonLines())
        .extracting(line -> line.required("event").asText() + " " + line.path("sfn").asText())
        .startsWith("armed 4090", "on_air 4090");
    Signals.assertEqualOver(read("played"), file, END_BYTES, 10 * FRAME_BYTES - END_BYTES);
  }
}
