package utra.dsp.simd;

import static utra.dsp.simd.Vectors.FLOATS;
import static utra.dsp.simd.Vectors.INTS;
import static utra.dsp.simd.Vectors.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * The vector twins that only move values, for whole vectors. They shuffle one vector at a time and
 * blend, since JDK 17 has no fast shuffle of two. They do so as ints: only then does it check a
 * shuffle's indexes once, ahead of a loop that stores floats. They call no helper, which the JIT
 * might not inline once it has put several of these loops into one caller.
 */
final class VectorShuffles {
  private static final VectorMask<Integer> ODD = lanesWithBit(1);
  private static final VectorMask<Integer> UPPER_PAIR = lanesWithBit(2);
  private static final VectorShuffle<Integer> SPREAD_0 = spread(0);
  private static final VectorShuffle<Integer> SPREAD_1 = spread(1);
  private static final VectorShuffle<Integer> SPREAD_2 = spread(2);
  private static final VectorShuffle<Integer> SPREAD_3 = spread(3);
  private static final VectorShuffle<Integer> SWAP_1 = swap(1);
  private static final VectorShuffle<Integer> SWAP_2 = swap(2);
  private static final VectorShuffle<Integer> SWAP_3 = swap(3);
  private static final VectorShuffle<Integer> EVEN_THEN_ODD =
      VectorShuffle.fromOp(INTS, i -> 2 * i % LANES + 2 * i / LANES);

  private VectorShuffles() {}

  /** In each group of four lanes, what row r gives to output vector j passes through lane r ^ j. */
  static void interleave4(float[] x, int rowStep, float[] y, int yAt, int n) {
    for (int i = 0; i < n; i += LANES) {
      IntVector a = FloatVector.fromArray(FLOATS, x, i).reinterpretAsInts().rearrange(SPREAD_0);
      IntVector b =
          FloatVector.fromArray(FLOATS, x, i + rowStep).reinterpretAsInts().rearrange(SPREAD_1);
      IntVector c =
          FloatVector.fromArray(FLOATS, x, i + 2 * rowStep).reinterpretAsInts().rearrange(SPREAD_2);
      IntVector d =
          FloatVector.fromArray(FLOATS, x, i + 3 * rowStep).reinterpretAsInts().rearrange(SPREAD_3);
      IntVector ab = a.blend(b, ODD);
      IntVector ba = b.blend(a, ODD);
      IntVector cd = c.blend(d, ODD);
      IntVector dc = d.blend(c, ODD);
      int to = yAt + 4 * i;
      ab.blend(cd, UPPER_PAIR).reinterpretAsFloats().intoArray(y, to);
      ba.blend(dc, UPPER_PAIR).rearrange(SWAP_1).reinterpretAsFloats().intoArray(y, to + LANES);
      cd.blend(ab, UPPER_PAIR).rearrange(SWAP_2).reinterpretAsFloats().intoArray(y, to + 2 * LANES);
      dc.blend(ba, UPPER_PAIR).rearrange(SWAP_3).reinterpretAsFloats().intoArray(y, to + 3 * LANES);
    }
  }

  static void everyOther(float[] x, int xAt, float[] y, int n) {
    for (int i = 0; i < n; i += LANES) {
      int from = xAt + 2 * i;
      FloatVector.fromArray(FLOATS, x, from)
          .reinterpretAsInts()
          .blend(FloatVector.fromArray(FLOATS, x, from + LANES - 1).reinterpretAsInts(), ODD)
          .rearrange(EVEN_THEN_ODD)
          .reinterpretAsFloats()
          .intoArray(y, i);
    }
  }

  static void hadamardStage(float[] x, float[] y, int half) {
    for (int i = 0; i < half; i += LANES) {
      FloatVector first =
          FloatVector.fromArray(FLOATS, x, 2 * i)
              .reinterpretAsInts()
              .blend(FloatVector.fromArray(FLOATS, x, 2 * i + LANES - 1).reinterpretAsInts(), ODD)
              .rearrange(EVEN_THEN_ODD)
              .reinterpretAsFloats();
      FloatVector second =
          FloatVector.fromArray(FLOATS, x, 2 * i + 1)
              .reinterpretAsInts()
              .blend(FloatVector.fromArray(FLOATS, x, 2 * i + LANES).reinterpretAsInts(), ODD)
              .rearrange(EVEN_THEN_ODD)
              .reinterpretAsFloats();
      first.add(second).intoArray(y, i);
      first.sub(second).intoArray(y, half + i);
    }
  }

  private static VectorMask<Integer> lanesWithBit(int bit) {
    boolean[] set = new boolean[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      set[lane] = (lane & bit) != 0;
    }
    return VectorMask.fromArray(INTS, set, 0);
  }

  private static VectorShuffle<Integer> spread(int row) {
    return VectorShuffle.fromOp(INTS, i -> (i % 4 ^ row) * (LANES / 4) + i / 4);
  }

  private static VectorShuffle<Integer> swap(int distance) {
    return VectorShuffle.fromOp(INTS, i -> i ^ distance);
  }
}
