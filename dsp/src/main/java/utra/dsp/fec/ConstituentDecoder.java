package utra.dsp.fec;

import static utra.dsp.fec.TurboCode.TAIL_STEPS;
import static utra.dsp.fec.TurboTrellis.IMPOSSIBLE;
import static utra.dsp.fec.TurboTrellis.INPUT_LIMIT;
import static utra.dsp.fec.TurboTrellis.ROW;
import static utra.dsp.fec.TurboTrellis.STATES;
import static utra.dsp.fec.TurboTrellis.STRETCH_ROWS;
import static utra.dsp.fec.TurboTrellis.WINDOWS;

import java.util.Arrays;

/**
 * The max-log-MAP decoder of one of a turbo code's two encoders.
 *
 * <p>A window learns its first and last state metrics from a training run through the near end of
 * its neighbour, which starts from what the iteration before found there.
 */
final class ConstituentDecoder {
  /**
   * Paths merge only as fast as redundant bits tell them apart, so a training run is as long as it
   * takes to meet this many: 20 steps at rate 1/3, and 40 at rate 1/2.
   */
  private static final int TRAINING_REDUNDANT_BITS = 40;

  private static final int MOST_TRAINING_STEPS = 96;

  /** Puncturing is even, so these first steps show the rate. Two windows hold more. */
  private static final int COUNTED_STEPS = 100;

  final TurboTrellis trellis;

  private final Trellises twins;
  private final short[] tailInputs = new short[TAIL_STEPS];

  /** Where the training runs start: what the last iteration found there. */
  private final short[] alphaSeed = new short[ROW];

  private final short[] betaSeed = new short[ROW];
  private int trainingRows;

  ConstituentDecoder(Trellises twins, TurboTrellis trellis) {
    this.twins = twins;
    this.trellis = trellis;
  }

  /** How long the training runs of a block must be. */
  static int trainingRows(TurboWindows layout, int[] received) {
    if (layout.windows == 1) {
      return 0;
    }
    int redundantBits = -COUNTED_STEPS;
    for (int i = 0; i < 3 * COUNTED_STEPS; i++) {
      redundantBits += (received[i] | -received[i]) >>> (Integer.SIZE - 1);
    }
    int steps = TRAINING_REDUNDANT_BITS * COUNTED_STEPS / Math.max(1, redundantBits);
    return Math.min(steps, Math.min(layout.rows, MOST_TRAINING_STEPS));
  }

  /** Takes a new block's tail, and forgets the last block. */
  void start(TurboWindows layout, int[] received, int tailAt, int trainingRows) {
    this.trainingRows = trainingRows;
    for (int i = 0; i < TAIL_STEPS; i++) {
      tailInputs[i] = (short) received[tailAt + 2 * i];
      trellis.parity[layout.cells[layout.blockBits + i]] = (short) received[tailAt + 2 * i + 1];
    }
    pad(layout, trellis.parity, (short) SoftBits.LIMIT);
    Arrays.fill(alphaSeed, (short) 0);
    Arrays.fill(betaSeed, (short) 0);
  }

  /** Works out the extrinsic values from the inputs of the block's bits. */
  void run(TurboWindows layout) {
    for (int i = 0; i < TAIL_STEPS; i++) {
      trellis.input[layout.cells[layout.blockBits + i]] = tailInputs[i];
    }
    pad(layout, trellis.input, INPUT_LIMIT);
    train(layout);
    runForward(layout.rows);
    runBackward(layout.rows);
  }

  /** After a run: {@link Trellises#leastMargin} of the block's bits alone. */
  int leastMargin(TurboWindows layout) {
    for (int step = layout.blockBits; step < layout.cells.length; step++) {
      trellis.input[layout.cells[step]] = INPUT_LIMIT;
      trellis.extrinsic[layout.cells[step]] = 0;
    }
    return twins.leastMargin(trellis, layout.rows);
  }

  /** Sure zeros stay in state 0, where the tail ends. */
  private static void pad(TurboWindows layout, short[] values, short sureZero) {
    for (int step = layout.blockBits + TAIL_STEPS; step < layout.cells.length; step++) {
      values[layout.cells[step]] = sureZero;
    }
  }

  /** What a window ends with is moved one lane on, for its neighbour to start with. */
  private void train(TurboWindows layout) {
    for (int left = trainingRows; left > 0; left -= STRETCH_ROWS) {
      int rows = Math.min(left, STRETCH_ROWS);
      twins.train(trellis, trellis.forward, alphaSeed, layout.rows - left, rows);
      twins.train(trellis, trellis.backward, betaSeed, left - 1, rows);
    }
    System.arraycopy(alphaSeed, 0, trellis.alpha, 1, ROW - 1);
    pinToStateZero(trellis.alpha, 0);
    System.arraycopy(betaSeed, 1, trellis.beta, 0, ROW - 1);
    pinToStateZero(trellis.beta, layout.windows - 1);
  }

  private void runForward(int rows) {
    for (int edge = firstEdge(); edge < rows; edge += STRETCH_ROWS) {
      twins.forward(trellis, Math.max(edge, 0), Math.min(edge + STRETCH_ROWS, rows));
    }
    System.arraycopy(trellis.alpha, (rows - trainingRows) * ROW, alphaSeed, 0, ROW);
  }

  /** Through the same stretches as forward, so that the two drifts add up to one stretch's. */
  private void runBackward(int rows) {
    int lastEdge = rows - 1 - (rows - 1 - firstEdge()) % STRETCH_ROWS;
    for (int edge = lastEdge; edge > -STRETCH_ROWS; edge -= STRETCH_ROWS) {
      int to = Math.min(edge + STRETCH_ROWS, rows);
      if (to == trainingRows) {
        System.arraycopy(trellis.beta, 0, betaSeed, 0, ROW);
      }
      twins.conclude(trellis, Math.max(edge, 0), to);
    }
  }

  /** At or before row 0, so that a stretch ends where the backward training starts. */
  private int firstEdge() {
    return -Math.floorMod(-trainingRows, STRETCH_ROWS);
  }

  private static void pinToStateZero(short[] metrics, int window) {
    metrics[window] = 0;
    for (int state = 1; state < STATES; state++) {
      metrics[window + state * WINDOWS] = IMPOSSIBLE;
    }
  }
}
