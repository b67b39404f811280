package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A transmitter's report and a survey, as text and as a page. */
class TwoReportsTest {
  private static final String TWO_CELLS =
      """
      mode = "fdd"
      [[cell]]
      cell = 100
      cell_identity = 1001
      [[cell]]
      cell = 200
      cell_identity = 1002
      delay_chips = 700
      """;

  @TempDir Path folder;

  @Test
  void aTransmitterStartsWithWhatFailedByHowMuchAndWhen() throws IOException {
    utra("tx --mode fdd --frames 3 --rate 7.68M -o ~/clean.sigmf-meta").hasStatus(0);
    utra("impair ~/clean.sigmf-meta ~/a.sigmf-meta --mode fdd --snr 8").hasStatus(0);

    String text = analyze("--start 5ms --limits").hasStatus(1).text();

    String failure =
        "fdd cell 0: EVM of the worst slot is \\d\\d\\.\\d\\d %, [\\d.]+ points over its limit of"
            + " 17.5 %, at [\\d.]+ ms";
    assertThat(text)
        .startsWith("Verdict: fail (against the limits)\nSpan: 5 to 30 ms\nLimits: fail (");
    assertThat(text.substring(0, text.indexOf("\n\n")))
        .containsPattern(failure)
        .containsPattern("\nNot measured: .*ACLR at -5 MHz")
        .contains("\nNot judged without --locked-reference: Frequency error");
    assertThat(page())
        .startsWith("<div class=\"verdict fail\"><strong>FAIL")
        .contains("from 5 to 30 ms", "<div class=\"fail\"><span>EVM of the worst slot</span>")
        .containsPattern(failure);
  }

  @Test
  void anEchoIsTheReasonForIncomplete() throws IOException {
    utra("tx --mode fdd --frames 3 --rate 7.68M -o ~/clean.sigmf-meta").hasStatus(0);
    utra("impair ~/clean.sigmf-meta ~/a.sigmf-meta --mode fdd --tap 0:0:0 --tap 2:-12:0")
        .hasStatus(0);

    assertThat(analyze("").hasStatus(0).text())
        .startsWith("Verdict: incomplete")
        .containsPattern("\nLimits: incomplete .*\n  fdd cell 0: .*multipath");
    assertThat(page()).startsWith("<div class=\"verdict caution\"><strong>INCOMPLETE");
  }

  @Test
  void theReadoutShowsTheEvmThatFailedAndNotAGreaterOneWithNoVerdict() throws IOException {
    utra("tx --mode fdd --frames 3 --rate 7.68M -o ~/clean.sigmf-meta").hasStatus(0);
    utra("impair ~/clean.sigmf-meta ~/a.sigmf-meta --mode fdd --tap 0:0:0 --tap 2:-12:0 --snr 8")
        .hasStatus(0);

    analyze("--limits").hasStatus(1);

    assertThat(page()).containsPattern("<div class=\"fail\"><span>[^<]*EVM[^<]*equalised</span>");
  }

  @Test
  void aSurveyStartsWithItsCellsAndSaysOnceWhyTheyHaveNoEvm() throws IOException {
    send(TWO_CELLS, 16);

    String text = analyze("").hasStatus(0).text();

    assertThat(text)
        .startsWith("2 cells after ")
        .containsSubsequence("\nSpan: 0 to 100 ms\n", "RSCP", "System information", "\nVerdict: ")
        .containsPattern("\n 100 +001-01 +1001 ")
        .containsPattern("\n 200 +001-01 +1002 ")
        .containsOnlyOnce("other cells")
        .doesNotContain("SF/code", "Composite EVM");
    assertThat(text.lines()).hasSizeLessThan(50);
    assertThat(page())
        .startsWith("<h2>2 cells, from 0 to 100 ms</h2>")
        .containsOnlyOnce("No EVM for any cell")
        .doesNotContain("Plots: fdd cell", "Codes: fdd cell");
  }

