package utra.dsp.fec;

import static utra.dsp.fec.ConvolutionalCode.STATES;
import static utra.dsp.fec.TurboTrellis.EXTRINSIC_LIMIT;
import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

/** The decoders' loops in plain Java. */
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
  public void quantise(float[] soft, int from, int count, float gain, int[] out) {
    SoftBits.round(soft, from, 0, count, gain, out);
  }

  @Override
  public void spread(
      int[] received, int rows, short[] systematic, TurboTrellis first, TurboTrellis second) {
    for (int step = 0, window = 0; window < first.windows; window++) {
      for (int cell = window; cell < rows * WINDOWS; cell += WINDOWS, step++) {
        systematic[cell] = (short) received[3 * step];
        first.parity[cell] = (short) received[3 * step + 1];
        second.parity[cell] = (short) received[3 * step + 2];
      }
    }
  }

  @Override
  public void train(
      TurboTrellis trellis, TurboTrellis.Direction direction, short[] metrics, int row, int rows) {
    for (int window = 0; window < trellis.windows; window++) {
      ScalarTurbo.normalise(metrics, window);
      ScalarTurbo.train(direction, metrics, window, row, rows);
    }
  }

  @Override
  public void forward(TurboTrellis trellis, int from, int to) {
    for (int window = 0; window < trellis.windows; window++) {
      ScalarTurbo.normalise(trellis.alpha, from * ROW + window);
      ScalarTurbo.forward(trellis, window, from, to);
    }
  }

  @Override
  public void conclude(TurboTrellis trellis, int from, int to) {
    for (int window = 0; window < trellis.windows; window++) {
      ScalarTurbo.normalise(trellis.beta, window);
      ScalarTurbo.conclude(trellis, window, from, to);
    }
  }

  @Override
  public void passOn(short[] extrinsic, short[] systematic, int rows) {
    for (int cell = 0; cell < rows * WINDOWS; cell++) {
      int limited = Math.max(-EXTRINSIC_LIMIT, Math.min(EXTRINSIC_LIMIT, extrinsic[cell]));
      extrinsic[cell] = (short) (systematic[cell] + limited - ((limited + 2) >> 2));
    }
  }

  @Override
  public int leastMargin(TurboTrellis trellis, int rows) {
    int least = Short.MAX_VALUE;
    for (int window = 0; window < trellis.windows; window++) {
      for (int cell = window; cell < rows * WINDOWS; cell += WINDOWS) {
        int sign = trellis.input[cell] >> (Integer.SIZE - 1);
        least = Math.min(least, ((trellis.input[cell] + trellis.extrinsic[cell]) ^ sign) - sign);
      }
    }
    return least;
  }

  @Override
  public void decide(TurboTrellis trellis, int rows) {
    for (int cell = 0; cell < rows * WINDOWS; cell++) {
      int belief = trellis.input[cell] + trellis.extrinsic[cell];
      trellis.extrinsic[cell] = (short) ((belief - 1) >>> (Integer.SIZE - 1));
    }
  }

  /** Without a jump, which noise would make unpredictable. */
  private static short larger(int a, int b) {
    int excess = a - b;
    return (short) (a - (excess & excess >> (Integer.SIZE - 1)));
  }
}
