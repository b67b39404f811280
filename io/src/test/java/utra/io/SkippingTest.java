package utra.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import utra.core.SampleFormat;
import utra.core.SampleSink;
import utra.core.SampleSource;
import utra.core.air.Skippable;
import utra.core.air.Sources;

class SkippingTest {
  private static final int SAMPLES = 50_000;
  private static final int SKIPPED = 30_001;
  private static final int SAMPLE_BYTES = 4;

  /** Reading to the end also checks SigMF's checksum, which must take in what is skipped. */
  @ParameterizedTest
  @ValueSource(strings = {"a.cs16", "a.cs16be", "a.wav", "a.sigmf-meta"})
  void readingGoesOnAfterWhatIsSkipped(String name, @TempDir Path folder) {
    byte[] all = new byte[SAMPLE_BYTES * SAMPLES];
    new Random(1).nextBytes(all);
    Path path = folder.resolve(name);
    try (SampleSink sink =
        Recordings.writer(path).format(SampleFormat.CS16).sampleRateHz(7.68e6).open()) {
      sink.write(all, SAMPLES);
      sink.commit();
    }
    byte[] rest = new byte[all.length];

    try (SampleSource source = Recordings.reader(path).sampleRateHz(7.68e6).open()) {
      int done = source.read(rest, 7) + SKIPPED;
      Skippable.skipIn(source, SKIPPED);

      assertThat(Skippable.samplesAheadIn(source)).isEqualTo(SAMPLES - done);
      int count = Sources.readFully(source, rest, new byte[all.length], SAMPLES);
      assertThat(Arrays.copyOf(rest, SAMPLE_BYTES * count))
          .isEqualTo(Arrays.copyOfRange(all, SAMPLE_BYTES * done, all.length));
      assertThat(source.warnings()).noneMatch(warning -> warning.contains("checksum"));
    }
  }
}
