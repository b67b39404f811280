package utra.dsp.format;

import org.jspecify.annotations.Nullable;
import utra.dsp.kernel.IntegerFormat;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Converts between samples and their bytes: little-endian, I first. Full scale is 1, which is 128
 * codes in cs8, 127.5 in cu8 (from its zero at 127.5) and 32768 in cs16.
 */
public enum SampleCodec {
  CS8(IntegerFormat.SIGNED_8),
  CU8(IntegerFormat.UNSIGNED_8),
  CS16(IntegerFormat.SIGNED_16),
  CF32(null);

  /** No recording is this large, and sums of the squares of larger values would overflow. */
  private static final float LARGEST_VALID = 1e12f;

  private final @Nullable IntegerFormat integers;

  SampleCodec(@Nullable IntegerFormat integers) {
    this.integers = integers;
  }

  /**
   * Writes {@code count} samples times {@code gain}, rounded to the nearest code.
   *
   * @return the samples whose I or Q was clipped; cf32 never clips
   */
  public int encode(IqBuffer in, int count, float gain, byte[] out, Kernels kernels) {
    if (integers == null) {
      FloatBytes.write(in, count, gain, out);
      return 0;
    }
    return kernels.quantise(in, 0, count, gain, integers, out);
  }

  /** The distance between two codes, with full scale at 1; 0 in cf32. */
  public double step() {
    return integers == null ? 0 : 1.0 / integers.fullScale;
  }

  /** Reads {@code count} samples. */
  public void decode(byte[] in, int count, IqBuffer out, Kernels kernels) {
    if (integers == null) {
      FloatBytes.read(in, count, out);
    } else {
      kernels.dequantise(in, 0, count, integers, out);
    }
  }

  /** Turns cs8 into cu8 or back, code for code; in place if wanted. */
  public static void flipSigns(byte[] in, int count, byte[] out) {
    for (int at = 0; at < 2 * count; at++) {
      out[at] = (byte) (in[at] ^ Byte.MIN_VALUE);
    }
  }

  /** Counts the samples whose I or Q has the lowest or the highest code; none in cf32. */
  public int countClipped(IqBuffer decoded, int count, Kernels kernels) {
    if (integers == null) {
      return 0;
    }
    float low = integers.value(integers.lowestCode);
    float high = integers.value(integers.highestCode);
    return kernels.countOutside(decoded, 0, count, low, high);
  }

  /** Zeroes and counts the samples whose I or Q is NaN, infinite or above 1e12 in magnitude. */
  public int zeroInvalid(IqBuffer decoded, int count) {
    if (integers != null) {
      return 0;
    }
    int invalid = 0;
    for (int n = 0; n < count; n++) {
      if (!(Math.abs(decoded.re[n]) <= LARGEST_VALID && Math.abs(decoded.im[n]) <= LARGEST_VALID)) {
        decoded.re[n] = 0;
        decoded.im[n] = 0;
        invalid++;
      }
    }
    return invalid;
  }
}
