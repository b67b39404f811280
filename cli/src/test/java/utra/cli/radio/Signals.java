package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes cs8 signals with {@code tx -o}, and compares them with what a radio was given. */
final class Signals {
  private Signals() {}

  static byte[] write(Path folder, String name, String txOptions)
      throws IOException, InterruptedException {
    new Emulation(folder, "--radios 0").utra("tx -o " + name + " " + txOptions).hasStatus(0);
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Equal from one byte up to another, which must hold more than silence. */
  static void assertEqualOver(byte[] actual, byte[] expected, int from, int to) {
    assertThat(actual.length).as("bytes").isGreaterThanOrEqualTo(to);
    assertThat(isSilent(expected, from, to)).as("the reference is silent").isFalse();
    assertThat(Arrays.mismatch(actual, from, to, expected, from, to))
        .as("the first byte that differs, counted from byte %d", from)
        .isEqualTo(-1);
  }

  static boolean isSilent(byte[] bytes, int from, int to) {
    return IntStream.range(from, to).allMatch(i -> bytes[i] == 0);
  }

  /** Each delay, in samples between two bounds, at which a stretch of the reference was played. */
  static int[] delays(byte[] played, byte[] reference, int from, int bytes, int least, int most) {
    return IntStream.rangeClosed(least, most)
        .filter(
            delay -> {
              int at = from + 2 * delay;
              return Arrays.equals(played, at, at + bytes, reference, from, from + bytes);
            })
        .toArray();
  }
}
