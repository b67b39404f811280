package utra.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleSource;
import utra.io.samples.RecordingLimits;

/** What SigMF metadata says of lost samples, in 10,000 samples at 1 MS/s. */
class SigmfGapsTest {
  @TempDir Path folder;

  /** Each gap is its first sample, its zeros, its length and whether that is exact. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'global_index': 50 | 'global_index': 4750 | 4000 0 700 true",
        "'x': 0 | 'global_index': 4700 | 4000 0 700 true",
        "'global_index': 17000000000000001 | 'global_index': 17000000000004002 | 4000 0 1 true",
        "'global_index': 50 | 'global_index': 4050 | ``",
        "'global_index': 50 | 'global_index': 0 | 4000 0 0 false",
        "'global_index': 0 | 'global_index': 18446744073709551615 | 4000 0 288230376151711744 true",
        "'global_index': 0 | 'global_index': 'soon' | ``",
        "'datetime': '2026-03-01T23:59:59.999Z' | 'datetime': '2026-03-02T00:00:00.010Z' | 4000 0 7000 false",
        "'datetime': '2026-03-01 10:00:00' | 'datetime': '2026-03-01T11:00:00.004250+01:00' | 4000 0 250 false",
        "'datetime': '2026-03-01T10:00:00Z' | 'datetime': '2026-03-01T10:00:00.004Z' | ``",
        "'datetime': '2026-03-01T10:00:00Z' | 'datetime': '2026-03-01T10:00:00Z' | ``",
        "'datetime': '2026-03-01T10:00:00Z' | 'datetime': '2026-03-01T15:30:00.009+0530' | 4000 0 5000 false",
        "'datetime': '2026-03-01T10:00:00Z' | 'datetime': 'noon' | ``"
      })
  void aJointOfTwoCaptures(String first, String second, String gap) throws IOException {
    String captures = "{'sample_start': 0, " + first + "}, {'sample_start': 4000, " + second + "}";
    try (SampleSource source = reader("", captures, "").open()) {
      assertThat(shown(source)).isEqualTo(gap);
    }
  }

  @Test
  void aRecordingThatEndedEarlySaysWhyAsPlainText() throws IOException {
    Path meta = folder.resolve("early.sigmf-meta");
    Files.write(folder.resolve("early.sigmf-data"), new byte[2000]);
    Files.writeString(
        meta,
        """
        {"global": {"core:datatype": "ci8", "core:sample_rate": 1e6, "utra:ended_early":
          "the link is slow, and the samples do not keep time at the stated rate\\n"}}""");
    try (SampleSource source = Recordings.reader(meta).open()) {
      assertThat(source.warnings())
          .singleElement()
          .asString()
          .contains("ended early", "do not keep time at the stated rate")
          .doesNotContain("\n");
    }
  }

  @Test
  void overrunsAreSortedJoinedAndCutToWhatIsRead() throws IOException {
    String captures = "{'sample_start': 500}, {'sample_start': 4500, 'global_index': 4500}";
    String marks =
        String.join(
            ",",
            overrun(10_400, 900),
            overrun(4400, 200),
            overrun(4550, 150),
            overrun(-1, 5),
            "7, {'label': 'cell', 'sample_start': 600, 'sample_count': 5}");
    try (SampleSource source = reader(", 'offset': 500", captures, marks).open()) {
      assertThat(shown(source)).isEqualTo("3900 300 300 true, 9900 100 100 true");
      assertThat(source.warnings()).singleElement().asString().contains("is ignored");
    }
    try (SampleSource source = reader(", 'offset': 500", captures, marks).capture(1).open()) {
      assertThat(shown(source)).isEqualTo("0 200 200 true, 5900 100 100 true");
    }
  }

  @Test
  void tooManyAreBounded() throws IOException {
    String marks =
        IntStream.range(0, 30_000)
            .mapToObj(n -> overrun(n / 3, 0))
            .collect(Collectors.joining(","));
    try (SampleSource source = reader("", "", marks).open()) {
      assertThat(source.gaps()).hasSizeBetween(1, RecordingLimits.GAPS);
      assertThat(source.warnings()).singleElement().asString().contains("limit of 10000");
    }
  }

  private static String overrun(long start, long count) {
    return "{'label': ' Overrun ', 'sample_start': " + start + ", 'sample_count': " + count + "}";
  }

  private static String shown(SampleSource source) {
    return source.gaps().stream()
        .map(
            gap ->
                gap.firstSample() + " " + gap.zeros() + " " + gap.lostSamples() + " " + gap.exact())
        .collect(Collectors.joining(", "));
  }

  private Recordings.Reader reader(String global, String captures, String annotations)
      throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), new byte[20_000]);
    String metadata =
        "{\"global\": {'datatype': 'ci8', 'sample_rate': 1e6%s}, \"captures\": [%s], \"annotations\": [%s]}"
            .formatted(global, captures, annotations)
            .replaceAll("'(\\w+)':", "'core:$1':")
            .replace('\'', '"');
    return Recordings.reader(Files.writeString(folder.resolve("a.sigmf-meta"), metadata));
  }
}
