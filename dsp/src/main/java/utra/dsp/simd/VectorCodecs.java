package utra.dsp.simd;

import static utra.dsp.kernel.IntegerFormat.ROUNDER;
import static utra.dsp.simd.Vectors.FLOATS;
import static utra.dsp.simd.Vectors.INTS;
import static utra.dsp.simd.Vectors.LANES;
import static utra.dsp.simd.Vectors.load;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import utra.dsp.fec.SoftBits;
import utra.dsp.kernel.IntegerFormat;
import utra.dsp.kernel.IqBuffer;

/**
 * The vector twins of the integer formats, for whole vectors only. Each lane holds the I and the Q
 * of one sample side by side, so shifts do the interleaving.
 *
 * <p>These loops share no helper: the JIT may compile one alone first, and then not inline it.
 * Adding the rounder leaves the nearest code in a float's low bits.
 */
final class VectorCodecs {
  private static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
  private static final VectorShape HALF = VectorShape.forBitSize(FLOATS.vectorBitSize() / 2);
  private static final VectorSpecies<Short> HALF_SHORTS = HALF.withLanes(short.class);
  private static final VectorSpecies<Byte> HALF_BYTES = HALF.withLanes(byte.class);

  // Bytes come in two widths, so JDK 17 needs the casts of Vectors.EXACT_SHORTS here too.
  private static final Class<? extends ByteVector> EXACT_BYTES =
      BYTES.vectorType().asSubclass(ByteVector.class);
  private static final Class<? extends ByteVector> EXACT_HALF_BYTES =
      HALF_BYTES.vectorType().asSubclass(ByteVector.class);
  private static final Class<? extends ShortVector> EXACT_HALF_SHORTS =
      HALF_SHORTS.vectorType().asSubclass(ShortVector.class);

  private VectorCodecs() {}

  static int quantise8(
      IqBuffer in, int from, int to, float gain, IntegerFormat format, byte[] out) {
    float scale = gain * format.fullScale;
    float zero = format.zero;
    int lowest = IntegerFormat.ROUNDER_BITS + format.lowestCode;
    int highest = IntegerFormat.ROUNDER_BITS + format.highestCode;
    IntVector clipped = IntVector.zero(INTS);
    for (int n = from; n < to; n += LANES) {
      IntVector rawI = load(in.re, n).mul(scale).add(zero).add(ROUNDER).reinterpretAsInts();
      IntVector rawQ = load(in.im, n).mul(scale).add(zero).add(ROUNDER).reinterpretAsInts();
      IntVector i = rawI.max(lowest).min(highest);
      IntVector q = rawQ.max(lowest).min(highest);
      IntVector change = i.sub(rawI).or(q.sub(rawQ));
      clipped = clipped.add(change.or(change.neg()).lanewise(VectorOperators.LSHR, 31));
      IntVector pairs = i.and(0xFF).or(q.lanewise(VectorOperators.LSHL, 8));
      ShortVector packed =
          EXACT_HALF_SHORTS.cast(pairs.convertShape(VectorOperators.I2S, HALF_SHORTS, 0));
      EXACT_HALF_BYTES.cast(packed.reinterpretAsBytes()).intoArray(out, 2 * n);
    }
    return clipped.reduceLanes(VectorOperators.ADD);
  }

  static int quantise16(
      IqBuffer in, int from, int to, float gain, IntegerFormat format, byte[] out) {
    float scale = gain * format.fullScale;
    float zero = format.zero;
    int lowest = IntegerFormat.ROUNDER_BITS + format.lowestCode;
    int highest = IntegerFormat.ROUNDER_BITS + format.highestCode;
    IntVector clipped = IntVector.zero(INTS);
    for (int n = from; n < to; n += LANES) {
      IntVector rawI = load(in.re, n).mul(scale).add(zero).add(ROUNDER).reinterpretAsInts();
      IntVector rawQ = load(in.im, n).mul(scale).add(zero).add(ROUNDER).reinterpretAsInts();
      IntVector i = rawI.max(lowest).min(highest);
      IntVector q = rawQ.max(lowest).min(highest);
      IntVector change = i.sub(rawI).or(q.sub(rawQ));
      clipped = clipped.add(change.or(change.neg()).lanewise(VectorOperators.LSHR, 31));
      IntVector pairs = i.and(0xFFFF).or(q.lanewise(VectorOperators.LSHL, 16));
      EXACT_BYTES.cast(pairs.reinterpretAsBytes()).intoArray(out, 4 * n);
    }
    return clipped.reduceLanes(VectorOperators.ADD);
  }

