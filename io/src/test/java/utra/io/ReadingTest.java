package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.UtraException;

class ReadingTest {
  @TempDir Path folder;

  static byte[] readAll(SampleSource source, int samplesAtOnce) {
    int sampleBytes = source.format().bytesPerSample();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    while (true) {
      byte[] bytes = new byte[samplesAtOnce * sampleBytes];
      int samples = source.read(bytes, samplesAtOnce);
      if (samples < 0) {
        return all.toByteArray();
      }
      assertThat(samples).isBetween(1, samplesAtOnce);
      all.write(bytes, 0, samples * sampleBytes);
    }
  }

  @Property(seed = "2", tries = 300)
  void wholeSamplesComeOutHoweverAPipeCutsThem(
      @ForAll @Size(max = 200) byte[] content,
      @ForAll SampleFormat format,
      @ForAll @IntRange(min = 1, max = 19) int bytesAtOnce,
      @ForAll @IntRange(min = 1, max = 7) int samplesAtOnce) {
    InputStream pipe =
        new ByteArrayInputStream(content) {
          @Override
          public synchronized int read(byte[] bytes, int at, int count) {
            return super.read(bytes, at, Math.min(count, bytesAtOnce));
          }
        };
    SampleSource source = Recordings.reader(pipe).format(format).sampleRateHz(1e7).open();
    int spare = content.length % format.bytesPerSample();

    assertThat(readAll(source, samplesAtOnce))
        .isEqualTo(Arrays.copyOf(content, content.length - spare));
    assertThat(source.warnings()).hasSize(spare == 0 ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"a.cs8,CS8", "a.cu8,CU8", "a.b.cs16,CS16", "A.CF32,CF32"})
  void theExtensionNamesTheFormatUnlessOneIsGiven(String name, SampleFormat format)
      throws IOException {
    Path path = Files.write(folder.resolve(name), new byte[16]);
    try (SampleSource implied = Recordings.reader(path).sampleRateHz(1e7).open();
        SampleSource given =
            Recordings.reader(path).sampleRateHz(1e7).format(SampleFormat.CU8).open()) {
      assertThat(implied.format()).isEqualTo(format);
      assertThat(implied.centreFrequencyHz()).isEmpty();
      assertThat(given.format()).isEqualTo(SampleFormat.CU8);
    }
  }

  @Test
  void aPartialSampleInAFileIsToldOnceAndBeforeTheEnd() throws IOException {
    Path path = Files.write(folder.resolve("a.cs16"), new byte[11]);
    try (SampleSource source = Recordings.reader(path).sampleRateHz(1e7).open()) {
      assertThat(source.warnings()).singleElement().asString().contains("3 of 4 bytes");
      assertThat(readAll(source, 8)).hasSize(8);
      assertThat(source.warnings()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "missing.cs8,does not exist",
    "missing.sigmf-meta,does not exist",
    "empty.cs8,is empty",
    "some.cs8,--rate",
    "some.bin,--format",
    "some.sigmf,archive",
    "some.sigmf-data,some.sigmf-meta",
    ".,is a folder"
  })
  void anUnusableInputIsNamedWithItsFault(String name, String fault) throws IOException {
    Files.createFile(folder.resolve("empty.cs8"));
    for (String extension : new String[] {"cs8", "bin", "sigmf", "sigmf-data"}) {
      Files.write(folder.resolve("some." + extension), new byte[8]);
    }
    assertThatThrownBy(() -> Recordings.reader(folder.resolve(name)).open())
        .hasMessageContainingAll(folder.toString(), fault)
        .isInstanceOfSatisfying(
            UtraException.class, e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.BAD_INPUT));
  }

  @Test
  void aFailedReadIsAFailedStream() throws IOException {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    SampleSource source =
        Recordings.reader(closed).format(SampleFormat.CS8).sampleRateHz(1e7).open();
    assertThatThrownBy(() -> source.read(new byte[2], 1))
        .isInstanceOfSatisfying(
            UtraException.class,
            e -> assertThat(e.kind()).isEqualTo(UtraException.Kind.STREAM_FAILED));
  }
}