  @Test
  void onlyTheStrongCellOfASurveyIsShownInDetail() throws IOException {
    send(TWO_CELLS + "power_db = -14\n", 4);

    assertThat(analyze("").hasStatus(0).text())
        .startsWith("2 cells after ")
        .contains("\nNo EVM for cell 200: ", "\nCell 100 ", "\nfdd cell 100: SF/code")
        .doesNotContain("Cell 200", "fdd cell 200");
    assertThat(page()).contains("Plots: fdd cell 100").doesNotContain("Plots: fdd cell 200");
  }

  @Test
  void askingForAVerdictMakesItATransmittersReport() throws IOException {
    send(TWO_CELLS, 3);

    assertThat(analyze("--limits").text()).startsWith("Verdict: ");
    assertThat(analyze("--expect ~/cells.toml").text()).startsWith("Verdict: ");
  }

  @Test
  void oneCellOnEachCarrierIsATransmitter() throws IOException {
    send(TWO_CELLS + "offset_hz = 5000000\n", 3);

    assertThat(analyze("").text()).startsWith("Verdict: ").contains("\n2 cells after ");
  }

  @Test
  void aFullScalePutsEveryLevelInDbm() throws IOException {
    utra("tx --mode fdd --frames 3 --rate 7.68M -o ~/a.sigmf-meta").hasStatus(0);
    addToneOfMinus20Dbfs(folder.resolve("a.sigmf-data"));

    Run run = analyze("--full-scale 50");
    JsonNode json = analyze("--full-scale 50 --json").jsonLines().get(0);

    // The P-CPICH is 10 dB under an Ior of -12 dBFS.
    assertThat(run.text())
        .containsPattern("\n fdd +0 +0 +2(8\\.[01]|7\\.9) ")
        .contains("group   dBm");
    assertThat(run.err).contains(" 30.0 dBm)");
    assertThat(page()).contains(" 30.0 dBm)");
    assertThat((run.text() + run.err + page()).replace("0 dBFS is 50 dBm", ""))
        .doesNotContain("dBFS");
    assertThat(json.get("full_scale_dbm").asDouble()).isEqualTo(50);
    assertThat(json.at("/cells/0/rscp_dbm").asDouble()).isCloseTo(28, within(0.2));
    assertThat(json.at("/cells/0/rscp_dbfs").asDouble()).isCloseTo(-22, within(0.2));
    assertThat(json.at("/interferers/0/power_dbm").asDouble()).isCloseTo(30, within(0.1));
    assertThat(json.at("/interferers/0/power_dbfs").asDouble()).isCloseTo(-20, within(0.1));
    assertThat(analyze("--json").text()).doesNotContain("rscp_dbm", "\"power_dbm", "full_scale");
  }

  private static void addToneOfMinus20Dbfs(Path cf32) throws IOException {
    byte[] bytes = Files.readAllBytes(cf32);
    FloatBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    for (int i = 0; i < values.limit(); i += 2) {
      double phase = 0.3 * i;
      values.put(i, values.get(i) + (float) (0.1 * Math.cos(phase)));
      values.put(i + 1, values.get(i + 1) + (float) (0.1 * Math.sin(phase)));
    }
    Files.write(cf32, bytes);
  }

  private void send(String cells, int frames) throws IOException {
    Files.writeString(folder.resolve("cells.toml"), cells);
    utra("tx ~/cells.toml --backoff 18 -o ~/a.sigmf-meta --frames " + frames).hasStatus(0);
  }

  private Run analyze(String flags) {
    return utra("analyze ~/a.sigmf-meta --mode fdd --max-ppm 1 --report ~/a.html " + flags);
  }

  /** Of the last analysis, without its style and its script. */
  private String page() throws IOException {
    String page = Files.readString(folder.resolve("a.html"));
    return page.substring(page.indexOf("<main>") + "<main>".length(), page.indexOf("</main>"));
  }

  private Run utra(String command) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, command);
  }
}
