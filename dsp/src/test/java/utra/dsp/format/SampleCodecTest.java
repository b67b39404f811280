package utra.dsp.format;

import static org.assertj.core.api.Assertions.assertThat;
import static utra.dsp.kernel.Signals.TWINS;
import static utra.dsp.kernel.Signals.assertClose;
import static utra.dsp.kernel.Signals.noise;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

class SampleCodecTest {
  /** Enough for whole vectors and a tail at any width. */
  private static final int COPIES = 37;

  @ParameterizedTest
  @CsvSource({
    "CS8, 0.5, -0.25, 40e0, 0",
    "CS8, 0.0046875, -0.003125, 0100, 0",
    "CS8, 0.01171875, 0.01953125, 0202, 0",
    "CS8, 0.995, -1.003, 7f80, 0",
    "CS8, 1, 0, 7f00, 1",
    "CS8, 1e30, -Infinity, 7f80, 1",
    "CU8, 1, -1, ff00, 0",
    "CU8, 0.001, -0.001, 807f, 0",
    "CU8, 0.5, -1.01, bf00, 1",
    "CS16, 0.5, -0.0001, 0040fdff, 0",
    "CS16, 1, -300, ff7f0080, 1",
    "CF32, 1, -300, 0000803f000096c3, 0"
  })
  void encodingRoundsToNearestAndCountsAClippedSampleOnce(
      SampleCodec codec, float re, float im, String hex, int clipped) {
    IqBuffer x = new IqBuffer(COPIES);
    for (int i = 0; i < COPIES; i++) {
      x.re[i] = re / 4;
      x.im[i] = im / 4;
    }
    for (Kernels kernels : TWINS) {
      byte[] bytes = new byte[COPIES * hex.length() / 2];
      assertThat(codec.encode(x, COPIES, 4, bytes, kernels)).isEqualTo(COPIES * clipped);
      assertThat(HexFormat.of().formatHex(bytes)).isEqualTo(hex.repeat(COPIES));
    }
  }

  /** The 65,536 samples hold every pair of 8-bit codes, or every 16-bit code in both I and Q. */
  @ParameterizedTest
  @CsvSource({"CS8, 2, 1020", "CU8, 2, 1020", "CS16, 4, 2"})
  void everyCodeComesBackAndThoseOnARailAreCounted(SampleCodec codec, int size, int onRail) {
    int count = 1 << 16;
    byte[] bytes = new byte[size * count];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i / size >> 8 * (i % 2));
    }
    for (Kernels kernels : TWINS) {
      IqBuffer x = new IqBuffer(count);
      byte[] again = new byte[bytes.length];
      codec.decode(bytes, count, x, kernels);
      assertThat(codec.encode(x, count, 1, again, kernels)).isZero();
      assertThat(again).isEqualTo(bytes);
      assertThat(codec.countClipped(x, count, kernels)).isEqualTo(onRail);
    }
  }

  @ParameterizedTest
  @CsvSource({"CS8, 0.0056", "CU8, 0.0056", "CS16, 0.000022", "CF32, 0"})
  void samplesComeBackWithinHalfACodeInIAndQ(SampleCodec codec, double halfDiagonal) {
    IqBuffer x = noise(1001, 1);
    byte[] bytes = new byte[8 * x.length()];
    IqBuffer back = new IqBuffer(x.length());
    codec.encode(x, x.length(), 0.5f, bytes, Kernels.fastest());
    codec.decode(bytes, x.length(), back, Kernels.fastest());
    for (int i = 0; i < x.length(); i++) {
      x.re[i] /= 2;
      x.im[i] /= 2;
    }
    assertClose(back, x, halfDiagonal);
  }

  @Test
  void invalidFloatsAreZeroedAndCounted() {
    IqBuffer x = new IqBuffer(5);
    System.arraycopy(new float[] {Float.NaN, 1, -2e12f, 1e12f, Float.NaN}, 0, x.re, 0, 5);
    System.arraycopy(new float[] {1, Float.POSITIVE_INFINITY, 1, -3, 1}, 0, x.im, 0, 5);
    assertThat(SampleCodec.CF32.zeroInvalid(x, 4)).isEqualTo(3);
    assertThat(x.re).startsWith(0, 0, 0, 1e12f);
    assertThat(x.im).containsExactly(0, 0, 0, -3, 1);
    assertThat(SampleCodec.CF32.countClipped(x, 4, Kernels.scalar())).isZero();
  }
}
