package utra.dsp.fec;

import static utra.dsp.fec.ConvolutionalCode.MAX_OUTPUTS;
import static utra.dsp.fec.ConvolutionalCode.STATES;
import static utra.dsp.fec.ConvolutionalCode.TAIL_BITS;

import java.util.Arrays;
import utra.dsp.kernel.Kernels;

/** Finds the likeliest block from soft bits. For one thread; allocates only to grow. */
public final class ViterbiDecoder {
  /** More than a path from a wrong start can gain before it meets one from state 0. */
  private static final int WRONG_START = 2 * TAIL_BITS * MAX_OUTPUTS * SoftBits.LIMIT + 1;

  private final ConvolutionalCode code;
  private final Trellises twins;
  private ViterbiTrellis trellis;

  public ViterbiDecoder(ConvolutionalCode code, Kernels kernels) {
    this.code = code;
    twins = Trellises.of(kernels);
    trellis = new ViterbiTrellis(code, 0);
  }

  /** Reads a block's coded bits, tail included. Ties go to 1, so silence is not a block of zeros. */
  public void decode(float[] soft, int from, int blockBits, byte[] out, int at) {
    int steps = blockBits + TAIL_BITS;
    if (trellis.metrics.length <= steps * STATES) {
      trellis = new ViterbiTrellis(code, steps);
    }
    SoftBits.quantise(soft, from, code.codedBits(blockBits), trellis.soft);
    Arrays.fill(trellis.metrics, 1, STATES, (short) (ViterbiTrellis.CENTRE - WRONG_START));
    trellis.metrics[0] = ViterbiTrellis.CENTRE;
    for (int step = 0; step < steps; step++) {
      twins.addCompareSelect(trellis, step);
    }
    traceBack(blockBits, out, at);
  }

  private void traceBack(int blockBits, byte[] out, int at) {
    short[] metrics = trellis.metrics;
    int state = 0;
    for (int bit = blockBits - 1; bit >= 0; bit--) {
      int step = bit + TAIL_BITS;
      int before = step * STATES + (state >> 1);
      int leadOfZero =
          metrics[before] - metrics[before + STATES / 2] + 2 * trellis.branch(step, state);
      int shiftedOut = (leadOfZero - 1) >>> (Integer.SIZE - 1);
      out[at + bit] = (byte) shiftedOut;
      state = state >> 1 | shiftedOut << (TAIL_BITS - 1);
    }
  }
}
