package utra.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each signal of signals.txt to the chips and samples that the release made. */
class WaveformTest {
  private static final int CHIPS_PER_FRAME = 38_400;

  /** The command writes cf32 to stdout. The name of a signal of 1.28 Mcps has "tdd128" in it. */
  record Signal(String name, String command) {
    float[] samples() {
      return Fingerprint.floats(Release.utra(command).hasStatus(0).out);
    }

    Fingerprint fingerprint(float[] iq) {
      int frames = Integer.parseInt(command.replaceFirst(".*--frames (\\d+).*", "$1"));
      return Fingerprint.of(
          iq, frames, name.contains("tdd128") ? CHIPS_PER_FRAME / 3 : CHIPS_PER_FRAME);
    }

    String file() {
      return "waveforms/" + name + ".txt";
    }

    Fingerprint released() throws IOException {
      return Fingerprint.parse(Release.lines(file()));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static Stream<Signal> signals() throws IOException {
    return Release.lines("signals.txt").stream()
        .map(line -> line.split(" +", 2))
        .map(parts -> new Signal(parts[0], parts[1] + " --format cf32"));
  }

  static Stream<Signal> chosenSignals() throws IOException {
    return signals().filter(signal -> Release.isChosen(signal.name));
  }

  @ParameterizedTest
  @MethodSource("chosenSignals")
  void isAsReleased(Signal signal) throws IOException {
    Fingerprint made = signal.fingerprint(signal.samples());
    Release.writeIfAsked(signal.file(), made.lines());
    assertThat(made.differencesFrom(signal.released()))
        .as("what differs from the release in %s: utra %s", signal.name, signal.command)
        .isEmpty();
  }

  @Test
  void oneFlippedChipOfAWeakCodeIsCaughtInAnyFrame() throws IOException {
    Signal signal = named("fdd-full-load");
    float[] clean = signal.samples();
    double chipAmplitude = Math.pow(10, (-12 - 30) / 20.0);
    Random random = new Random(1);
    for (int frame = 0; frame < 8; frame++) {
      float[] iq = clean.clone();
      int centre = 2 * (frame * CHIPS_PER_FRAME + 8 + random.nextInt(CHIPS_PER_FRAME - 16));
      for (int n = -16; n <= 16; n++) {
        float change = (float) (Math.sqrt(2) * chipAmplitude * Fingerprint.pulse(n / 2.0));
        iq[2 * (centre + n)] -= change;
        iq[2 * (centre + n) + 1] -= change;
      }
      assertThat(signal.fingerprint(iq).differencesFrom(signal.released()))
          .containsExactly("chips of frame " + frame, "samples of frame " + frame);
    }
  }

  @Test
  void roundingIsBorne() throws IOException {
    Signal signal = named("fdd-full-load");
    float[] iq = signal.samples();
    Random random = new Random(2);
    for (int i = 0; i < iq.length; i++) {
      iq[i] += (random.nextInt(17) - 8) * Math.ulp(iq[i]);
    }
    assertThat(signal.fingerprint(iq).differencesFrom(signal.released())).isEmpty();
  }

  @Test
  void everyFingerprintHasItsSignal() throws IOException {
    List<String> names = signals().map(signal -> signal.name + ".txt").toList();
    assertThat(Release.FOLDER.resolve("waveforms").toFile().list())
        .containsExactlyInAnyOrderElementsOf(names);
  }

  /** So the fingerprints of the release's examples hold for those that are shipped. */
  @Test
  void theShippedExamplesSayWhatTheReleasedOnesDid() throws IOException {
    try (Stream<Path> released = Files.list(Release.FOLDER.resolve("examples"))) {
      for (Path example : released.toList()) {
        Path shipped = Release.ROOT.resolve("examples").resolve(example.getFileName());
        assertThat(settings(shipped)).as("%s", shipped).isNotEmpty().isEqualTo(settings(example));
      }
    }
  }

  private static List<String> settings(Path cellFile) throws IOException {
    return Files.readAllLines(cellFile).stream().map(line -> line.replaceFirst("#.*", "")).toList();
  }

  private static Signal named(String name) throws IOException {
    return signals().filter(signal -> signal.name.equals(name)).findFirst().orElseThrow();
  }
}
