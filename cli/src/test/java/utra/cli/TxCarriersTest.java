package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code tx --carriers} and {@code --crest}. */
class TxCarriersTest {
  private static final String EXAMPLES = System.getProperty("utra.root") + "/examples/";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--mode fdd --preset tm1 --cell 511 --uarfcn 10700",
        "--mode tdd128 --preset full-load --spacing 1.4M",
        "@reselection.toml",
        "@fdd-uplink.toml"
      })
  void thePrintedFileGivesTheSameSamples(String cell) throws IOException {
    String copies = "tx --carriers 3 " + cell;
    Files.write(folder.resolve("all.toml"), utra(copies + " --print-config").hasStatus(0).out);
    String toPipe = " --frames 1 --rate 15.36M --format cs16 -o -";
    assertThat(utra("tx ~/all.toml" + toPipe).hasStatus(0).out)
        .isEqualTo(utra(copies + toPipe).hasStatus(0).out);
  }

  @Test
  void fourCarriersOfTestModel1WithLoweredPeaksPassEveryLimit() throws IOException {
    utra("tx --mode fdd --preset tm1 --carriers 4 --crest 7 --frames 4 -o ~/all.sigmf-meta")
        .hasStatus(0);
    assertPasses("--mode fdd --limits --power 43 --locked-reference --freq 2140.1M", 4);
  }

  @Test
  void thePrintedFileChecksCarriersWithLoweredPeaks() throws IOException {
    String copies = "tx --mode tdd128 --preset full-load --carriers 3";
    Files.write(folder.resolve("all.toml"), utra(copies + " --print-config").hasStatus(0).out);
    utra(copies + " --crest 7 --frames 4 -o ~/all.sigmf-meta").hasStatus(0);
    assertPasses("--expect ~/all.toml --limits --power 43", 3);
  }

  @Test
  void eachCopyOfAUeHasAScramblingCodeOfItsOwn() {
    String printed = utra("tx @fdd-uplink.toml --carriers 3 --print-config").hasStatus(0).text();
    assertThat(printed.lines().filter(line -> line.startsWith("scrambling_code")))
        .hasSizeGreaterThanOrEqualTo(3)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"fdd, 1, 15.36", "fdd, 2, 30.72", "tdd384, 4, 46.08", "tdd128, 3, 15.36"})
  void theDefaultRateHoldsTwoNeighboursOnEachSide(String mode, int carriers, String rate) {
    String command = "tx --frames 1 --format cs16 -o - --mode " + mode + " --carriers " + carriers;
    assertThat(utra(command).hasStatus(0).err).contains(" at " + rate + " MS/s, 0 clipped");
  }

  @Test
  void theCostIsPrintedAndEachCarrierIsDumped() throws IOException {
    Run run =
        utra("tx --mode tdd128 --preset full-load --carriers 2 --crest 7 --json -o ~/two.cs16"
                + " --dump ~/sent")
            .hasStatus(0);
    assertThat(run.err).contains("Crest factor 7.0", "EVM", "ACLR").doesNotContain("warning");
    JsonNode crest = run.jsonLines().get(0).get("crest");
    assertThat(crest.get("after_db").asDouble()).isCloseTo(7, within(0.1));
    assertThat(crest.get("evm_percent").asDouble()).isBetween(2.0, 8.0);
    assertThat(crest.get("aclr_after_db")).hasSize(2).allMatch(db -> db.asDouble() > 60);
    assertThat(folder.resolve("sent/0/chips.npy")).exists();
    assertThat(folder.resolve("sent/4/chips.npy")).exists();
  }

  @Test
  void eachAntennaHasItsOwnPeaksLowered() throws IOException {
    String command =
        "tx @diversity.toml --crest 4 --frames 2 --json -o ~/1.cs16 --output2 ~/2.cs16";
    JsonNode summary = utra(command).hasStatus(0).jsonLines().get(0);
    for (String antenna : new String[] {"crest", "crest2"}) {
      assertThat(summary.get(antenna).get("before_db").asDouble()).isGreaterThan(4.5);
      assertThat(summary.get(antenna).get("after_db").asDouble()).isCloseTo(4, within(0.15));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --carriers 0                  | from 1 to 32
          --carriers 13                 | no sample rate holds
          --spacing 5M                  | add --carriers
          --carriers 2 --spacing 1M     | from 3840000
          --carriers 4 --rate 15.36M    | a rate of 19.69M or more
          --carriers 2 --cell 128       | 0 to 127
          --carriers 2 --cw             | a tone has no
          --crest 7 --cw                | a tone has no
          --crest 0                     | from 1 to 30
          --crest 7 @faded.toml         | utra impair
          """)
  void whatCannotBeSentIsRefused(String options, String words) {
    utra("tx -o ~/never.cs16 " + options).failsWith(2, words);
    assertThat(folder).isEmptyDirectory();
  }

  private void assertPasses(String options, int cells) throws IOException {
    Run run = utra("analyze ~/all.sigmf-meta --json " + options).hasStatus(0);
    JsonNode report = run.jsonLines().get(0);
    assertThat(report.get("verdict").asText()).as(run.text()).isEqualTo("pass");
    assertThat(report.get("cells")).hasSize(cells);
  }

  /** An at sign stands for the folder of the examples. */
  private Run utra(String command) {
    return Run.inProcess(
        new byte[0], new Terminals(false, false), folder, command.replace("@", EXAMPLES));
  }
}
