package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodesCommandTest {
  @ParameterizedTest
  @ValueSource(strings = {"--edition 2000", "--edition final", "--mode fdd"})
  void everyListedTablePrints(String options) throws IOException {
    assertThat(codes("list " + options).text().lines()).hasSizeGreaterThan(4);
    for (String line : codes("list " + options).text().lines().toList()) {
      String name = line.substring(0, line.indexOf(' '));
      String row = options.endsWith("fdd") && name.equals("scrambling") ? " 511" : "";
      assertThat(
              codes(name + row + " --json " + options).hasStatus(0).jsonLines().get(0).get("rows"))
          .isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "psc | 0,++++++--+-+-+--+++++++--",
        "ovsf 4 | 4,2,++--",
        "long-midambles 0 | 0,8DF65B01E4650910A4BF89992E48F438",
        "ssc-allocation 4 --edition final | jC1 jC3 C5,jC1 jC3 -C5",
        "ssc-allocation 0 --mode fdd | 0,1 1 2 8 9 10 15 8 10 16 2 7 15 7 16"
      })
  void aRowIsAsTheStandardPrintsIt(String arguments, String row) {
    assertThat(codes(arguments).hasStatus(0).text()).contains(row);
  }

  @Test
  void standInsSaySo() throws IOException {
    Run run = codes("short-midambles 3 --json");
    assertThat(run.err).contains("not the 3GPP codes");
    assertThat(run.jsonLines().get(0).at("/warnings/0").asText()).contains("not the 3GPP codes");
  }

  @ParameterizedTest
  @CsvSource({
    "pcs, psc",
    "scrambling 128, 0 to 127",
    "ovsf 3, no row 3",
    "ssc x, whole number",
    "import, needs a FILE"
  })
  void aMistakeIsOneLine(String arguments, String words) {
    codes(arguments).failsWith(2, words);
  }

  private static Run codes(String arguments) {
    return Run.inProcess(
        new byte[0], new Terminals(false, false), ("codes " + arguments).split(" "));
  }
}
