package utra.server.scpi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import utra.server.scpi.socket.ScpiListener;

class ScpiManualTest {
  private static final Path PAGE =
      Path.of(System.getProperty("utra.root"), "docs/reference/scpi.md");
  private static final String MARK = "-Dscpi.update=true. -->\n";

  private final CommandTable table = CommandTable.ofInstrument();

  @Test
  void thePageListsTheTable() throws IOException {
    String page = Files.readString(PAGE);
    String wanted = page.substring(0, page.indexOf(MARK) + MARK.length()) + tables();
    if (Boolean.getBoolean("scpi.update")) {
      Files.writeString(PAGE, wanted);
    }
    assertThat(Files.readString(PAGE)).as("rewrite it with -Dscpi.update=true").isEqualTo(wanted);
  }

  @Test
  void thePageStatesTheLimits() {
    assertThat(PAGE)
        .content(UTF_8)
        .contains(
            " " + ProgramReader.MAX_LINE_BYTES + " bytes (else -363)",
            " " + (ProgramReader.MAX_BLOCK_BYTES >> 20) + " MiB of blocks (else -223)",
            " " + (ProgramReader.MAX_SKIPPED_BYTES >> 20) + " MiB closes the connection",
            " " + StatusRegisters.MAX_ERRORS + " queued errors",
            " " + ScpiListener.MAX_CONNECTIONS + " connections");
  }

  @Test
  void noRowHidesAnother() {
    for (CommandTable.Entry row : table.entries()) {
      String header = row.syntax().replaceAll(" .*|\\(?\\?\\)?|\\|:?\\w+|[{}]", "");
      for (String form :
          List.of(header.replaceAll("[\\[\\]]", ""), header.replaceAll("\\[.*?]", ""))) {
        List<String> keywords =
            Arrays.stream(form.split(":", -1)).map(one -> Mnemonic.of(one).shortForm()).toList();
        assertThat(table.entries())
            .filteredOn(
                any ->
                    any.header().matches(keywords)
                        && any.query().isPresent() == row.query().isPresent())
            .containsExactly(row);
      }
    }
  }

  private String tables() {
    StringBuilder text = new StringBuilder();
    String section = "";
    for (CommandTable.Entry row : table.entries()) {
      if (!row.section().equals(section)) {
        section = row.section();
        text.append("\n## ").append(section).append("\n\n| Command | Meaning |\n|---|---|\n");
      }
      text.append("| `%s` | %s |\n".formatted(row.syntax().replace("|", "\\|"), row.meaning()));
    }
    return text.toString();
  }
}
