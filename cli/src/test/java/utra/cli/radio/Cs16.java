package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** A cs16 file that the mock module played, or that was recorded from it. */
final class Cs16 {
  /** One step of a 12-bit converter. */
  private static final int STEP = 16;

  private static final int PERIOD = 2048;

  private final short[] values;

  Cs16(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    values = new short[bytes.remaining() / Short.BYTES];
    bytes.asShortBuffer().get(values);
  }

  int samples() {
    return values.length / 2;
  }

  double magnitude(int sample) {
    return Math.hypot(values[2 * sample], values[2 * sample + 1]);
  }

  double powerDb() {
    double energy =
        IntStream.range(0, samples()).mapToDouble(this::magnitude).map(m -> m * m).sum();
    return 10 * Math.log10(energy / samples());
  }

  /**
   * The mock's pattern rises by a step a sample, and falls back every 2048. A recording's DC is
   * removed read by read, so a rise may be out where two reads meet. A lost sample moves the falls.
   */
  void assertCountsFor(double samples) {
    assertThat(samples()).as("samples").isEqualTo(Math.round(samples));
    int[] falls =
        IntStream.range(1, samples())
            .filter(n -> values[2 * n - 2] - values[2 * n] > PERIOD * STEP / 2)
            .toArray();
    assertThat(falls)
        .as("where the pattern falls back")
        .isEqualTo(IntStream.iterate(PERIOD, n -> n < samples(), n -> n + PERIOD).toArray());
    assertThat(IntStream.range(1, samples()).filter(n -> Math.abs(rise(n) - STEP) > 2).count())
        .as("rises that are out of step")
        .isLessThan(falls.length);
  }

  /** Holds all of the reference but its ends, where a file wraps round, after any silence. */
  void assertHolds(Cs16 reference) {
    int from = 256;
    int to = reference.samples() - from;
    assertThat(reference.powerDb()).as("the reference's power").isGreaterThan(40);
    assertThat(samples()).as("samples played").isGreaterThanOrEqualTo(reference.samples());
    assertThat(
            IntStream.rangeClosed(0, samples() - reference.samples())
                .filter(delay -> matches(reference, from, to, delay))
                .findFirst())
        .as("a delay at which the reference was played")
        .isPresent();
  }

  private int rise(int sample) {
    return Math.floorMod(values[2 * sample] - values[2 * sample - 2], PERIOD * STEP);
  }

  private boolean matches(Cs16 reference, int from, int to, int delay) {
    return IntStream.range(2 * from, 2 * to)
        .allMatch(i -> Math.abs(values[i + 2 * delay] - reference.values[i]) <= STEP);
  }
}
