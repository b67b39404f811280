package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Commands keep to the frequencies and rates that a radio of the mock module has. */
@Isolated("runs against the clock")
class RadioRangesIT {
  @TempDir Path folder;

  private Outcome on(String radio, String command) throws Exception {
    return Emulation.ofMockModule(folder, "--buffer-ms 500 --radio " + radio).utra(command);
  }

  @Test
  void aBandBeyondTheRadioIsRefusedWithItsRange() throws Exception {
    Outcome scan = on("airspy", "scan --device soapy:driver=airspy --band 1").hasStatus(2);
    assertThat(scan.err()).contains("2112.4 MHz", "24 MHz to 1800 MHz");
    assertThat(scan.events("activate")).isEmpty();
  }

  @Test
  void aScanLeavesOutTheChannelsBeyondTheRadio() throws Exception {
    String channels = " --mode tdd384 --uarfcn 9937-10062 --no-swap-iq --json";
    Outcome scan = on("sdrplay", "scan --device soapy:driver=sdrplay" + channels).hasStatus(1);
    assertThat(scan.lastJson().at("/channels_searched").asInt()).isEqualTo(2);
    assertThat(scan.lastJson().at("/warnings/0").asText()).contains("2000 MHz", "not searched");
  }

  @Test
  void txTakesARateThatTheRadioHasAndSaysSo() throws Exception {
    Outcome tx =
        on(
            "b200",
            "tx --device soapy:driver=uhd,master_clock_rate=6e6 --uarfcn 9550 --shielded --cw"
                + " --frames 2 --json");
    assertThat(tx.err()).contains("using 6 MS/s");
    assertThat(tx.jsonLines().get(0).at("/rate_hz").asDouble()).isEqualTo(6e6);
  }
}
