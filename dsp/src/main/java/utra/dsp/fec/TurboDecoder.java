package utra.dsp.fec;

import static utra.dsp.fec.TurboCode.TAIL_STEPS;
import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.STATES;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

import java.util.Arrays;
import utra.dsp.kernel.Kernels;

/**
 * A max-log-MAP turbo decoder with scaled extrinsic values. For one thread; allocates only to grow.
 *
 * <p>A window learns its first and last state metrics from a training run through the near end of
 * its neighbour, which starts from what the iteration before found there.
 */
public final class TurboDecoder {
  private static final int TRAINING_STEPS = 48;
  private static final short IMPOSSIBLE = -8000;

  private final Trellises twins;
  private short[] received = new short[0];
  private TurboTrellis first = new TurboTrellis(0, new short[0], new short[0]);
  private TurboTrellis second = first;

  public TurboDecoder(Kernels kernels) {
    twins = Trellises.of(kernels);
  }

  /**
   * Reads a block's coded bits, tails included, and runs all the iterations. Ties go to 1, so
   * silence is not a block of zeros.
   */
  public void decode(
      TurboWindows layout, float[] soft, int from, int iterations, byte[] out, int at) {
    if (iterations < 1) {
      throw new IllegalArgumentException("decoding takes an iteration or more, not " + iterations);
    }
    makeRoom(layout.rows);
    SoftBits.quantise(soft, from, TurboCode.codedBits(layout.code.blockBits()), received);
    spread(layout);
    for (int iteration = 0; iteration < iterations; iteration++) {
      if (iteration > 0) {
        passOn(second.extrinsic, layout.inSecond, first.apriori);
      }
      run(first, layout.rows);
      passOn(first.extrinsic, layout.inFirst, second.apriori);
      run(second, layout.rows);
    }
    decide(layout, out, at);
  }

  private void makeRoom(int rows) {
    if (first.parity.length < rows * WINDOWS) {
      received = new short[TurboCode.codedBits(rows * WINDOWS)];
      first = new TurboTrellis(rows, new short[(rows + 1) * ROW], new short[(rows + 1) * ROW]);
      second = new TurboTrellis(rows, first.alpha, first.beta);
    }
  }

  private void spread(TurboWindows layout) {
    int blockBits = layout.code.blockBits();
    for (int step = 0; step < blockBits; step++) {
      int cell = layout.cells[step];
      first.systematic[cell] = received[3 * step];
      first.parity[cell] = received[3 * step + 1];
      second.systematic[cell] = received[3 * layout.code.interleaved(step)];
      second.parity[cell] = received[3 * step + 2];
    }
    prepare(first, layout, 3 * blockBits);
    prepare(second, layout, 3 * blockBits + 2 * TAIL_STEPS);
  }

  /** Adds the tail, pads with sure zeros, which stay in state 0, and forgets the last block. */
  private void prepare(TurboTrellis trellis, TurboWindows layout, int tailAt) {
    int blockBits = layout.code.blockBits();
    for (int i = 0; blockBits + i < layout.cells.length; i++) {
      int cell = layout.cells[blockBits + i];
      boolean tail = i < TAIL_STEPS;
      trellis.systematic[cell] = tail ? received[tailAt + 2 * i] : TurboTrellis.EXTRINSIC_LIMIT;
      trellis.parity[cell] = tail ? received[tailAt + 2 * i + 1] : SoftBits.LIMIT;
    }
    trellis.windows = layout.windows;
    trellis.extrinsic[layout.none] = 0;
    Arrays.fill(trellis.apriori, 0, layout.none, (short) 0);
    Arrays.fill(trellis.alphaSeed, (short) 0);
    Arrays.fill(trellis.betaSeed, (short) 0);
  }

  private void run(TurboTrellis trellis, int rows) {
    int training = trellis.windows == 1 ? 0 : TRAINING_STEPS;
    runForward(trellis, rows, rows - training);
    runBackward(trellis, rows, training);
    twins.extrinsic(trellis, rows);
  }

  private void runForward(TurboTrellis trellis, int rows, int seedRow) {
    short[] alpha = trellis.alpha;
    System.arraycopy(trellis.alphaSeed, 0, alpha, seedRow * ROW, ROW);
    twins.forward(trellis, seedRow, rows);
    System.arraycopy(alpha, rows * ROW, alpha, 1, ROW - 1);
    pinToStateZero(alpha, 0);
    twins.forward(trellis, 0, rows);
    System.arraycopy(alpha, seedRow * ROW, trellis.alphaSeed, 0, ROW);
  }

  private void runBackward(TurboTrellis trellis, int rows, int seedRow) {
    short[] beta = trellis.beta;
    System.arraycopy(trellis.betaSeed, 0, beta, seedRow * ROW, ROW);
    twins.backward(trellis, seedRow, 0);
    System.arraycopy(beta, 1, beta, rows * ROW, ROW - 1);
    pinToStateZero(beta, rows * ROW + trellis.windows - 1);
    twins.backward(trellis, rows, 0);
    System.arraycopy(beta, seedRow * ROW, trellis.betaSeed, 0, ROW);
  }

  private static void pinToStateZero(short[] metrics, int at) {
    metrics[at] = 0;
    for (int state = 1; state < STATES; state++) {
      metrics[at + state * WINDOWS] = IMPOSSIBLE;
    }
  }

  /** Max-log-MAP is too sure of itself; passing on 3/4 wins back most of what it loses. */
  private static void passOn(short[] from, int[] cells, short[] to) {
    for (int i = 0; i < cells.length; i++) {
      to[i] = (short) ((3 * from[cells[i]] + 2) >> 2);
    }
  }

  private void decide(TurboWindows layout, byte[] out, int at) {
    for (int step = 0; step < layout.code.blockBits(); step++) {
      int cell = layout.cells[step];
      int belief = second.systematic[cell] + second.apriori[cell] + second.extrinsic[cell];
      out[at + layout.code.interleaved(step)] = (byte) ((belief - 1) >>> (Integer.SIZE - 1));
    }
  }
}
