package utra.dsp.fec;

import static utra.dsp.kernel.IntegerFormat.ROUNDER;
import static utra.dsp.kernel.IntegerFormat.ROUNDER_BITS;

/** Rounds soft bits of any scale to the small integers that the trellises add up. */
public final class SoftBits {
  public static final int LIMIT = 127;

  /** What a typical magnitude becomes: rounding and clipping then both lie far below the noise. */
  static final int TYPICAL = 20;

  private static final int MAGNITUDE = 0x7fffffff;

  private SoftBits() {}

  /** Scales a block as a whole. Infinities are clipped, and what is not a number is erased. */
  static void quantise(Trellises twins, float[] soft, int from, int count, int[] out) {
    twins.quantise(soft, from, count, TYPICAL / typicalMagnitude(soft, from, count), out);
  }

  /** The scalar twin of {@link Trellises#quantise}, from the soft bit {@code first} on. */
  public static void round(float[] soft, int from, int first, int count, float gain, int[] out) {
    for (int i = first; i < count; i++) {
      float scaled = soft[from + i] * gain;
      if (Math.abs(scaled) <= LIMIT) {
        out[i] = Float.floatToRawIntBits(scaled + ROUNDER) - ROUNDER_BITS;
      } else {
        out[i] = (int) (LIMIT * Math.signum(scaled));
      }
    }
  }

  /**
   * About the geometric mean, erasures aside, as a float's bits are about its logarithm. Unlike the
   * plain mean, it does not let a few very sure bits round all the others to nothing.
   */
  private static float typicalMagnitude(float[] soft, int from, int count) {
    long sum = 0;
    int present = 0;
    int step = samplingStep(count);
    for (int i = 0; i < count; i += step) {
      int bits = Float.floatToRawIntBits(soft[from + i]) & MAGNITUDE;
      sum += bits;
      present += -bits >>> (Integer.SIZE - 1);
    }
    float mean = present == 0 ? 1 : Float.intBitsToFloat((int) (sum / present));
    return Float.isFinite(mean) ? Math.max(mean, TYPICAL * Float.MIN_NORMAL) : Float.MAX_VALUE;
  }

  /** A long block's magnitude is taken from a sample, at a step that no code or TTI shares. */
  private static int samplingStep(int count) {
    return count > 8192 ? 23 : count > 2048 ? 7 : 1;
  }
}
