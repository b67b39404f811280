package utra.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** With {@code -o}, a {@code backoff} line draws what {@code --backoff} draws. */
@Timeout(60)
class ControlWarningsTest {
  private static final String SIGNAL = "--mode tdd128 --rate 2.56M --frames 16 -o - --format ";

  @ParameterizedTest
  @CsvSource({
    "cs8, 15, 0",
    "cs8, 33, 1",
    "cs8, 70, 1",
    "cs16, 33, 0",
    "sc16q11, 60, 1",
    "cf32, 99, 0"
  })
  void roundingIsWarnedOfInTheSameWords(String format, int backoffDb, int count) {
    List<String> atStart = rounding(tx(format + " --backoff " + backoffDb, ""));
    List<String> steered = tx(format + " --control", "backoff " + backoffDb + "\n");
    assertThat(atStart).hasSize(count);
    assertThat(steered).anyMatch(line -> line.matches("ok 'backoff \\d+' from SFN \\d+"));
    assertThat(rounding(steered).stream().limit(1)).containsExactlyElementsOf(atStart);
  }

  @Test
  void jsonHasTheWarningInTheAnswerAndInTheSummary() {
    List<String> lines = tx("cs8 --control --json", "backoff 40\n");
    assertThat(lines.stream().filter(line -> line.startsWith("{")))
        .hasSize(2)
        .allMatch(line -> line.matches(".*\"warnings\":\\[.*rounding to cs8.*"));
  }

  @Test
  void clippingIsCountedWhicheverSetTheBackoff() {
    assertThat(tx("cs8 --preset full-load --backoff 0", ""))
        .anyMatch(l -> l.contains("were clipped"));
    assertThat(tx("cs8 --preset full-load --control", "backoff 0\n"))
        .anyMatch(line -> line.contains("were clipped"));
  }

  private static List<String> rounding(List<String> lines) {
    return lines.stream().filter(line -> line.startsWith("utra: warning: rounding")).toList();
  }

  /** The lines on stderr. The output takes nothing until a control line is answered. */
  private static List<String> tx(String options, String input) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    OutputStream out = takingOnce(() -> err.toString(UTF_8).contains(input.strip()));
    Shell shell =
        new Shell(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            err,
            new Terminals(false, false),
            stop -> {});
    CommandLine line = new CommandLine(new TxCommand(shell, Assertions::fail));
    Values.register(line);
    assertThat(line.execute((SIGNAL + options).split(" "))).as(err::toString).isZero();
    return err.toString(UTF_8).lines().toList();
  }

  private static OutputStream takingOnce(BooleanSupplier ready) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        write(new byte[1], 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        while (!ready.getAsBoolean()) {
          LockSupport.parkNanos(1_000_000);
        }
      }
    };
  }
}
