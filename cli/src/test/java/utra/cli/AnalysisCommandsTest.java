package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"diversity", "paging", "traffic", "uplink"})
  void anExampleIsReceivedAsItIsDescribed(String name) throws IOException {
    send(name);

    JsonNode report =
        utra("analyze", recording(), "--expect", example(name), "--json")
            .hasStatus(0)
            .jsonLines()
            .get(0);

    assertThat(report.at("/differences")).isEmpty();
    assertThat(report.at("/cells/0/codes")).isNotEmpty();
    assertThat(report.at("/cells/0/channels"))
        .anySatisfy(channel -> assertThat(channel.at("/transport/0/blocks").asInt()).isPositive());
  }

  @Test
  void anotherSignalFails() {
    send("minimal");

    assertThat(utra("analyze", recording(), "--expect", example("traffic")).hasStatus(1).text())
        .contains("\nCell file: fail (");
    assertThat(utra("analyze", recording()).hasStatus(0).text()).contains("slot  0", "16/1 (0.0)");
  }

  @Test
  void eachVerdictSaysWhatItJudges() {
    utra("tx", example("minimal"), "--backoff", "0", "--format", "cs16", "-o", recording())
        .hasStatus(0);

    assertThat(utra("analyze", recording(), "--expect", example("minimal")).hasStatus(0).text())
        .startsWith("Verdict: pass (against the cell file alone)\n")
        .containsPattern(
            "\nCell file: pass .*\nLimits: fail .*; not in the verdict without --limits\n");
    assertThat(
            utra("analyze", recording(), "--expect", example("minimal"), "--limits")
                .hasStatus(1)
                .text())
        .startsWith("Verdict: fail (against the cell file and the limits)\n")
        .doesNotContain("not in the verdict");
  }

  @Test
  void linkPrintsItsPoints() throws IOException {
    JsonNode report =
        utra(
                "link",
                "--preset",
                "rmc-12.2",
                "--channel",
                "static",
                "--ior-ioc",
                "1.1",
                "--blocks",
                "10",
                "--json")
            .hasStatus(0)
            .jsonLines()
            .get(0);

    assertThat(report.at("/points")).hasSize(1);
    assertThat(report.at("/points/0").toString())
        .startsWith("{\"ior_ioc_db\":1.1,\"blocks\":10,\"errors\":0,\"bler\":0.0,");
    utra("link", "--preset", "rmc-12.2", "--channel", "case9", "--ior-ioc", "1")
        .failsWith(2, "use one of static, case1");
  }

  @Test
  void anFddUplinkShowsItsLockAndItsPrimitives() {
    send("fdd-uplink");

    assertThat(utra("analyze", recording(), "--expect", example("fdd-uplink")).hasStatus(0).text())
        .contains("An uplink, locked to by its DPCCH pilots", "256/0 (-2.7)", "\nCell file: pass (")
        .containsPattern(" 3 +15 +1 +in-sync");
  }

  @Test
  void linkPrintsThePrimitivesIfAsked() throws IOException {
    JsonNode runs =
        utra("link", example("out-of-sync"), "--ior-ioc=5", "--blocks=5", "--primitives", "--json")
            .hasStatus(0)
            .jsonLines()
            .get(0)
            .at("/points/0/synchronisation");

    assertThat(runs.findValuesAsText("primitive")).containsExactly("neither", "in-sync");
    assertThat(runs.at("/1/first_frame").asInt()).isEqualTo(3);
    assertThat(runs.at("/1/quality_db").asDouble()).isBetween(8.5, 10.5);
  }

  private void send(String name) {
    utra("tx", example(name), "--rate", "7.68M", "--frames", "16", "-o", recording()).hasStatus(0);
  }

  private String recording() {
    return folder.resolve("a.sigmf-meta").toString();
  }

  private static String example(String name) {
    return Path.of(System.getProperty("utra.root"), "examples", name + ".toml").toString();
  }

  private static Run utra(String... args) {
    return Run.inProcess(new byte[0], new Terminals(false, false), args);
  }
}
