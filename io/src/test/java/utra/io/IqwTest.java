package utra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.io.Samples.assertRefused;
import static utra.io.Samples.encode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.testing.SharedFolder;

class IqwTest {
  private static final int SAMPLES = 20_000;

  @TempDir Path folder;

  /** Noise that is about so wide and so far off centre, as shares of the rate, with some DC. */
  private static double[] carrier(double width, double offset) {
    Random random = new Random(1);
    double[] white = DoubleStream.generate(random::nextGaussian).limit(2 * SAMPLES + 64).toArray();
    double[] values = new double[2 * SAMPLES];
    for (int n = 0; n < SAMPLES; n++) {
      double i = 0;
      double q = 0;
      for (int k = 0; k < 32; k++) {
        double t = Math.PI * width * (k - 15.5);
        i += white[2 * (n + k)] * Math.sin(t) / t;
        q += white[2 * (n + k) + 1] * Math.sin(t) / t;
      }
      double phase = 2 * Math.PI * offset * n;
      values[2 * n] = (float) (i * Math.cos(phase) - q * Math.sin(phase) + 2);
      values[2 * n + 1] = (float) (i * Math.sin(phase) + q * Math.cos(phase) - 1);
    }
    return values;
  }

  private static double[] asBlocks(double[] pairs) {
    int half = pairs.length / 2;
    return IntStream.range(0, pairs.length)
        .mapToDouble(k -> pairs[k % half * 2 + k / half])
        .toArray();
  }

  private Recordings.Reader reader(double[] values) throws IOException {
    return Recordings.reader(Files.write(folder.resolve("a.iqw"), encode(values, "cf32")))
        .sampleRateHz(8e6);
  }

  @ParameterizedTest
  @CsvSource({"0.77, 0", "0.5, 0", "0.06, 0", "0.25, 0.25", "0.2, -0.35", "0.5, 0.1"})
  void theSamplesShowTheirOrder(double width, double offset) throws IOException {
    double[] values = carrier(width, offset);
    for (double[] stored : List.of(values, asBlocks(values))) {
      Samples read = Samples.of(reader(stored));
      assertThat(read.values()).isEqualTo(values);
      assertThat(read.warnings()).contains("as its samples show");
    }
  }

  @Test
  void whiteNoiseIsTakenAsPairsUnlessAFlagSaysOtherwise() throws IOException {
    double[] white = new Random(2).ints(2 * SAMPLES, -64, 64).asDoubleStream().toArray();
    Samples read = Samples.of(reader(white));
    assertThat(read.values()).isEqualTo(white);
    assertThat(read.warnings()).contains("do not show", "--iq blocks");
    assertThat(Samples.of(reader(asBlocks(white)).iq(List.of("blocks"))).values()).isEqualTo(white);
    assertRefused(reader(white).iq(List.of("1", "2")), "--iq pairs");
  }

  @Test
  void theMakersOwnFileNeedsItsRate() {
    Path file = SharedFolder.file("cases/real/dummy.iqw");
    assertRefused(Recordings.reader(file), "--rate");
    assertThat(Samples.of(Recordings.reader(file).sampleRateHz(1e4)).values())
        .containsExactly(0.2f * 128, 0.4f * 128, 0.6f * 128, 0.8f * 128);
  }
}
