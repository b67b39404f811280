package utra.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.server.PanelClient.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import utra.core.UtraException;
import utra.lab.instrument.AnalyserCommand;
import utra.lab.instrument.AnalyserState;
import utra.lab.instrument.InstrumentState;
import utra.lab.instrument.ReceiverUse;
import utra.lab.session.Instrument;
import utra.lab.session.InstrumentSetup;
import utra.server.PanelClient;
import utra.server.PanelClient.Reply;
import utra.server.Server;

/** What holds for every screen's routes. */
class PanelTest {
  private final Instrument instrument = Instrument.open(InstrumentSetup.builder().build());
  private Panel panel;
  private PanelClient http;

  @BeforeEach
  void open() throws IOException {
    instrument.apply(new AnalyserCommand.UseReceiver(ReceiverUse.OFF)).join();
    panel = Panel.open(instrument, Server.LOOPBACK);
    http = new PanelClient(panel.url());
  }

  @AfterEach
  void close() {
    panel.close();
    instrument.close();
  }

  @Test
  void theManualListsTheRoutesAndNoOthers() throws IOException {
    Path page = Path.of(System.getProperty("utra.root"), "docs/reference/serve.md");
    // A row gives one whole route, and then the last parts of its siblings.
    List<String> listed = new ArrayList<>();
    for (String row : Files.readAllLines(page)) {
      if (row.matches("\\| `(GET|POST) .*")) {
        List<String> names = List.of(row.split("\\|")[1].replace("`", "").strip().split(", "));
        String stem = names.get(0).substring(0, names.get(0).lastIndexOf('/'));
        names.forEach(name -> listed.add(name.startsWith("/") ? stem + name : name));
      }
    }
    assertThat(listed).containsExactlyInAnyOrderElementsOf(panel.routes());
  }

  @Test
  void noGetChangesTheInstrument() {
    List<Object> before = settings();
    for (String route : panel.routes()) {
      Reply reply = http.get(route.split(" ")[1] + "?on=true&test=access");
      assertThat(reply.status()).as(route).isIn(200, 400, 404, 405);
    }
    assertThat(settings()).isEqualTo(before);
  }

  /** A refusal of an unknown field names those that the command has. */
  @Test
  void noValueInAnyFieldIsTheServersFault() {
    List<String> values =
        List.of(
            "null",
            "[]",
            "{}",
            "\"\"",
            "\"\\u0000\\ud800/..\"",
            "-1",
            "0.5",
            "1e308",
            "-1e308",
            "2147483647");
    for (String route : panel.routes()) {
      String path = route.split(" ")[1];
      Reply unknown = http.post(path, "{\"nonsense\":1}");
      if (!route.startsWith("POST") || unknown.status() == 415) {
        continue;
      }
      assertThat(unknown.status()).as(route).isEqualTo(400);
      for (String field : unknown.json().get("cure").asText().substring(4).split(", ")) {
        for (String value : values) {
          String json = "{\"" + field + "\":" + value + "}";
          Reply reply = http.post(path, json);
          assertThat(reply.status()).as(path + json + reply.text()).isIn(200, 400);
        }
      }
    }
    assertThat(instrument.state().generator().output().isOn()).isFalse();
  }

  @Test
  void theAnalyserRestsWhileNoPanelIsOpen() throws IOException {
    var old = instrument.state().analyser().spectrum();
    instrument.apply(new AnalyserCommand.UseReceiver(ReceiverUse.CELLS)).join();
    await("five sweeps were due", () -> secondsReceived() > 0.5);
    BooleanSupplier swept =
        () ->
            instrument
                .state()
                .analyser()
                .spectrum()
                .filter(now -> !old.equals(Optional.of(now)))
                .isPresent();
    assertThat(swept.getAsBoolean()).isFalse();
    try (RawClient socket = new RawClient(panel.url().getPort())) {
      socket.head("GET " + PushSockets.PATH, RawClient.UPGRADE);
      await("it sweeps", swept);
    }
  }

  private double secondsReceived() {
    try {
      return instrument.saveLastSecond(OutputStream.nullOutputStream());
    } catch (UtraException noneYet) {
      return 0;
    }
  }

  private List<Object> settings() {
    InstrumentState now = instrument.state();
    AnalyserState analyser = now.analyser();
    return List.of(
        now.generator(), now.receiver(), now.ue(), analyser.recording(), analyser.continuous());
  }
}
