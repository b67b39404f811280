package utra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
  @TempDir Path folder;

  private Run convert(String arguments, byte... stdin) {
    return Run.inProcess(stdin, new Terminals(false, false), folder, "convert " + arguments);
  }

  private byte[] everyByte() throws IOException {
    byte[] bytes = new byte[256];
    for (int n = 0; n < bytes.length; n++) {
      bytes[n] = (byte) n;
    }
    Files.write(folder.resolve("in.cs8"), bytes);
    return bytes;
  }

  /** 2 ms at 20 MS/s, at half of full scale. */
  private static byte[] tone(double hz) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * 40_000).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < 40_000; n++) {
      double phase = 2 * Math.PI * hz * n / 20e6;
      bytes.putFloat((float) Math.cos(phase) / 2).putFloat((float) Math.sin(phase) / 2);
    }
    return bytes.array();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.cu8",
        "a.cs16",
        "a.cs16be",
        "a.cfile",
        "a.sigmf-meta",
        "a.wav",
        "a.wav --out-format=cs8",
        "a.wav --out-format=cf32"
      })
  void everyValueComesBack(String output) throws IOException {
    byte[] bytes = everyByte();
    convert("~/in.cs8 --rate=8M ~/" + output).hasStatus(0);
    assertThat(
            convert("~/" + output.split(" ", 2)[0] + " - --rate=8M --out-format=cs8")
                .hasStatus(0)
                .out)
        .isEqualTo(bytes);
  }

  @Test
  void aGeneratorGetsTheHighByteFirst() {
    Run run =
        convert("- - --format=cs16 --rate=8M --out-format=cs16be", new byte[] {1, 2, 3, 4, 5});
    assertThat(run.out).containsExactly(2, 1, 4, 3);
    assertThat(run.err).contains("partial sample", "1 samples of cs16be");
  }

  @Test
  void javaSoundReadsTheWavFile() throws Exception {
    byte[] bytes = everyByte();
    convert("~/in.cs8 ~/a.wav --format=cs16 --rate=8M --freq=2140M").hasStatus(0);
    try (AudioInputStream in = AudioSystem.getAudioInputStream(folder.resolve("a.wav").toFile())) {
      assertThat(in.getFormat().matches(new AudioFormat(8e6f, 16, 2, true, false))).isTrue();
      assertThat(in.readAllBytes()).isEqualTo(bytes);
    }
    assertThat(convert("~/a.wav ~/b.cs8").err).contains("8 MS/s", "2140 MHz");
  }

  @Test
  void aCutKeepsExactlyItsSamples() throws IOException {
    byte[] bytes = everyByte();
    assertThat(convert("~/in.cs8 - --rate=1k --start=10ms --duration=20ms").out)
        .isEqualTo(Arrays.copyOfRange(bytes, 20, 60));
    assertThat(convert("~/in.cs8 - --rate=1k --start=100ms --duration=1").err)
        .contains("ends after 0.128 s", "28 samples");
  }

  @ParameterizedTest
  @CsvSource({
    "3.3e6, 2e6, 7.68e6, 0.5",
    "-4.1e6, -6e6, 5e6, 0.5",
    "8.1e6, 8e6, 7.68e6, 0.5",
    "-7e6, 3e6, 30.72e6, 0.5",
    "1e6, 2.5e6, 20e6, 0.5",
    "6e6, 2e6, 7.68e6, 0",
    "-9e6, 8e6, 7.68e6, 0"
  })
  void aToneKeepsItsPlaceAndPhaseOrIsFilteredOut(
      double hz, double offsetHz, double rateHz, double amplitude) {
    Run run =
        convert(
            "- - --format=cf32 --rate=20M --freq=2G --out-freq="
                + (2e9 + offsetHz)
                + " --out-rate="
                + rateHz,
            tone(hz));
    FloatBuffer out =
        ByteBuffer.wrap(run.hasStatus(0).out).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    assertThat(out.limit() / 2.0).isCloseTo(2e-3 * rateHz, within(1.0));
    double worst = 0;
    for (int n = 500; n < out.limit() / 2 - 500; n++) {
      double phase = 2 * Math.PI * (hz - offsetHz) * n / rateHz;
      worst =
          Math.max(
              worst,
              Math.hypot(
                  out.get(2 * n) - amplitude * Math.cos(phase),
                  out.get(2 * n + 1) - amplitude * Math.sin(phase)));
    }
    assertThat(20 * Math.log10(worst / 0.5)).isLessThan(-60);
  }

  @Test
  void aBadLevelNamesTheGainThatFits() {
    String command = "- ~/a.cs8 --format=cf32 --rate=20M --gain=";
    assertThat(convert(command + 20, tone(1e6)).err).contains("clipped", "--gain 5");
    assertThat(convert(command + -40, tone(1e6)).err).contains("weak", "--gain 5");
    assertThat(convert(command + 5, tone(1e6)).err).doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource({
    "~/in.cs8, same recording", "~/old.cs8 --start=1, before the cut",
        "~/old.cs8 --out-freq=2G, --freq",
    "~/old.cs8 --out-offset=9M, outside the sampled band", "~/old.cs8 --out-rate=7.68, units",
        "~/old.cs8 --out-format=cf64, not written",
    "~/a.csv, not written", "~/a.wav --out-format=cs16be, little-endian",
        "~/old.cs8 --capture=1, --capture"
  })
  void aRefusalLeavesTheFilesAsTheyWere(String arguments, String fault) throws IOException {
    byte[] bytes = everyByte();
    Path old = Files.writeString(folder.resolve("old.cs8"), "old");
    convert("--rate=8M ~/in.cs8 " + arguments).failsWith(2, fault);
    assertThat(old).hasContent("old");
    assertThat(folder.resolve("in.cs8")).hasBinaryContent(bytes);
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
