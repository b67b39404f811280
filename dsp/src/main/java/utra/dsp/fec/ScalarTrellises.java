package utra.dsp.fec;

import static java.lang.Math.max;
import static utra.dsp.fec.ConvolutionalCode.STATES;
import static utra.dsp.fec.TurboTrellis.EXTRINSIC_LIMIT;
import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

/** The decoders' loops in plain Java. A name such as {@code g01} is for input 0 and parity 1. */
final class ScalarTrellises implements Trellises {
  @Override
  public void addCompareSelect(ViterbiTrellis trellis, int step) {
    short[] metrics = trellis.metrics;
    short[] branches = trellis.branches;
    for (int label = 0; label < 1 << trellis.outputs; label++) {
      branches[label] = (short) trellis.match(step, label);
    }
    int row = ViterbiTrellis.row(step);
    int table = ViterbiTrellis.table(step);
    int distance = ViterbiTrellis.turningBit(step);
    int drift = metrics[row];
    for (int pair = 0; pair < STATES / 2; pair++) {
      int place = pair + (pair & -distance);
      int low = metrics[row + place] - drift;
      int high = metrics[row + place + distance] - drift;
      int branch = branches[trellis.labels[table + place]];
      metrics[row + STATES + place] = larger(low + branch, high - branch);
      metrics[row + STATES + place + distance] = larger(low - branch, high + branch);
    }
  }

  @Override
  public void forward(TurboTrellis trellis, int from, int to) {
    for (int row = from; row < to; row++) {
      for (int window = 0; window < trellis.windows; window++) {
        stepForward(trellis, row * WINDOWS + window, row * ROW + window);
      }
    }
  }

  @Override
  public void backward(TurboTrellis trellis, int from, int to) {
    for (int row = from - 1; row >= to; row--) {
      for (int window = 0; window < trellis.windows; window++) {
        stepBackward(trellis, row * WINDOWS + window, row * ROW + window);
      }
    }
  }

  @Override
  public void extrinsic(TurboTrellis trellis, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int window = 0; window < trellis.windows; window++) {
        int cell = row * WINDOWS + window;
        int lead = leadOfZero(trellis, cell, row * ROW + window);
        trellis.extrinsic[cell] = (short) max(-EXTRINSIC_LIMIT, Math.min(EXTRINSIC_LIMIT, lead));
      }
    }
  }

  private static void stepForward(TurboTrellis trellis, int cell, int at) {
    short[] alpha = trellis.alpha;
    int g11 = -alpha[at];
    int g10 = g11 + trellis.parity[cell];
    int g01 = g11 + trellis.systematic[cell] + trellis.apriori[cell];
    int g00 = g01 + trellis.parity[cell];
    join(alpha, at, at + ROW, g00, g11);
    join(alpha, at + 2 * WINDOWS, at + ROW + WINDOWS, g10, g01);
    join(alpha, at + 4 * WINDOWS, at + ROW + 2 * WINDOWS, g01, g10);
    join(alpha, at + 6 * WINDOWS, at + ROW + 3 * WINDOWS, g11, g00);
  }

  /** The butterfly from states 2n and 2n + 1 to states n and n + 4. */
  private static void join(short[] alpha, int from, int to, int straight, int crossed) {
    int even = alpha[from];
    int odd = alpha[from + WINDOWS];
    alpha[to] = larger(even + straight, odd + crossed);
    alpha[to + 4 * WINDOWS] = larger(even + crossed, odd + straight);
  }

  private static void stepBackward(TurboTrellis trellis, int cell, int at) {
    short[] beta = trellis.beta;
    int g11 = -beta[at + ROW];
    int g10 = g11 + trellis.parity[cell];
    int g01 = g11 + trellis.systematic[cell] + trellis.apriori[cell];
    int g00 = g01 + trellis.parity[cell];
    split(beta, at + ROW, at, g00, g11);
    split(beta, at + ROW + WINDOWS, at + 2 * WINDOWS, g10, g01);
    split(beta, at + ROW + 2 * WINDOWS, at + 4 * WINDOWS, g01, g10);
    split(beta, at + ROW + 3 * WINDOWS, at + 6 * WINDOWS, g11, g00);
  }

  /** The same butterfly, backwards. */
  private static void split(short[] beta, int from, int to, int straight, int crossed) {
    int low = beta[from];
    int high = beta[from + 4 * WINDOWS];
    beta[to] = larger(low + straight, high + crossed);
    beta[to + WINDOWS] = larger(low + crossed, high + straight);
  }

  /**
   * By how much the best path with input 0 beats that with input 1, the input's own values aside.
   */
  private static int leadOfZero(TurboTrellis trellis, int cell, int at) {
    int best00 = larger(best(trellis, at, 0, 0, 1, 4), best(trellis, at, 6, 7, 7, 3));
    int best11 = larger(best(trellis, at, 0, 4, 1, 0), best(trellis, at, 6, 3, 7, 7));
    int best01 = larger(best(trellis, at, 2, 5, 3, 1), best(trellis, at, 4, 2, 5, 6));
    int best10 = larger(best(trellis, at, 2, 1, 3, 5), best(trellis, at, 4, 6, 5, 2));
    int parity = trellis.parity[cell];
    return larger(best00 + parity, best01) - larger(best10 + parity, best11);
  }

  /** The better of the paths through two branches. */
  private static int best(TurboTrellis trellis, int at, int fromA, int toA, int fromB, int toB) {
    return larger(
        trellis.alpha[at + fromA * WINDOWS] + trellis.beta[at + ROW + toA * WINDOWS],
        trellis.alpha[at + fromB * WINDOWS] + trellis.beta[at + ROW + toB * WINDOWS]);
  }

  /** Without a jump, which noise would make unpredictable. */
  private static short larger(int a, int b) {
    int lead = a - b;
    return (short) (a - (lead & lead >> (Integer.SIZE - 1)));
  }
}
