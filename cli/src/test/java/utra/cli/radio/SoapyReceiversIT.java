package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Receiving from each radio of the mock module, despite its habits. */
@Isolated("runs against the clock")
class SoapyReceiversIT {
  private static final double SECONDS = 0.02;
  private static final String CARRIER = " --mode fdd --freq 942.4M";
  private static final String RECORD =
      "record --format cs16 -o capture.sigmf-meta --tune-offset 0 --duration " + SECONDS + CARRIER;

  @TempDir Path folder;

  private Outcome record(String radio, String arguments) throws Exception {
    return Emulation.ofMockModule(folder, "--buffer-ms 1000 --radio " + radio)
        .utra(RECORD + " --device soapy:driver=" + arguments);
  }

  private Cs16 capture() throws Exception {
    return new Cs16(folder.resolve("capture.sigmf-data"));
  }

  /** The converter ran at the rate that the file states, and the file has its samples. */
  private double assertRecorded(Outcome run) throws Exception {
    double rateHz = run.hasStatus(0).first("receiver").decimal("rate_hz");
    JsonNode meta = new ObjectMapper().readTree(folder.resolve("capture.sigmf-meta").toFile());
    assertThat(meta.at("/global/core:sample_rate").asDouble()).isEqualTo(rateHz);
    capture().assertCountsFor(SECONDS * rateHz);
    return rateHz;
  }

  @Test
  void aRateThatAnAirspyWouldOnlyEchoIsRefused() throws Exception {
    Outcome run = record("airspy", "airspy --rate 7.68M").failsWith(2, "2.5", "10");
    assertThat(run.events("activate")).isEmpty();
    assertThat(folder).isDirectoryNotContaining("glob:**capture*");
  }

  @Test
  void aB200RaisesItsMasterClockForARateThatItDoesNotList() throws Exception {
    assertThat(assertRecorded(record("b200", "uhd --rate 30.72M"))).isEqualTo(30.72e6);
  }

  @ParameterizedTest
  @CsvSource({
    "airspy, airspy, 10e6, 10e6",
    "sdrplay, sdrplay, 7.68e6, 10.66e6",
    "b200, uhd, 15.36e6, 15.36e6"
  })
  void theDefaultRateIsOneThatTheRadioHas(String radio, String driver, double least, double most)
      throws Exception {
    assertThat(assertRecorded(record(radio, driver))).isBetween(least, most);
  }

  @Test
  void searchNeedsNoRateOnAnAirspy() throws Exception {
    Emulation airspy =
        Emulation.ofMockModule(
            folder, "--radio airspy --buffer-ms 1000 --rx cell.cs16 --rx-freq 942.4e6");
    airspy.utra("tx --mode fdd --cell 37 --rate 10M --frames 8 -o cell.cs16").hasStatus(0);
    Outcome search = airspy.utra("search --json --device soapy:driver=airspy" + CARRIER);
    assertThat(search.hasStatus(0).lastJson().at("/cells/0/cell").asInt()).isEqualTo(37);
  }

  /** Its module finds a host name twice, and a URI not at all. */
  @ParameterizedTest
  @ValueSource(strings = {"hostname=pluto.invalid", "uri=ip:pluto.invalid"})
  void aPlutoOpensByItsAddress(String address) throws Exception {
    assertRecorded(record("pluto-ip", "plutosdr," + address + " --rate 3.84M"));
  }

  @Test
  void moreGainIsMoreSignalOnAnSdrPlay() throws Exception {
    Emulation.ofMockModule(folder, "")
        .utra("tx --mode fdd --rate 5M --frames 1 -o cell.cs16")
        .hasStatus(0);
    assertThat(sdrPlayPowerDb(30) - sdrPlayPowerDb(10)).isGreaterThan(15);
  }

  private double sdrPlayPowerDb(int gainDb) throws Exception {
    record("sdrplay --rx cell.cs16 --rx-gain 70", "sdrplay --rate 5M --gain " + gainDb)
        .hasStatus(0);
    return capture().powerDb();
  }
}