  /** Only what is not a number differs from itself. */
  static void quantiseSoftBits(float[] soft, int from, int count, float gain, int[] out) {
    int lowest = IntegerFormat.ROUNDER_BITS - SoftBits.LIMIT;
    int highest = IntegerFormat.ROUNDER_BITS + SoftBits.LIMIT;
    for (int i = 0; i < count; i += LANES) {
      FloatVector sum = load(soft, from + i).mul(gain).add(ROUNDER);
      IntVector raw = sum.blend(ROUNDER, sum.compare(VectorOperators.NE, sum)).reinterpretAsInts();
      raw.max(lowest).min(highest).sub(IntegerFormat.ROUNDER_BITS).intoArray(out, i);
    }
  }

  static void dequantise8(byte[] in, int from, int to, IntegerFormat format, IqBuffer out) {
    int mask = format.lowestCode < 0 ? -1 : 0xFF;
    float zero = format.zero;
    float step = 1 / format.fullScale;
    for (int n = from; n < to; n += LANES) {
      ByteVector bytes = EXACT_HALF_BYTES.cast(ByteVector.fromArray(HALF_BYTES, in, 2 * n));
      ShortVector shorts = EXACT_HALF_SHORTS.cast(bytes.reinterpretAsShorts());
      IntVector pairs = (IntVector) shorts.convertShape(VectorOperators.S2I, INTS, 0);
      IntVector i = pairs.lanewise(VectorOperators.LSHL, 24).lanewise(VectorOperators.ASHR, 24);
      IntVector q = pairs.lanewise(VectorOperators.ASHR, 8);
      FloatVector re = i.and(mask).add(IntegerFormat.ROUNDER_BITS).reinterpretAsFloats();
      FloatVector im = q.and(mask).add(IntegerFormat.ROUNDER_BITS).reinterpretAsFloats();
      re.sub(ROUNDER).sub(zero).mul(step).intoArray(out.re, n);
      im.sub(ROUNDER).sub(zero).mul(step).intoArray(out.im, n);
    }
  }

  static void dequantise16(byte[] in, int from, int to, IntegerFormat format, IqBuffer out) {
    float step = 1 / format.fullScale;
    for (int n = from; n < to; n += LANES) {
      IntVector pairs =
          EXACT_BYTES.cast(ByteVector.fromArray(BYTES, in, 4 * n)).reinterpretAsInts();
      IntVector i = pairs.lanewise(VectorOperators.LSHL, 16).lanewise(VectorOperators.ASHR, 16);
      IntVector q = pairs.lanewise(VectorOperators.ASHR, 16);
      FloatVector re = i.add(IntegerFormat.ROUNDER_BITS).reinterpretAsFloats();
      FloatVector im = q.add(IntegerFormat.ROUNDER_BITS).reinterpretAsFloats();
      re.sub(ROUNDER).mul(step).intoArray(out.re, n);
      im.sub(ROUNDER).mul(step).intoArray(out.im, n);
    }
  }

  static int countOutside(IqBuffer x, int from, int to, float low, float high) {
    int outside = to - from;
    for (int n = from; n < to; n += LANES) {
      FloatVector re = load(x.re, n);
      FloatVector im = load(x.im, n);
      outside -=
          re.compare(VectorOperators.GT, low)
              .and(re.compare(VectorOperators.LT, high))
              .and(im.compare(VectorOperators.GT, low))
              .and(im.compare(VectorOperators.LT, high))
              .trueCount();
    }
    return outside;
  }
}
