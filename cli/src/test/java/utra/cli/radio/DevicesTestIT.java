package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** {@code utra devices --test} on the mock module. */
@Isolated("runs against the clock")
class DevicesTestIT {
  @TempDir Path folder;

  private Outcome test(String radio, String arguments) throws Exception {
    return Emulation.ofMockModule(folder, "--buffer-ms 1000 --radio " + radio)
        .utra("devices --test --device soapy:driver=" + arguments);
  }

  @Test
  void aPlutosLinkIsFoundOutByReceivingOnly() throws Exception {
    Outcome run = test("pluto", "plutosdr --json").hasStatus(3).leavesTheTransmitterOff();
    assertThat(run.events("receiver")).isNotEmpty();
    assertThat(run.events("transmitter_on")).isEmpty();
    JsonNode radio = run.lastJson().at("/radios/0");
    assertThat(radio.at("/best_rate_hz").asDouble()).isEqualTo(5.12e6);
    assertThat(radio.at("/capabilities/full_duplex").asBoolean()).isTrue();
    assertThat(radio.at("/rates"))
        .filteredOn(rate -> rate.at("/rate_hz").asDouble() > 6e6)
        .hasSize(4)
        .allSatisfy(
            rate -> {
              assertThat(rate.at("/outcome").asText()).isEqualTo("not_carried");
              assertThat(rate.at("/link_rate_hz").asDouble()).isCloseTo(6e6, withinPercentage(10));
            });
  }

  @Test
  void anAirspyIsTriedAtItsOwnRates() throws Exception {
    assertThat(test("airspy", "airspy").hasStatus(0).out())
        .containsSubsequence(
            "Java",
            "OS",
            "24 MHz to 1800 MHz; 2.5, 10 MS/s",
            "2.5 MS/s     carried",
            "7.68 MS/s    refused",
            "10 MS/s      carried",
            "use 10 MS/s, which needs no --rate");
  }

  @Test
  void aRadioThatIsNotThereIsReported() throws Exception {
    assertThat(test("airspy", "lime").hasStatus(3).out()).contains("Java", "no SoapySDR device");
  }
}
