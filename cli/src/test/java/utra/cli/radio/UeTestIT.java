package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A test of a UE on a radio of the mock module, whose loopback lets it hear its own cell. */
@Isolated("runs against the clock")
class UeTestIT {
  private static final String TEST =
      "test access --mode tdd128 --rate 2.56M --freq 2017.4M --shielded --gain 20 --no-self-test"
          + " --json --device soapy:driver=bladerf";

  @TempDir Path folder;

  @Test
  void ctrlCSwitchesOffAndOurOwnCellIsNoUe() throws Exception {
    Outcome run =
        Emulation.ofMockModule(folder, "--radio bladerf2 --buffer-ms 400 --loopback 20")
            .meanwhile(this::interruptAfterASecondOnAir)
            .utraUnder("env --default-signal=INT", TEST);

    JsonNode result = run.hasStatus(1).leavesTheTransmitterOff().lastJson();
    assertThat(run.events("transmitter_on")).isNotEmpty();
    assertThat(result.required("verdict").asText()).isEqualTo("incomplete");
    assertThat(result.required("stopped").asBoolean()).isTrue();
    assertThat(result.required("bursts")).isEmpty();
  }

  /** The loopback does not join radios of different rates, so the listener hears nothing. */
  @Test
  void aSecondRadiosAdviceNamesItsOwnGain() throws Exception {
    Outcome run =
        Emulation.ofMockModule(folder, "--radio bladerf2,pluto --buffer-ms 400 --loopback 0")
            .utra(TEST + " --listen soapy:driver=plutosdr --listen-rate 3M --timeout 0.3");

    JsonNode result = run.hasStatus(1).leavesTheTransmitterOff().lastJson();
    assertThat(result.required("warnings").toString())
        .contains("--listen-gain")
        .doesNotContain("(--gain");
    assertThat(result.required("check").toString()).contains("backs off");
  }

  private void interruptAfterASecondOnAir(Process command)
      throws IOException, InterruptedException {
    Path log = folder.resolve("emulator.log");
    while (command.isAlive() && !Files.readString(log).contains("first_sample")) {
      Thread.sleep(10);
    }
    Thread.sleep(1000);
    new ProcessBuilder("kill", "-INT", Long.toString(command.pid())).start().waitFor();
  }
}
