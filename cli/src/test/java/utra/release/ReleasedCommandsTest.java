package utra.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.cli.Run;

/** Holds the commands to the release's options, exit statuses and JSON fields. */
class ReleasedCommandsTest {
  private static final Pattern OPTION =
      Pattern.compile("(?m)^  (?:(-\\w), |    )(--[\\w\\[\\]-]+=?)");

  static Stream<Arguments> commands() throws IOException {
    return Release.lines("commands.txt").stream()
        .map(line -> line.split(" +", 3))
        .filter(parts -> Release.isChosen(parts[0]))
        .map(parts -> Arguments.of(parts[0], Integer.parseInt(parts[1]), parts[2]));
  }

  @ParameterizedTest(name = "[{index}] {0}")
  @MethodSource("commands")
  void keepsItsStatusAndFields(String name, int status, String command) throws IOException {
    Run run = Release.utra(command).hasStatus(status);
    if (command.contains("--json")) {
      JsonFields.assertAsReleased(name, run.jsonLines());
    }
  }

  /** An option that takes a value ends in "=". */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo", "tx", "search", "analyze", "convert", "impair", "link", "scan", "record", "codes",
        "devices", "stop"
      })
  void keepsItsOptions(String command) throws IOException {
    Matcher help = OPTION.matcher(Release.utra(command + " --help").hasStatus(0).text());
    List<String> options =
        help.results()
            .flatMap(
                option ->
                    option.group(1) == null
                        ? Stream.of(option.group(2))
                        : Stream.of(option.group(2), option.group(1) + " " + option.group(2)))
            .sorted()
            .toList();
    String file = "options/" + command + ".txt";
    Release.writeIfAsked(file, options);
    assertThat(options).contains("--help").containsAll(Release.lines(file));
  }

  @Test
  void aFieldIsKnownByItsPathAndType() throws IOException {
    String json = "{\"event\": \"e\", \"a\": [{\"n\": 1, \"id\": \"x\"}, {\"n\": 1.0}]}";
    assertThat(JsonFields.of(List.of(new ObjectMapper().readTree(json))))
        .containsExactly(
            "e.a array",
            "e.a[] object",
            "e.a[].id = \"x\"",
            "e.a[].id string",
            "e.a[].n integer",
            "e.a[].n number",
            "e.event string");
  }
}
