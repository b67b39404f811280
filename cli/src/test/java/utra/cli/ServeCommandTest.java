package utra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.cli.radio.ServeClient;

/** {@code utra serve} on the simulated bench. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeCommandTest {
  private static final String SERVE = "serve " + ServeClient.FREE_PORTS;
  private static final String LEVEL = "/generator/level/dbm";

  @TempDir Path folder;

  private Run utra(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command);
  }

  private static Serving serve(String options) throws Exception {
    return new Serving(List.of((SERVE + " --mode tdd128 --rate 2.56M " + options).split(" ")));
  }

  private static JsonNode answer(Serving serving, String line) throws Exception {
    serving.stdin.write((line + "\n").getBytes(UTF_8));
    serving.stdin.flush();
    return new ObjectMapper().readTree(serving.await(".*\"line\":\"" + line + "\".*"));
  }

  @Test
  void itPrintsBothAddressesAndStartsFromItsOptionsWithTheOutputOff() throws Exception {
    try (Serving serving = serve("--freq 2017.4M --level -81");
        ServeClient client = serving.client()) {
      assertThat(client.get("/").body()).contains("<script");
      assertThat(client.ask("OUTP?")).isEqualTo("0");
      assertThat(Double.parseDouble(client.ask("FREQ?"))).isEqualTo(2017.4e6);
      assertThat(Double.parseDouble(client.ask("POW?"))).isEqualTo(-81);

      Run run = serving.stop().hasStatus(0);
      assertThat(run.text()).matches("Panel +http://\\S+\nSCPI +TCPIP::\\S+::SOCKET\n");
      assertThat(run.err).contains("simulated bench").doesNotContain("warning");
    }
  }

  @Test
  void thePanelScpiAndControlLinesAgree() throws Exception {
    try (Serving serving = serve("--control --json");
        ServeClient client = serving.client()) {
      assertThat(answer(serving, "level -70").required("level_dbm").asDouble()).isEqualTo(-70);
      assertThat(Double.parseDouble(client.ask("POW?"))).isEqualTo(-70);

      assertThat(client.post("/api/generator/output", "{\"on\":true}").statusCode()).isEqualTo(200);
      assertThat(client.ask("OUTP?")).isEqualTo("1");
      JsonNode onAir = answer(serving, "level -61");
      assertThat(onAir.required("sfn").asInt()).isPositive();
      assertThat(client.state().at(LEVEL).asDouble()).isEqualTo(-61);

      assertThat(client.post("/api/generator/level", "{\"level_dbm\":-66}").statusCode())
          .isEqualTo(200);
      assertThat(Double.parseDouble(client.ask("POW?"))).isEqualTo(-66);
      assertThat(answer(serving, "noise 10").required("ok").asBoolean()).isTrue();
      assertThat(answer(serving, "channel none 0").required("error").asText())
          .contains("there is no channel 'none'");

      serving.stdin.close();
      assertThat(client.ask("POW -72;*OPC?")).isEqualTo("1");
      assertThat(client.state().at(LEVEL).asDouble()).isEqualTo(-72);
      serving.await("\"event\":\"status\",\"on\":true.*\"level_dbm\":-72.0");

      List<JsonNode> events = serving.stop().hasStatus(0).jsonLines();
      assertThat(events).allMatch(event -> event.required("simulated").asBoolean());
      assertThat(events.get(0).required("event").asText()).isEqualTo("listening");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--frames 3, --frames means nothing",
    "--duration 1, --duration means nothing",
    "--trigger, --trigger means nothing",
    "--uplink, --uplink means nothing",
    "--folder ~/none, no folder",
    "--listen hackrf, no cable",
    "--device sim:what=1, what",
    "--level 40, level",
    "--cell 999, 999",
    "~/bad.toml, line 2"
  })
  void badInputFailsBeforeAnythingListens(String options, String words) throws Exception {
    Files.writeString(folder.resolve("bad.toml"), "version = 1\nmode = 7\n");
    Run run = utra(SERVE + " " + options).hasStatus(2);
    assertThat(run.out).isEmpty();
    assertThat(run.err.lines()).last().asString().matches("utra: .+; .+").contains(words);
  }

  @Test
  void aPortThatCannotBeHadIsRefusedBeforeTheRadioIsOpened() throws Exception {
    String badRadio = "serve --device sim:what=1 ";
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(taken.getLocalPort());
      utra(badRadio + "--scpi-port 0 --port " + port).failsWith(2, port, "--port");
      utra(badRadio + "--port 0 --scpi-port " + port).failsWith(2, port, "--scpi-port");
      utra(badRadio + "--port " + port + " --scpi-port " + port).failsWith(2, "share");
    }
    utra(badRadio + "--scpi-port 0 --port 65536").failsWith(2, "no port");
  }

  /** Nothing is bound here. */
  @Test
  void scpiLeavesLoopbackOnlyWhenItIsNamedAndThenWarns() {
    PortOptions ports = new PortOptions();
    assertThat(ports.panel().getAddress().isLoopbackAddress()).isTrue();
    assertThat(ports.scpi().getPort()).isEqualTo(5025);
    assertThat(ports.warnings()).isEmpty();

    ports.panelHost = Optional.of("0.0.0.0");
    assertThat(ports.scpi().getAddress().isLoopbackAddress()).isTrue();
    assertThat(ports.warnings()).singleElement().asString().contains("token");

    ports.scpiHost = Optional.of("0.0.0.0");
    assertThat(ports.scpi().getAddress().isAnyLocalAddress()).isTrue();
    assertThat(ports.warnings()).last().asString().contains("no login");
  }

  @Test
  void theHelpLeavesOutWhatIsRefused() {
    assertThat(utra("serve --help").text()).contains("--level").doesNotContain("--frames");
    assertThat(utra("tx --help").text()).contains("--frames", "--uplink");
    assertThat(utra("search --help").text()).contains("--uarfcn").doesNotContain("--uplink");
    assertThat(utra("test --help").text()).contains("--uarfcn").doesNotContain("--uplink ");
  }
}
