package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a command did under the emulator or the mock module. */
public record Outcome(int status, String out, String err, List<Event> log) {
  public Outcome hasStatus(int expected) {
    assertThat(status)
        .as("the status; stdout is %s and stderr is %s", out, err)
        .isEqualTo(expected);
    return this;
  }

  /** Status 0, or 3 if and only if the radio fell short, as it may on a busy machine. */
  Outcome ranToItsEnd() {
    return hasStatus(events("shortfall").isEmpty() ? 0 : 3);
  }

  /** An overrun before a recording's first sample, or after its last, costs it nothing. */
  Outcome recordedToItsEnd() {
    return hasStatus(events("shortfall").isEmpty() || err.contains(" 0 overruns") ? 0 : 3);
  }

  /** The last line on stderr gives a cause and a cure, with these words among them. */
  public Outcome failsWith(int expected, String... words) {
    hasStatus(expected);
    assertThat(err).doesNotContain("\tat ");
    assertThat(err.lines().reduce("", (earlier, later) -> later))
        .matches("utra: .+; .+")
        .contains(words);
    return this;
  }

  Outcome leavesTheRadioOff() {
    for (Event state : events("final")) {
      assertThat(state.fields())
          .containsEntry("mode", "off")
          .containsEntry("amplifier", "0")
          .containsEntry("antenna_power", "0")
          .containsEntry("flash_writes", "0");
    }
    return this;
  }

  /** For the mock module, whose radios tell their final state each time that they are closed. */
  public Outcome leavesTheTransmitterOff() {
    assertThat(events("final")).hasSameSizeAs(events("open"));
    for (Event state : events("final")) {
      assertThat(state.fields())
          .containsEntry("transmitter", "off")
          .containsEntry("antenna_power", "0");
    }
    return this;
  }

  public List<Event> events(String kind) {
    return log.stream().filter(event -> event.kind().equals(kind)).toList();
  }

  public Event first(String kind) {
    assertThat(events(kind)).as("'%s' in the log; stderr is %s", kind, err).isNotEmpty();
    return events(kind).get(0);
  }

  /** The first radio's state and totals when the command had ended. */
  public Event finalState() {
    return first("final");
  }

  List<Event> requests(String name) {
    return log.stream().filter(event -> event.isRequest(name)).toList();
  }

  /** Claims, vendor requests and releases, in order. */
  List<String> sent() {
    return log.stream()
        .filter(event -> List.of("claim", "request", "release").contains(event.kind()))
        .map(Event::asSent)
        .toList();
  }

  public List<JsonNode> jsonLines() throws IOException {
    List<JsonNode> lines = new ArrayList<>();
    for (String line : out.lines().toList()) {
      lines.add(new ObjectMapper().readTree(line));
    }
    return lines;
  }

  public JsonNode lastJson() throws IOException {
    List<JsonNode> lines = jsonLines();
    assertThat(lines).as("JSON lines; stderr is %s", err).isNotEmpty();
    return lines.get(lines.size() - 1);
  }
}
