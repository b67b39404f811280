package utra.dsp.simd;

import static jdk.incubator.vector.ShortVector.fromArray;
import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import utra.dsp.fec.TurboTrellis;

/**
 * The steps of a max-log-MAP decoder, for one vector of windows. {@code a3} and {@code b3} are
 * alpha and beta of the state that is 3 going forward. They stay in registers from row to row.
 *
 * <p>No vector passes to or from a helper: the JIT stops inlining in methods this large, and would
 * make an object of it.
 */
final class VectorTurbo {
  private static final VectorSpecies<Short> SHORTS = Vectors.SHORTS;
  private static final Class<? extends ShortVector> EXACT = Vectors.EXACT_SHORTS;
  static final int LANES = SHORTS.length();

  /** Shows the JIT that the first window is 0 if one vector holds them all. */
  private static final int WINDOW_MASK = WINDOWS - LANES;

  private VectorTurbo() {}

  static void train(
      TurboTrellis.Direction direction, short[] metrics, int window, int firstRow, int rows) {
    short[] firsts = direction.first();
    short[] seconds = direction.second();
    int cellStep = direction.cellStep();
    int cell = firstRow * WINDOWS + window;
    ShortVector drift = fromArray(SHORTS, metrics, window);
    ShortVector a0 = EXACT.cast(drift.sub(drift));
    ShortVector a1 = EXACT.cast(fromArray(SHORTS, metrics, window + WINDOWS).sub(drift));
    ShortVector a2 = EXACT.cast(fromArray(SHORTS, metrics, window + 2 * WINDOWS).sub(drift));
    ShortVector a3 = EXACT.cast(fromArray(SHORTS, metrics, window + 3 * WINDOWS).sub(drift));
    ShortVector a4 = EXACT.cast(fromArray(SHORTS, metrics, window + 4 * WINDOWS).sub(drift));
    ShortVector a5 = EXACT.cast(fromArray(SHORTS, metrics, window + 5 * WINDOWS).sub(drift));
    ShortVector a6 = EXACT.cast(fromArray(SHORTS, metrics, window + 6 * WINDOWS).sub(drift));
    ShortVector a7 = EXACT.cast(fromArray(SHORTS, metrics, window + 7 * WINDOWS).sub(drift));
    for (int row = 0; row < rows; row++) {
      ShortVector first = fromArray(SHORTS, firsts, cell);
      ShortVector second = fromArray(SHORTS, seconds, cell);
      ShortVector both = first.add(second);
      ShortVector next0 = a0.add(both).max(a1);
      ShortVector next4 = a1.add(both).max(a0);
      ShortVector next1 = a2.add(second).max(a3.add(first));
      ShortVector next5 = a2.add(first).max(a3.add(second));
      ShortVector next2 = a4.add(first).max(a5.add(second));
      ShortVector next6 = a4.add(second).max(a5.add(first));
      ShortVector next3 = a7.add(both).max(a6);
      ShortVector next7 = a6.add(both).max(a7);
      a0 = EXACT.cast(next0);
      a1 = EXACT.cast(next1);
      a2 = EXACT.cast(next2);
      a3 = EXACT.cast(next3);
      a4 = EXACT.cast(next4);
      a5 = EXACT.cast(next5);
      a6 = EXACT.cast(next6);
      a7 = EXACT.cast(next7);
      cell += cellStep;
    }
    EXACT.cast(a0).intoArray(metrics, window);
    EXACT.cast(a1).intoArray(metrics, window + WINDOWS);
    EXACT.cast(a2).intoArray(metrics, window + 2 * WINDOWS);
    EXACT.cast(a3).intoArray(metrics, window + 3 * WINDOWS);
    EXACT.cast(a4).intoArray(metrics, window + 4 * WINDOWS);
    EXACT.cast(a5).intoArray(metrics, window + 5 * WINDOWS);
    EXACT.cast(a6).intoArray(metrics, window + 6 * WINDOWS);
    EXACT.cast(a7).intoArray(metrics, window + 7 * WINDOWS);
  }

