package utra.dsp.fec;

import static java.lang.Math.max;
import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.STATES;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

/**
 * The steps of a max-log-MAP decoder, for one window. {@code a3} and {@code b3} are alpha and beta
 * of the state that is 3 going forward.
 */
final class ScalarTurbo {
  private ScalarTurbo() {}

  /** Takes state 0's metric off all. */
  static void normalise(short[] metrics, int at) {
    for (int state = STATES - 1; state >= 0; state--) {
      metrics[at + state * WINDOWS] = (short) (metrics[at + state * WINDOWS] - metrics[at]);
    }
  }

  static void train(
      TurboTrellis.Direction direction, short[] metrics, int window, int firstRow, int rows) {
    for (int row = 0; row < rows; row++) {
      int cell = firstRow * WINDOWS + window + row * direction.cellStep();
      step(metrics, window, window, direction.first()[cell], direction.second()[cell]);
    }
  }

  static void forward(TurboTrellis trellis, int window, int from, int to) {
    for (int row = from; row < to; row++) {
      int cell = row * WINDOWS + window;
      int at = row * ROW + window;
      step(trellis.alpha, at, at + ROW, trellis.input[cell], trellis.parity[cell]);
    }
  }

  /** The four butterflies, each from states 2n and 2n + 1 to states n and n + 4. */
  private static void step(short[] metrics, int from, int to, int first, int second) {
    int both = first + second;
    int a0 = metrics[from];
    int a1 = metrics[from + WINDOWS];
    int a2 = metrics[from + 2 * WINDOWS];
    int a3 = metrics[from + 3 * WINDOWS];
    int a4 = metrics[from + 4 * WINDOWS];
    int a5 = metrics[from + 5 * WINDOWS];
    int a6 = metrics[from + 6 * WINDOWS];
    int a7 = metrics[from + 7 * WINDOWS];
    metrics[to] = (short) max(a0 + both, a1);
    metrics[to + WINDOWS] = (short) max(a2 + second, a3 + first);
    metrics[to + 2 * WINDOWS] = (short) max(a4 + first, a5 + second);
    metrics[to + 3 * WINDOWS] = (short) max(a7 + both, a6);
    metrics[to + 4 * WINDOWS] = (short) max(a1 + both, a0);
    metrics[to + 5 * WINDOWS] = (short) max(a2 + first, a3 + second);
    metrics[to + 6 * WINDOWS] = (short) max(a4 + second, a5 + first);
    metrics[to + 7 * WINDOWS] = (short) max(a6 + both, a7);
  }

  /** {@code best01} is the best path with input 0 and parity 1. */
  static void conclude(TurboTrellis trellis, int window, int from, int to) {
    short[] alpha = trellis.alpha;
    short[] beta = trellis.beta;
    for (int row = to - 1; row >= from; row--) {
      int cell = row * WINDOWS + window;
      int at = row * ROW + window;
      int a0 = alpha[at];
      int a1 = alpha[at + WINDOWS];
      int a2 = alpha[at + 2 * WINDOWS];
      int a3 = alpha[at + 3 * WINDOWS];
      int a4 = alpha[at + 4 * WINDOWS];
      int a5 = alpha[at + 5 * WINDOWS];
      int a6 = alpha[at + 6 * WINDOWS];
      int a7 = alpha[at + 7 * WINDOWS];
      int b0 = beta[window];
      int b1 = beta[window + 4 * WINDOWS];
      int b2 = beta[window + 2 * WINDOWS];
      int b3 = beta[window + 6 * WINDOWS];
      int b4 = beta[window + WINDOWS];
      int b5 = beta[window + 5 * WINDOWS];
      int b6 = beta[window + 3 * WINDOWS];
      int b7 = beta[window + 7 * WINDOWS];
      int best00 = max(max(a0 + b0, a1 + b4), max(a6 + b7, a7 + b3));
      int best11 = max(max(a0 + b4, a1 + b0), max(a6 + b3, a7 + b7));
      int best01 = max(max(a2 + b5, a3 + b1), max(a4 + b2, a5 + b6));
      int best10 = max(max(a2 + b1, a3 + b5), max(a4 + b6, a5 + b2));
      int parity = trellis.parity[cell];
      int extrinsic = max(best00 + parity, best01) - max(best10 + parity, best11);
      trellis.extrinsic[cell] = (short) extrinsic;
      step(beta, window, window, parity, trellis.input[cell]);
    }
  }
}
