package utra.dsp.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.dsp.Decibels;
import utra.dsp.kernel.Kernels;

/** What rounding, windows and the early stop cost, on the steep part of each curve. */
class TurboLossTest {
  private static final double ALLOWED_LOSS_DB = 0.05;

  private final TurboDecoder decoder = new TurboDecoder(Kernels.fastest());

  /** A seeded block and its noise. The rate 0.61 is that of H-Set 8. */
  private static final class Draw {
    final byte[] block;
    private final byte[] coded;
    private final double rate;
    private final long noiseSeed;

    Draw(TurboCode code, double rate, long seed) {
      this.rate = rate;
      SplittableRandom random = new SplittableRandom(seed);
      block = new byte[code.blockBits()];
      for (int i = 0; i < block.length; i++) {
        block[i] = (byte) random.nextInt(2);
      }
      coded = new byte[TurboCode.codedBits(block.length)];
      code.encode(block, 0, coded, 0);
      noiseSeed = random.nextLong();
    }

    float[] softBits(double ebN0Db) {
      SplittableRandom random = new SplittableRandom(noiseSeed);
      double sigma = Math.sqrt(0.5 / rate / Decibels.toPower(ebN0Db));
      float[] soft = new float[coded.length];
      for (int i = 0; i < soft.length; i++) {
        soft[i] = isSent(i) ? (float) (1 - 2 * coded[i] + sigma * random.nextGaussian()) : 0;
      }
      return soft;
    }

    /** The two parity streams are thinned evenly, and in turn. */
    private boolean isSent(int bit) {
      double share = (1 / rate - 1) / 2;
      int step = bit / 3;
      double sentBefore = step * share + bit % 3 / 2.0;
      return bit % 3 == 0 || (int) (sentBefore + share) > (int) sentBefore;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "40, 0.333, 1.0, 3000",
    "320, 0.333, 0.6, 400",
    "1000, 0.333, 0.7, 150",
    "5114, 0.333, 0.75, 40",
    "4421, 0.61, 1.8, 40",
    "1000, 0.9, 4.0, 200"
  })
  void itBeatsAFloatDecoderInSlightlyMoreOfTheSameNoise(
      int size, double rate, double ebN0Db, int blocks) {
    TurboCode code = Codes.turbo(size);
    TurboWindows layout = new TurboWindows(code);
    byte[] decoded = new byte[size];
    int wrong = 0;
    int wrongInFloats = 0;
    for (int n = 0; n < blocks; n++) {
      Draw draw = new Draw(code, rate, n);
      decoder.decode(layout, draw.softBits(ebN0Db), 0, 4, decoded, 0);
      wrong += Arrays.equals(decoded, draw.block) ? 0 : 1;
      byte[] exact = FloatTurboDecoder.decode(code, draw.softBits(ebN0Db - ALLOWED_LOSS_DB), 4);
      wrongInFloats += Arrays.equals(exact, draw.block) ? 0 : 1;
    }
    assertThat(wrongInFloats).isBetween(blocks / 10, blocks * 9 / 10);
    assertThat(wrong).isBetween(wrongInFloats / 3, wrongInFloats);
  }

  @ParameterizedTest
  @CsvSource({"40, 0.333, 1.5, 5000", "320, 0.9, 4.5, 500", "4421, 0.61, 1.9, 50"})
  void stoppingEarlyLosesNoBlock(int size, double rate, double ebN0Db, int blocks) {
    TurboCode code = Codes.turbo(size);
    TurboWindows layout = new TurboWindows(code);
    byte[] full = new byte[size];
    byte[] early = new byte[size];
    int stopped = 0;
    for (int n = 0; n < blocks; n++) {
      Draw draw = new Draw(code, rate, n);
      float[] soft = draw.softBits(ebN0Db);
      decoder.decode(layout, soft, 0, 8, full, 0);
      stopped += decoder.decodeUntilSettled(layout, soft, 0, 8, early, 0) < 8 ? 1 : 0;
      assertThat(Arrays.equals(early, draw.block) || !Arrays.equals(full, draw.block)).isTrue();
    }
    assertThat(stopped).isGreaterThan(blocks / 4);
  }

  @ParameterizedTest
  @CsvSource({"40, 0.333, 1", "5114, 0.333, 1", "5114, 0.5, 1", "4421, 0.61, 2", "5114, 0.9, 3"})
  void aCleanBlockSettlesAtOnce(int size, double rate, int mostIterations) {
    TurboCode code = Codes.turbo(size);
    Draw draw = new Draw(code, rate, 1);
    byte[] decoded = new byte[size];
    int iterations =
        decoder.decodeUntilSettled(new TurboWindows(code), draw.softBits(20), 0, 8, decoded, 0);
    assertThat(decoded).isEqualTo(draw.block);
    assertThat(iterations).isLessThanOrEqualTo(mostIterations);
  }
}
