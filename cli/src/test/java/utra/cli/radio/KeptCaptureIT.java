package utra.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** What {@code record} keeps when it ends badly, held against what the emulated radio heard. */
@Isolated("runs against the clock")
class KeptCaptureIT {
  private static final String AIR = "--rx air.cs8@1900e6 --noise 0 --dc 0 ";
  private static final String RECORD =
      "record --device hackrf --freq 1900M --rate 4M --tune-offset 0 --format cs8 -o a.sigmf-meta";

  @TempDir Path folder;

  private final byte[] air = new byte[100_004];

  /** Each sample is followed by its negative, so that removing the DC changes nothing. */
  @BeforeEach
  void writeTheAir() throws IOException {
    Random random = new Random(1);
    for (int n = 0; n < air.length; n++) {
      air[n] = (byte) (n % 4 < 2 ? random.nextInt(-60, 61) : -air[n - 2]);
    }
    Files.write(folder.resolve("air.cs8"), air);
  }

  private JsonNode metadata(String stem) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(stem + ".sigmf-meta").toFile());
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** The air, with zeros where an overrun is marked. Returns the number of samples. */
  private int assertHoldsTheAir(String stem) throws IOException {
    byte[] kept = Files.readAllBytes(folder.resolve(stem + ".sigmf-data"));
    byte[] expected = new byte[kept.length];
    // On a busy host the radio overruns before the first transfer, and the capture starts later.
    int start = Math.max(0, text(air).repeat(2).indexOf(text(Arrays.copyOf(kept, 64))));
    for (int n = 0; n < expected.length; n++) {
      expected[n] = air[(start + n) % air.length];
    }
    int comparable = kept.length;
    for (JsonNode overrun : metadata(stem).required("annotations")) {
      int from = 2 * overrun.required("core:sample_start").asInt();
      int to = from + 2 * overrun.required("core:sample_count").asInt();
      Arrays.fill(expected, from, Math.min(to, kept.length), (byte) 0);
      if (overrun.has("utra:length")) { // The air's place after an estimate is not known.
        comparable = Math.min(comparable, to);
      }
    }
    assertThat(Arrays.mismatch(kept, 0, comparable, expected, 0, comparable)).isEqualTo(-1);
    return kept.length / 2;
  }

  @Test
  void aSizeLimitKeepsWhatFits() throws Exception {
    Outcome run =
        new Emulation(folder, AIR).utraUnder("prlimit --fsize=1000001", RECORD).hasStatus(3);
    assertThat(run.leavesTheRadioOff().err()).contains("500000 samples, 125 ms", "'a.sigmf-meta'");
    assertThat(run.err()).contains("ulimit -f").doesNotContain("free some space");
    assertThat(assertHoldsTheAir("a")).isEqualTo(500_000);
    assertThat(metadata("a").at("/global/utra:ended_early").asText()).contains("cannot write");
  }

  @Test
  void withNoRoomForASampleItVouchesForNone() throws Exception {
    Files.createSymbolicLink(folder.resolve("full.cs8"), Path.of("/dev/full"));
    Outcome run =
        new Emulation(folder, AIR).utra(RECORD.replace("a.sigmf-meta", "full.cs8")).hasStatus(3);
    assertThat(run.leavesTheRadioOff().err()).contains("cannot write").doesNotContain("no loss");
  }

  @Test
  void sigtermEndsItWellAndReplacesTheOlderFile() throws Exception {
    Files.writeString(folder.resolve("a.sigmf-data"), "older");
    new Emulation(folder, AIR + "--signal TERM@500")
        .repeatingIfItFallsShort()
        .utra(RECORD)
        .hasStatus(0);
    assertThat(assertHoldsTheAir("a")).isPositive();
    assertThat(metadata("a").required("global").has("utra:ended_early")).isFalse();
    assertThat(folder.resolve("a-kept.sigmf-data")).doesNotExist();
  }

  @Test
  void sigkillLeavesAPairBesideTheOlderOne() throws Exception {
    Path older = Files.writeString(folder.resolve("a.sigmf-data"), "older");
    Outcome run = new Emulation(folder, AIR + "--signal KILL@900").utra(RECORD).hasStatus(137);
    assertThat(run.err()).contains("a-kept.sigmf-meta");
    assertThat(older).hasContent("older");
    assertThat(assertHoldsTheAir("a-kept")).isPositive();
    assertThat(metadata("a-kept").at("/captures/0/core:frequency").asDouble()).isEqualTo(1900e6);
  }

  @Test
  void aSlowLinkKeepsTheSamplesAndSaysThatTheyAreUnsound() throws Exception {
    Outcome run = new Emulation(folder, AIR + "--link-rate 3e6").utra(RECORD).hasStatus(3);
    assertThat(run.err()).contains("link carries only", "were kept in 'a.sigmf-meta'");
    assertThat(metadata("a").at("/global/utra:ended_early").asText())
        .contains("link carries only", "do not keep time");
    byte[] kept = Files.readAllBytes(folder.resolve("a.sigmf-data"));
    assertThat(run.err()).contains("(" + kept.length / 2 + " samples");
    assertThat(text(kept).indexOf(text(Arrays.copyOf(air, 1000)))).isNotNegative();
  }

  @Test
  void aRadioThatIsUnpluggedJustAfterAnOverrunKeepsWhatCameBefore() throws Exception {
    Outcome run =
        new Emulation(folder, AIR + "--pause 1000@60 --unplug-after 1130")
            .utra(RECORD)
            .hasStatus(3);
    assertThat(run.err()).contains("unplugged", "were kept in 'a.sigmf-meta'");
    long lastTransferBytes = 1 << 18;
    assertThat(2L * assertHoldsTheAir("a"))
        .isGreaterThan(run.finalState().number("rx_bytes") - lastTransferBytes);
    assertThat(metadata("a").at("/global/utra:ended_early").asText()).contains("unplugged");
  }
}
