package utra.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.PATTERN;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.testing.SharedFolder;

class WvTest {
  private static final String DATA = new String(encode(PATTERN, "ci16"), ISO_8859_1);

  @TempDir Path folder;

  /** A ~ stands for the 96 bytes of the pattern. */
  private Recordings.Reader reader(String tags) throws IOException {
    return Recordings.reader(
        Files.writeString(folder.resolve("a.bin"), tags.replace("~", DATA), ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{TYPE: SMU-WV,0}{CLOCK:7680000}{SAMPLES:24}{WAVEFORM-97:#~}",
        "{TYPE:SMU-WV}{WAVEFORM-97: #~}{CLOCK: 7.68e+06}",
        "{TYPE: SMU-WV, 123}\r\n{CLOCK: 7680000.0}\r\n{WAVEFORM-98: #~}\r\n",
        "{TYPE:SMU-WV}{EMPTYTAG-11:#}{CLOCK:1}}{CLOCK:7680000}{WAVEFORM-97:#~}",
        "{TYPE:SMU-WV}{COMMENT:a {b} c}{CONTROL LIST WIDTH4-3: #{{}{CLOCK:7680000}{WAVEFORM-97:#~}"
      })
  void tagsComeInAnyOrderAndSpelling(String tags) throws IOException {
    Samples read = Samples.of(reader(tags));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(7.68e6);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aHeaderMayHaveAnyLength() throws IOException {
    String markers = "{MARKER LIST 1:" + "0:1;".repeat(500_000) + "}";
    String padding = "{EMPTYTAG-100001:#" + " ".repeat(100_000) + "}";
    String tags = "{TYPE:SMU-WV}" + markers + padding + "{CLOCK:1e6}{WAVEFORM-97:#~}";
    assertThat(Samples.of(reader(tags)).values()).isEqualTo(PATTERN);
  }

  @Test
  void segmentsOfOneClockAreReadAsOneUnlessOneIsPicked() throws IOException {
    String tags =
        "{TYPE:SMU-MWV}{CLOCK:2e6}{MWV_SEGMENT_LENGTH:4,6,12}{MWV_SEGMENT_START:0,4,12}"
            + "{MWV_SEGMENT_CLOCK:1e6,1e6,2e6}{WAVEFORM-97:#~}";
    Samples first = Samples.of(reader(tags));
    assertThat(first.values()).isEqualTo(Arrays.copyOf(PATTERN, 20));
    assertThat(first.rateHz()).isEqualTo(1e6);
    assertThat(first.warnings()).contains("3 segments", "--capture");
    Samples last = Samples.of(reader(tags).capture(2));
    assertThat(last.values()).isEqualTo(Arrays.copyOfRange(PATTERN, 24, 48));
    assertThat(last.rateHz()).isEqualTo(2e6);
    assertRefused(reader(tags).capture(3), "--capture 0 to 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "{TYPE:SMU-WV}{CLOCK:1e6}{WWAVEFORM-97:#~}@encrypted",
        "{TYPE:SMU-DL}{DATA LIST-97:#~}@SMU-DL",
        "{TYPE:SMU-WV}{CLOCK:1e6}@no WAVEFORM",
        "{TYPE:SMU-WV}{WAVEFORM-97:#~}@--rate",
        "{TYPE:SMU-MWV}{MWV_SEGMENT_LENGTH:9,9}{MWV_SEGMENT_START:0,4}{WAVEFORM-97:#~}@overlap"
      })
  void whatCannotBeReadIsRefused(String tags, String fault) throws IOException {
    assertRefused(reader(tags), fault);
  }

  @Test
  void aFileThatIsCutShortWarns() throws IOException {
    Samples read = Samples.of(reader("{TYPE:SMU-WV}{CLOCK:1e6}{WAVEFORM-4000000000001:#~"));
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.warnings()).contains("holds 96");
  }

  @Test
  void bareSamplesUnderThisNameStillOpen() throws IOException {
    Path bare = Files.writeString(folder.resolve("old.wv"), DATA, ISO_8859_1);
    Recordings.Reader reader = Recordings.reader(bare).format(SampleFormat.CS16).sampleRateHz(1e6);
    assertThat(Samples.of(reader).values()).isEqualTo(PATTERN);
  }

  @Test
  void theLongestCommentStaysWithinItsTag() throws IOException {
    Path file = folder.resolve("a.wv");
    try (SampleSink sink =
        Recordings.writer(file)
            .sampleRateHz(1e6 / 3)
            .centreFrequencyHz(1e10 / 3)
            .description("}{CLOCK:1}\u00b5\n".repeat(100))
            .open()) {
      sink.write(encode(PATTERN, "ci16"), 24);
      sink.commit();
    }
    Samples read = Samples.of(file);
    assertThat(read.values()).isEqualTo(PATTERN);
    assertThat(read.rateHz()).isEqualTo(1e6 / 3);
    assertThat(read.frequencyHz()).hasValue(1e10 / 3);
    assertThat(Files.readString(file, ISO_8859_1)).containsPattern("\\{EMPTYTAG-\\d{3}:# +}");
  }

  @Test
  void theMakersOwnFilesGiveTheirTruth() {
    Samples single = Samples.of(SharedFolder.file("cases/real/dummy.wv"));
    assertThat(single.rateHz()).isEqualTo(100e6);
    assertThat(DoubleStream.of(single.values()).map(value -> 256 * value).toArray())
        .containsExactly(6554, 13107, 19661, 26214);
    Path several = SharedFolder.file("cases/real/dummy_mwv.wv");
    assertThat(Samples.of(several).values()).hasSize(4000);
    Samples second = Samples.of(Recordings.reader(several).capture(1));
    assertThat(second.values()).hasSize(2000);
    assertThat(second.rateHz()).isEqualTo(200e6);
  }
}
