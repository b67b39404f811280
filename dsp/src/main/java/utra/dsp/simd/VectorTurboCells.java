package utra.dsp.simd;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static utra.dsp.fec.TurboTrellis.EXTRINSIC_LIMIT;
import static utra.dsp.fec.TurboTrellis.WINDOWS;
import static utra.dsp.simd.Vectors.INTS;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import utra.dsp.fec.TurboTrellis;

/** The steps of a turbo decoder that treat each cell alone. For one thread. */
final class VectorTurboCells {
  private static final VectorSpecies<Short> SHORTS = Vectors.SHORTS;
  private static final Class<? extends ShortVector> EXACT = Vectors.EXACT_SHORTS;
  private static final int LANES = SHORTS.length();
  private static final int PAIRS = WINDOWS / 2;

  // JDK 17 may make an object of a broadcast of shorts, but not of a load.
  private static final short[] MOST = filled(EXTRINSIC_LIMIT);
  private static final short[] LEAST = filled(-EXTRINSIC_LIMIT);
  private static final short[] ONE = filled(1);
  private static final short[] TWO = filled(2);

  private final short[] margins = new short[WINDOWS];
  private int[] packed = new int[0];
  private int[] transposed = new int[0];

  /**
   * Only scalar moves can turn windows into lanes, so each moves four values as the bytes of an
   * int: those of two neighbouring windows, in the upper and in the lower half of the rows.
   */
  void spread(
      int[] received, int rows, short[] systematic, TurboTrellis first, TurboTrellis second) {
    int halfRows = (rows + 1) / 2;
    int values = 3 * halfRows;
    if (packed.length < values + Vectors.LANES) {
      packed = new int[values + Vectors.LANES];
      transposed = new int[values * PAIRS + Vectors.LANES];
    }
    for (int pair = 0; 2 * pair < first.windows; pair++) {
      pack(received, 2 * pair * 3 * rows, 3 * rows, values, packed);
      transpose(packed, values, transposed, pair);
    }
    for (int window = 0; window < WINDOWS; window += LANES) {
      unpack(transposed, 0, window, halfRows, systematic);
      unpack(transposed, 1, window, halfRows, first.parity);
      unpack(transposed, 2, window, halfRows, second.parity);
    }
  }

  private static void pack(int[] x, int from, int nextWindow, int values, int[] out) {
    for (int i = 0; i < values; i += Vectors.LANES) {
      int at = from + i;
      IntVector a = IntVector.fromArray(INTS, x, at).and(0xFF);
      IntVector b = IntVector.fromArray(INTS, x, at + values).and(0xFF);
      IntVector c = IntVector.fromArray(INTS, x, at + nextWindow).and(0xFF);
      IntVector d = IntVector.fromArray(INTS, x, at + nextWindow + values);
      a.or(b.lanewise(LSHL, 8)).or(c.lanewise(LSHL, 16)).or(d.lanewise(LSHL, 24)).intoArray(out, i);
    }
  }

  private static void transpose(int[] x, int values, int[] out, int pair) {
    for (int i = 0; i < values; i++) {
      out[i * PAIRS + pair] = x[i];
    }
  }

  private static void unpack(int[] x, int value, int window, int halfRows, short[] out) {
    int from = value * PAIRS + window / 2;
    int lower = halfRows * WINDOWS + window;
    for (int row = 0; row < halfRows; row++) {
      ShortVector both =
          EXACT.cast(
              IntVector.fromArray(INTS, x, from + row * 3 * PAIRS).reinterpretShape(SHORTS, 0));
      EXACT.cast(both.lanewise(LSHL, 8).lanewise(ASHR, 8)).intoArray(out, window + row * WINDOWS);
      EXACT.cast(both.lanewise(ASHR, 8)).intoArray(out, lower + row * WINDOWS);
    }
  }

  static void passOn(short[] extrinsic, short[] systematic, int cells) {
    ShortVector most = fromArray(SHORTS, MOST, 0);
    ShortVector least = fromArray(SHORTS, LEAST, 0);
    ShortVector two = fromArray(SHORTS, TWO, 0);
    for (int cell = 0; cell < cells; cell += LANES) {
      ShortVector limited = fromArray(SHORTS, extrinsic, cell).min(most).max(least);
      ShortVector scaled = limited.sub(limited.add(two).lanewise(ASHR, 2));
      EXACT.cast(scaled.add(fromArray(SHORTS, systematic, cell))).intoArray(extrinsic, cell);
    }
  }

  int leastMargin(TurboTrellis trellis, int rows) {
    Arrays.fill(margins, Short.MAX_VALUE);
    for (int window = 0; window < WINDOWS; window += LANES) {
      lowerMargins(trellis, window, rows, margins);
    }
    int least = Short.MAX_VALUE;
    for (int window = 0; window < trellis.windows; window++) {
      least = Math.min(least, margins[window]);
    }
    return least;
  }

  private static void lowerMargins(TurboTrellis trellis, int window, int rows, short[] margins) {
    ShortVector least = fromArray(SHORTS, margins, window);
    for (int row = 0; row < rows; row++) {
      ShortVector input = fromArray(SHORTS, trellis.input, row * WINDOWS + window);
      ShortVector belief = input.add(fromArray(SHORTS, trellis.extrinsic, row * WINDOWS + window));
      ShortVector sign = input.lanewise(ASHR, Short.SIZE - 1);
      least = EXACT.cast(belief.lanewise(XOR, sign).sub(sign).min(least));
    }
    EXACT.cast(least).intoArray(margins, window);
  }

  static void decide(TurboTrellis trellis, int cells) {
    ShortVector one = fromArray(SHORTS, ONE, 0);
    for (int cell = 0; cell < cells; cell += LANES) {
      ShortVector belief =
          fromArray(SHORTS, trellis.input, cell).add(fromArray(SHORTS, trellis.extrinsic, cell));
      EXACT.cast(belief.sub(one).lanewise(LSHR, Short.SIZE - 1)).intoArray(trellis.extrinsic, cell);
    }
  }

  private static short[] filled(int value) {
    short[] lanes = new short[LANES];
    Arrays.fill(lanes, (short) value);
    return lanes;
  }
}
