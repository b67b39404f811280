package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CommandsTest {
  private static final Terminals PIPES = new Terminals(false, false);

  @TempDir Path folder;

  private Run utra(String command) {
    return utra(new byte[0], PIPES, command);
  }

  /** In {@code command}, a tilde stands for the test's folder. */
  private Run utra(byte[] stdin, Terminals terminals, String command) {
    return Run.inProcess(stdin, terminals, folder, command);
  }

  @Test
  void searchReportsSchCase3OnRequest() throws IOException {
    utra("tx --cell 90 --sch-case 3 -o ~/c.sigmf-meta").hasStatus(0);
    JsonNode report =
        utra("search ~/c.sigmf-meta --sch-case 3 --json").hasStatus(0).jsonLines().get(0);
    assertThat(report.at("/cells/0").toString()).contains("\"sch_case\":3,\"sch_bits\":0,");
    assertThat(utra("search ~/c.sigmf-meta --sch-case 4").hasStatus(2).err).contains("1 to 3");
  }

  @Test
  void searchReportsWhatTheFlagsOfTxAskedFor() throws IOException {
    Run tx =
        utra(
            "tx --cell 37 --edition final --sch-case 2 --sch-slot 3 --sfn 5 --rate 10M"
                + " --backoff 20dB --freq 1.9GHz -o ~/a.sigmf-meta");
    assertThat(tx.hasStatus(0).out).isEmpty();
    assertThat(tx.err).contains("16 frames", "1600000 samples of cf32 at 10 MS/s");
    assertThat(folder.resolve("a.sigmf-data")).hasSize(1_600_000 * 8);
    assertThat(folder.resolve("a.sigmf-meta")).content().contains("1900000000", "cell 37");

    Run search = utra("search ~/a.sigmf-data --json").hasStatus(0);
    assertThat(search.err).isEmpty();
    assertThat(search.jsonLines()).hasSize(1);
    JsonNode cells = search.jsonLines().get(0).get("cells");
    assertThat(cells).hasSize(1);
    JsonNode cell = cells.get(0);
    assertThat(cell.get("cell").asInt()).isEqualTo(37);
    assertThat(cell.get("edition").asText()).isEqualTo("final");
    assertThat(cell.get("sch_case").asInt()).isEqualTo(2);
    assertThat(cell.get("sfn_odd").asBoolean()).isTrue();
    assertThat(cell.get("sfn").asInt()).isEqualTo(5);
    assertThat(cell.get("timing_s").asDouble()).isCloseTo(3 * 0.01 / 15, within(0.25 / 3.84e6));
    assertThat(cell.get("rscp_dbfs").asDouble()).isCloseTo(-20 - 3, within(0.5));

    assertThat(utra("search ~/a.sigmf-meta --mode fdd").hasStatus(1).text()).contains("No cell");
  }

  @Test
  void stdoutCarriesTheBytesOfAFileAndStdinIsFollowed() throws IOException {
    String tx = "tx --cell 5 --frames 120 --rate 7.68M --format cs8 -o ";
    byte[] samples = utra(tx + "-").hasStatus(0).out;
    utra(tx + "~/a.bin").hasStatus(0);
    assertThat(Arrays.mismatch(samples, Files.readAllBytes(folder.resolve("a.bin")))).isEqualTo(-1);

    List<JsonNode> reports =
        utra(samples, PIPES, "search - --format cs8 --rate 7.68M --follow --json")
            .hasStatus(0)
            .jsonLines();
    assertThat(reports).extracting(r -> r.at("/cells/0/cell").asInt()).containsExactly(5, 5);
    assertThat(reports.get(1).get("signal_s").asDouble()).isCloseTo(1.2, within(0.001));
  }

  @Test
  void silenceGivesStatus1WithADiagnosisAndTheInputsWarning() throws IOException {
    Files.write(folder.resolve("a.cs8"), new byte[500_001]);
    JsonNode report = utra("search ~/a.cs8 --rate 7.68M --json").hasStatus(1).jsonLines().get(0);
    assertThat(report.get("cells")).isEmpty();
    assertThat(report.get("diagnosis").asText()).isNotBlank();
    assertThat(report.get("warnings").toString()).contains("partial sample");
  }

  @Test
  void txWarnsOfWhatAReaderWouldMiss() {
    assertThat(utra("tx --frames 1 --format cs16 --freq 2G -o ~/a.cs8").hasStatus(0).err)
        .contains("against its extension", "no place for --freq", "parity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                          | no command
          serch                                       | try search
          search                                      | FILE is missing
          analyze a b                                 | extra argument 'b'
          search a --jsno                             | unknown option '--jsno'
          search a --rate                             | --rate HZ is missing
          search ~/none.cs8 --rate 10M                | does not exist
          search ~/empty.cs8 --rate 10M               | empty
          search - --format cs8 --rate 10M            | no samples
          search - --rate 10M                         | --format
          search ~/short.cs8                          | --rate
          search ~/short.cs8 --rate 10M               | 10 ms
          search ~/short.cs8 --rate 10M --follow      | 10 ms
          search ~/short.cs8 --rate 1M                | 1.28 MS/s
          search ~/short.cs8 --rate 10M --max-ppm 101 | 100
          search ~/short.cs8 --rate 10M --freq 1.9M   | 1.9GHz
          search ~/nan.cf32 --rate 5M                 | NaN
          search ~/old.sigmf-meta                     | not valid JSON
          tx                                          | -o FILE is missing
          tx --outptu a.cs8                           | try --output
          tx -o -                                     | --format
          tx -o ~/no/a.cs8                            | folder does not exist
          tx -o ~/old.sigmf-meta --cell 128           | 0 to 127
          tx -o ~/old.sigmf-meta --cell -1            | 0 to 127
          tx -o ~/old.sigmf-meta --cell 1.5           | whole number
          tx -o ~/old.sigmf-meta --cell 4294967297    | out of range
          tx -o ~/old.sigmf-meta --cell 1 --cell 2    | twice
          tx -o ~/old.sigmf-meta --sfn 4096           | 0 to 4095
          tx -o ~/old.sigmf-meta --frames 0           | frames
          tx -o ~/old.sigmf-meta --rate 62M           | 61.44
          tx -o ~/old.sigmf-meta --rate 15,36M        | --rate '15,36M' has a comma
          tx -o ~/old.sigmf-meta --backoff NaN        | --backoff
          tx -o ~/old.sigmf-meta --format wav         | cs8, cu8, cs16, cf32
          tx -o ~/old.sigmf-meta --preset busy        | full-load
          tx -o ~/old.sigmf-meta --mode fdd --cell 512 | 511
          """)
  void badInputGetsOneLineAndLosesNothing(String command, String words) throws IOException {
    Files.createFile(folder.resolve("empty.cs8"));
    Files.write(folder.resolve("short.cs8"), new byte[2000]);
    byte[] nans = new byte[8 * 150_000];
    Arrays.fill(nans, (byte) 0xff);
    Files.write(folder.resolve("nan.cf32"), nans);
    Path old = Files.writeString(folder.resolve("old.sigmf-meta"), "{");

    utra(command).failsWith(2, words);
    assertThat(old).hasContent("{");
    assertThat(folder.toFile().list()).hasSize(4);
  }

  @Test
  void controlCharactersInArgumentsAreShownAsText() {
    utra("search a\u001b[2J\nb").failsWith(2, "a\\u001b[2J");
    utra("tx -o - --\u0007").failsWith(2, "--\\u0007");
  }

  @Test
  void samplesStayOutOfTerminals() {
    utra(new byte[0], new Terminals(false, true), "tx --format cs8 -o -").failsWith(2, "terminal");
    utra(new byte[0], new Terminals(true, false), "search -").failsWith(2, "terminal");
  }
}
