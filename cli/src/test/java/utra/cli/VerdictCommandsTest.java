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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The top-level verdict of {@code analyze}, its span, and the exit statuses that follow it. */
class VerdictCommandsTest {
  private static final double RATE_HZ = 7.68e6;
  private static final String RAW = " --rate 7.68M --format cf32";
  private static final double FAULT_SECONDS = 0.53;

  @TempDir Path folder;

  @Test
  void aLateFaultFailsAFileAndTheSpanOfAPipe() throws IOException, InterruptedException {
    byte[] bytes = send("--mode tdd384 --frames 56");
    FloatBuffer values = floats(bytes);
    // The first data field of one beacon is rotated by 22 degrees.
    int first = 2 * (int) Math.round(FAULT_SECONDS * RATE_HZ);
    for (int i = first; i < first + 4 * 976; i += 2) {
      float re = values.get(i);
      values.put(i, re - 0.4f * values.get(i + 1)).put(i + 1, values.get(i + 1) + 0.4f * re);
    }
    Path file = Files.write(folder.resolve("late.cf32"), bytes);

    JsonNode whole = json(analyze(new byte[0], file + " --mode tdd384 --limits").hasStatus(1));
    assertVerdict(whole, "fail", 0, 0.56);
    assertThat(worstSlotSeconds(whole)).isCloseTo(FAULT_SECONDS, within(1e-5));
    assertVerdict(json(analyze(new byte[0], file + " --mode tdd384").hasStatus(0)), "pass", 0, 0.1);

    JsonNode piped = json(analyze(bytes, "- --mode tdd384 --limits").hasStatus(0));
    assertThat(piped.at("/end_s").asDouble()).isLessThan(FAULT_SECONDS);
    assertVerdict(throughAFifo(file), "pass", 0, piped.at("/end_s").asDouble());
    JsonNode part =
        json(analyze(bytes, "- --mode tdd384 --limits --start 0.4 --duration 150ms").hasStatus(1));
    assertVerdict(part, "fail", 0.4, 0.55);
    assertThat(worstSlotSeconds(part)).isCloseTo(FAULT_SECONDS, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fdd", "tdd384"})
  void aSecondCellThatComesOnLaterMakesItIncomplete(String mode) throws IOException {
    byte[] bytes = send("--mode " + mode + " --frames 20");
    FloatBuffer values = floats(bytes);
    FloatBuffer other = floats(send("--mode " + mode + " --cell 45 --frames 6"));
    int from = values.limit() - other.limit() + 200;
    for (int i = from; i < values.limit(); i++) {
      values.put(i, values.get(i) + 0.4f * other.get(i - from));
    }
    String options = "- --duration 1 --limits --mode " + mode;

    JsonNode report = json(analyze(bytes, options).hasStatus(0));

    assertVerdict(report, "incomplete", 0, 0.2);
    assertThat(report.at("/unjudged/0").asText()).contains("other cells");
    analyze(bytes, options + " --strict").hasStatus(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fdd", "tdd384"})
  void theLastSlotsThatAPipeGivesAreJudged(String mode) throws IOException {
    byte[] bytes = send("--mode " + mode + " --preset full-load --frames 60");
    String options = "- --limits --mode " + mode;
    double endSeconds = json(analyze(bytes, options).hasStatus(0)).at("/end_s").asDouble();
    FloatBuffer values = floats(bytes);
    int end = 2 * (int) Math.round((endSeconds - 0.0007) * RATE_HZ);
    for (int i = end - 8000; i < end; i += 2) {
      values.put(i, 1.8f * values.get(i));
    }

    assertThat(worstSlotSeconds(json(analyze(bytes, options).hasStatus(1))))
        .isCloseTo(endSeconds - 0.00133, within(1e-4));
  }

  @Test
  void aCarrierThatIsOnBeforeItsCellIsNoPass() throws IOException {
    byte[] bytes = send("--mode fdd --preset tm1 --frames 12");
    FloatBuffer values = floats(bytes);
    // Backwards in time, it has the same spectrum and no cell.
    int samples = (int) (0.1 * RATE_HZ);
    for (int i = 0; i < samples; i++) {
      int other = 2 * samples - 2 - i + 2 * (i % 2);
      float value = values.get(i);
      values.put(i, values.get(other)).put(other, value);
    }

    JsonNode report = json(analyze(bytes, "- --mode fdd --duration 1 --strict").hasStatus(1));

    assertThat(report.at("/unjudged/0").asText()).contains("ms a signal is on, but no cell");
  }

  @Test
  void theTestLimitsAndTheClassAreChosen() throws IOException {
    byte[] bytes = send("--mode fdd --frames 2");
    String options = "- --mode fdd --freq 2140M --locked-reference --strict";

    assertThat(frequencyLimitHz(bytes, options)).isEqualTo(107);
    assertThat(frequencyLimitHz(bytes, options + " --bs-class medium --test-limits"))
        .isEqualTo(226);
    analyze(bytes, options + " --bs-class femto").failsWith(2, "femto", "wide, medium or local");
  }

  @Test
  void aSpanOutsideTheInputIsRefused() {
    byte[] bytes = send("--mode fdd --frames 2");

    analyze(bytes, "- --start 20").failsWith(2, "ends after 0.02 s", "--start");
    analyze(bytes, "- --start 15ms").failsWith(2, "too short");
    analyze(bytes, "- --duration 0").failsWith(2, "duration");
  }

  private static double frequencyLimitHz(byte[] bytes, String options) throws IOException {
    return figure(json(analyze(bytes, options).hasStatus(0)), "frequency_error_hz")
        .at("/max")
        .asDouble();
  }

  private static double worstSlotSeconds(JsonNode report) {
    return figure(report, "evm_worst_slot_percent").at("/time_s").asDouble();
  }

  private static JsonNode figure(JsonNode report, String id) {
    return report.findParents("id").stream()
        .filter(figure -> figure.at("/id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static void assertVerdict(JsonNode report, String verdict, double start, double end) {
    assertThat(report.at("/verdict").asText()).isEqualTo(verdict);
    assertThat(report.at("/start_s").asDouble()).isCloseTo(start, within(1e-4));
    assertThat(report.at("/end_s").asDouble()).isCloseTo(end, within(1e-4));
  }

  private static FloatBuffer floats(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }

  private static byte[] send(String options) {
    return Run.piped(new byte[0], ("tx -o - " + options + RAW).split(" ")).hasStatus(0).out;
  }

  private static Run analyze(byte[] stdin, String options) {
    return Run.piped(stdin, ("analyze " + options + " --json --max-ppm 1" + RAW).split(" "));
  }

  private static JsonNode json(Run run) throws IOException {
    return run.jsonLines().get(0);
  }

  /** As the data file of a SigMF pair. */
  private JsonNode throughAFifo(Path samples) throws IOException, InterruptedException {
    Path meta = folder.resolve("pair.sigmf-meta");
    Files.writeString(
        meta, "{\"global\": {\"core:datatype\": \"cf32_le\", \"core:version\": \"1.0.0\"}}");
    Run.inBash(folder, "mkfifo pair.sigmf-data").hasStatus(0);
    Process writer =
        new ProcessBuilder("cp", samples.toString(), folder + "/pair.sigmf-data").start();
    try {
      return json(analyze(new byte[0], meta + " --mode tdd384 --limits").hasStatus(0));
    } finally {
      writer.destroyForcibly();
    }
  }
}