  static void forward(TurboTrellis trellis, int firstWindow, int from, int to) {
    int window = firstWindow & WINDOW_MASK;
    short[] alpha = trellis.alpha;
    int start = from * ROW + window;
    ShortVector drift = fromArray(SHORTS, alpha, start);
    ShortVector a0 = EXACT.cast(drift.sub(drift));
    ShortVector a1 = EXACT.cast(fromArray(SHORTS, alpha, start + WINDOWS).sub(drift));
    ShortVector a2 = EXACT.cast(fromArray(SHORTS, alpha, start + 2 * WINDOWS).sub(drift));
    ShortVector a3 = EXACT.cast(fromArray(SHORTS, alpha, start + 3 * WINDOWS).sub(drift));
    ShortVector a4 = EXACT.cast(fromArray(SHORTS, alpha, start + 4 * WINDOWS).sub(drift));
    ShortVector a5 = EXACT.cast(fromArray(SHORTS, alpha, start + 5 * WINDOWS).sub(drift));
    ShortVector a6 = EXACT.cast(fromArray(SHORTS, alpha, start + 6 * WINDOWS).sub(drift));
    ShortVector a7 = EXACT.cast(fromArray(SHORTS, alpha, start + 7 * WINDOWS).sub(drift));
    a0.intoArray(alpha, start);
    a1.intoArray(alpha, start + WINDOWS);
    a2.intoArray(alpha, start + 2 * WINDOWS);
    a3.intoArray(alpha, start + 3 * WINDOWS);
    a4.intoArray(alpha, start + 4 * WINDOWS);
    a5.intoArray(alpha, start + 5 * WINDOWS);
    a6.intoArray(alpha, start + 6 * WINDOWS);
    a7.intoArray(alpha, start + 7 * WINDOWS);
    for (int row = from; row < to; row++) {
      ShortVector input = fromArray(SHORTS, trellis.input, row * WINDOWS + window);
      ShortVector parity = fromArray(SHORTS, trellis.parity, row * WINDOWS + window);
      ShortVector both = input.add(parity);
      ShortVector next0 = a0.add(both).max(a1);
      ShortVector next4 = a1.add(both).max(a0);
      ShortVector next1 = a2.add(parity).max(a3.add(input));
      ShortVector next5 = a2.add(input).max(a3.add(parity));
      ShortVector next2 = a4.add(input).max(a5.add(parity));
      ShortVector next6 = a4.add(parity).max(a5.add(input));
      ShortVector next3 = a7.add(both).max(a6);
      ShortVector next7 = a6.add(both).max(a7);
      a0 = EXACT.cast(next0);
      a1 = EXACT.cast(next1);
      a2 = EXACT.cast(next2);
      a3 = EXACT.cast(next3);
      a4 = EXACT.cast(next4);
      a5 = EXACT.cast(next5);
      a6 = EXACT.cast(next6);
      a7 = EXACT.cast(next7);
      int at = row * ROW + ROW + window;
      a0.intoArray(alpha, at);
      a1.intoArray(alpha, at + WINDOWS);
      a2.intoArray(alpha, at + 2 * WINDOWS);
      a3.intoArray(alpha, at + 3 * WINDOWS);
      a4.intoArray(alpha, at + 4 * WINDOWS);
      a5.intoArray(alpha, at + 5 * WINDOWS);
      a6.intoArray(alpha, at + 6 * WINDOWS);
      a7.intoArray(alpha, at + 7 * WINDOWS);
    }
  }

