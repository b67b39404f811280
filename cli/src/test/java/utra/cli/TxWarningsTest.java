package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code tx} warns of what the user's choices break, and of nothing else. */
class TxWarningsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--mode fdd", "--mode fdd --preset tm1", "--mode fdd --preset rmc-12.2"})
  void theDefaultLoopsBreakIsANoteInTheSummary(String cell) throws IOException {
    Run run = tx(cell + " --json -o ~/cell.cs8");
    assertThat(run.err).doesNotContain("warning").containsOnlyOnce("SFN count");
    assertThat(run.err.indexOf("SFN count")).isGreaterThan(run.err.indexOf("Wrote"));
    JsonNode summary = run.jsonLines().get(0);
    assertThat(summary.get("warnings")).isEmpty();
    assertThat(summary.get("notes").toString()).contains("SFN count");
  }

  @Test
  void aChosenLengthIsWarnedOfOnlyWhatTheDefaultKeeps() {
    assertThat(tx("--mode fdd --frames 3 -o ~/cell.cs8").err)
        .containsPattern("warning: a loop of 3 frames breaks the TTI")
        .doesNotContainPattern("warning.*SFN count")
        .containsOnlyOnce("SFN count");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--mode fdd", "--mode tdd384", "--mode tdd128", "--cw"})
  void aSignalThatIsRoundedAwayIsWarnedOf(String signal) {
    Run run = tx(signal + " --backoff 60 --frames 1 --format cs8 -o -");
    assertThat(run.out).containsOnly(0);
    assertThat(run.err).containsPattern("warning: rounding to cs8 leaves .*lower the back-off");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--mode fdd --rate 5M --format cs8",
        "--mode fdd --preset tm4 --rate 5M --format cu8",
        "--mode tdd384 --rate 5M --format cs8",
        "--mode tdd128 --rate 2M --format cs8",
        "--mode fdd --backoff 60 --format cs16",
        "--mode fdd --backoff 100 --format cf32"
      })
  void oneWithBitsEnoughIsNot(String signal) {
    assertThat(tx(signal + " --frames 1 -o -").err).doesNotContain("rounding");
  }

  @Test
  void twelveBitsInSixteenCountAsTwelve() {
    String signal = "--mode fdd --preset tm1 --frames 1 -o - --format ";
    assertThat(tx(signal + "sc16q11").err).doesNotContain("rounding");
    assertThat(tx(signal + "cs16be --backoff 60").err).doesNotContain("rounding");
    assertThat(tx(signal + "sc16q11 --backoff 60").err)
        .contains("to sc16q11 adds an EVM of about 10.0");
    assertThat(tx(signal + "sc16q11 --backoff 90").err).containsOnlyOnce("rounding");
  }

  @Test
  void theStatedEvmIsThatOfTheSamples() {
    String signal = "--mode fdd --preset tm1 --backoff 36 --frames 1 -o - --format ";
    Run rounded = tx(signal + "cs8");
    FloatBuffer exact =
        ByteBuffer.wrap(tx(signal + "cf32").out).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    double error = 0;
    double power = 0;
    for (int i = 0; i < rounded.out.length; i++) {
      error += Math.pow(rounded.out[i] / 128.0 - exact.get(i), 2);
      power += Math.pow(exact.get(i), 2);
    }
    Matcher stated = Pattern.compile("EVM of about ([\\d.]+) %").matcher(rounded.err);
    assertThat(stated.find()).isTrue();
    // At four samples a chip, a quarter of white noise falls in the channel.
    assertThat(Double.parseDouble(stated.group(1)))
        .isCloseTo(100 * Math.sqrt(error / 4 / power), within(0.2));
  }

  private Run tx(String options) {
    return Run.inProcess(new byte[0], new Terminals(false, false), folder, "tx " + options)
        .hasStatus(0);
  }
}
