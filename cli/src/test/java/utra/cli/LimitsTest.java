package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.testing.SharedFolder;

/** The verdicts of {@code analyze}, on what {@code tx} writes. */
class LimitsTest {
  @TempDir Path folder;

  @Test
  void ourOwnWaveformPassesWithItsKnownAclr() throws IOException {
    send("cf32", "--preset", "full-load");

    JsonNode report = json("--limits", "--locked-reference", "--power", "43", "--freq", "1.9G");

    // WaveformQualityTest finds 69.3 dB with one exact transform.
    assertThat(figure(report, "aclr_upper_1_db").at("/value").asDouble())
        .isCloseTo(69.3, within(0.3));
    assertThat(figure(report, "aclr_upper_1_db").at("/min").asDouble()).isEqualTo(45);
    assertThat(figure(report, "frequency_error_hz").at("/max").asDouble()).isEqualTo(95);
    assertThat(verdict(report, "frequency_error_hz")).isEqualTo("pass");
    assertThat(verdict(report, "mask_near_margin_db")).isEqualTo("pass");
    assertThat(verdict(report, "mask_middle_margin_db")).isEqualTo("not_judged");
    assertThat(verdict(report, "mask_far_margin_db")).isEqualTo("not_measured");
  }

  @Test
  void eightBitsAndUnstatedConditionsGiveNoVerdict() throws IOException {
    send("cs8", "--preset", "full-load");

    JsonNode report = json("--limits");

    assertThat(verdict(report, "aclr_lower_1_db")).isEqualTo("not_measured");
    assertThat(figure(report, "aclr_lower_1_db").at("/note").asText()).contains("cs8");
    assertThat(verdict(report, "frequency_error_hz")).isEqualTo("not_judged");
    assertThat(verdict(report, "mask_near_margin_db")).isIn("not_judged", "not_measured");
  }

  @Test
  void twelveBitsHideTheLimitOfAWeakSignal() throws IOException {
    String send = "tx --mode fdd --preset tm1 --frames 2 --backoff 38 -o ~/weak_15.36Msps.sc16q11";
    Run.inProcess(new byte[0], new Terminals(false, false), folder, send).hasStatus(0);

    String weak = folder.resolve("weak_15.36Msps.sc16q11").toString();
    Run run = utra(List.of("analyze", weak, "--mode", "fdd"), "--json", "--limits").hasStatus(0);

    assertThat(figure(run.jsonLines().get(0), "aclr_lower_1_db").at("/note").asText())
        .contains("rounding noise of 12 bits");
  }

  @Test
  void aFailExitsWithOneOnlyWhenAsked() {
    send("cs16", "--preset", "full-load", "--backoff", "3");

    assertThat(analyze().hasStatus(0).text()).contains("Limits: fail", "ACLR at +5 MHz");
    analyze("--limits").hasStatus(1);
    analyze("--power", "1000").hasStatus(2);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void theDefaultWaveformFailsInNoFormat(Mode mode) throws IOException {
    for (String format : List.of("cs8", "cu8", "cs16", "cf32")) {
      send(format, "--mode", mode.id());
      Run run =
          utra(
              List.of("analyze", recording(), "--mode", mode.id(), "--max-ppm", "1"),
              "--json",
              "--limits",
              "--power",
              "43");
      JsonNode report = run.jsonLines().get(0);
      assertThat(report.at("/measurements").findParents("id"))
          .as(format)
          .noneMatch(one -> one.at("/verdict").asText().equals("fail"));
      assertThat(report.at("/verdict").asText()).as(format).isEqualTo("pass");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "captures/fdd-offair-a, incomplete",
    "captures/fdd-offair-b, incomplete",
    "cases/two-carriers, pass",
    "cases/three-carriers, pass"
  })
  void recordingsFromOutsideHaveTheirVerdicts(String name, String verdict) throws IOException {
    String file = SharedFolder.file(name + ".sigmf-meta").toString();
    Run run =
        utra(List.of("analyze", file, "--mode", "fdd", "--json", "--limits", "--locked-reference"));
    assertThat(run.hasStatus(0).jsonLines().get(0).at("/verdict").asText()).isEqualTo(verdict);
  }

  private void send(String format, String... more) {
    utra(List.of("tx", "--frames", "2", "--format", format, "-o", recording()), more).hasStatus(0);
  }

  private Run analyze(String... more) {
    return utra(List.of("analyze", recording(), "--mode", "tdd384", "--max-ppm", "1"), more);
  }

  private JsonNode json(String... more) throws IOException {
    String[] args = Stream.concat(Stream.of("--json"), Stream.of(more)).toArray(String[]::new);
    return analyze(args).hasStatus(0).jsonLines().get(0);
  }

  private String recording() {
    return folder.resolve("a.sigmf-meta").toString();
  }

  private static JsonNode figure(JsonNode report, String id) {
    return report.at("/measurements").findParents("id").stream()
        .filter(one -> one.at("/id").asText().equals(id))
        .findAny()
        .orElseThrow();
  }

  private static String verdict(JsonNode report, String id) {
    return figure(report, id).at("/verdict").asText();
  }

  private static Run utra(List<String> args, String... more) {
    String[] all = Stream.concat(args.stream(), Stream.of(more)).toArray(String[]::new);
    return Run.inProcess(new byte[0], new Terminals(false, false), all);
  }
}