  /**
   * {@code best01} is the best path with input 0 and parity 1. AVX2 has only 16 registers, and the
   * JIT would fill them by loading all of alpha at once. So partial results go where alpha has been
   * read, as no load can move ahead of a store.
   */
  static void conclude(TurboTrellis trellis, int firstWindow, int from, int to) {
    int window = firstWindow & WINDOW_MASK;
    short[] alpha = trellis.alpha;
    short[] beta = trellis.beta;
    ShortVector drift = fromArray(SHORTS, beta, window);
    ShortVector b0 = EXACT.cast(drift.sub(drift));
    ShortVector b1 = EXACT.cast(fromArray(SHORTS, beta, window + 4 * WINDOWS).sub(drift));
    ShortVector b2 = EXACT.cast(fromArray(SHORTS, beta, window + 2 * WINDOWS).sub(drift));
    ShortVector b3 = EXACT.cast(fromArray(SHORTS, beta, window + 6 * WINDOWS).sub(drift));
    ShortVector b4 = EXACT.cast(fromArray(SHORTS, beta, window + WINDOWS).sub(drift));
    ShortVector b5 = EXACT.cast(fromArray(SHORTS, beta, window + 5 * WINDOWS).sub(drift));
    ShortVector b6 = EXACT.cast(fromArray(SHORTS, beta, window + 3 * WINDOWS).sub(drift));
    ShortVector b7 = EXACT.cast(fromArray(SHORTS, beta, window + 7 * WINDOWS).sub(drift));
    for (int row = to - 1; row >= from; row--) {
      int cell = row * WINDOWS + window;
      int at = row * ROW + window;
      ShortVector a0 = fromArray(SHORTS, alpha, at);
      ShortVector a1 = fromArray(SHORTS, alpha, at + WINDOWS);
      ShortVector a6 = fromArray(SHORTS, alpha, at + 6 * WINDOWS);
      ShortVector a7 = fromArray(SHORTS, alpha, at + 7 * WINDOWS);
      ShortVector best00 = a0.add(b0).max(a1.add(b4)).max(a6.add(b7)).max(a7.add(b3));
      ShortVector best11 = a0.add(b4).max(a1.add(b0)).max(a6.add(b3)).max(a7.add(b7));
      EXACT.cast(best11).intoArray(alpha, at + WINDOWS);
      EXACT.cast(best00).intoArray(alpha, at);
      ShortVector a2 = fromArray(SHORTS, alpha, at + 2 * WINDOWS);
      ShortVector a3 = fromArray(SHORTS, alpha, at + 3 * WINDOWS);
      ShortVector a4 = fromArray(SHORTS, alpha, at + 4 * WINDOWS);
      ShortVector a5 = fromArray(SHORTS, alpha, at + 5 * WINDOWS);
      ShortVector best01 = a2.add(b5).max(a3.add(b1)).max(a4.add(b2)).max(a5.add(b6));
      ShortVector best10 = a2.add(b1).max(a3.add(b5)).max(a4.add(b6)).max(a5.add(b2));
      EXACT.cast(best01).intoArray(alpha, at + 2 * WINDOWS);
      ShortVector parity = fromArray(SHORTS, trellis.parity, cell);
      ShortVector bestZero = fromArray(SHORTS, alpha, at).add(parity).max(best01);
      ShortVector bestOne = best10.add(parity).max(fromArray(SHORTS, alpha, at + WINDOWS));
      EXACT.cast(bestZero.sub(bestOne)).intoArray(trellis.extrinsic, cell);
      parity = fromArray(SHORTS, trellis.parity, cell);
      ShortVector input = fromArray(SHORTS, trellis.input, cell);
      ShortVector both = input.add(parity);
      ShortVector next1 = b4.add(both).max(b0);
      ShortVector next2 = b5.add(input).max(b1.add(parity));
      ShortVector next3 = b1.add(input).max(b5.add(parity));
      ShortVector next4 = b2.add(input).max(b6.add(parity));
      b0 = EXACT.cast(b0.add(both).max(b4));
      b5 = EXACT.cast(b6.add(input).max(b2.add(parity)));
      b6 = EXACT.cast(b7.add(both).max(b3));
      b7 = EXACT.cast(b3.add(both).max(b7));
      b1 = EXACT.cast(next1);
      b2 = EXACT.cast(next2);
      b3 = EXACT.cast(next3);
      b4 = EXACT.cast(next4);
    }
    EXACT.cast(b0).intoArray(beta, window);
    EXACT.cast(b1).intoArray(beta, window + 4 * WINDOWS);
    EXACT.cast(b2).intoArray(beta, window + 2 * WINDOWS);
    EXACT.cast(b3).intoArray(beta, window + 6 * WINDOWS);
    EXACT.cast(b4).intoArray(beta, window + WINDOWS);
    EXACT.cast(b5).intoArray(beta, window + 5 * WINDOWS);
    EXACT.cast(b6).intoArray(beta, window + 3 * WINDOWS);
    EXACT.cast(b7).intoArray(beta, window + 7 * WINDOWS);
  }
}
