package utra.dsp.fec;

import static utra.dsp.fec.ConvolutionalCode.MAX_OUTPUTS;
import static utra.dsp.fec.ConvolutionalCode.TAIL_BITS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import utra.dsp.kernel.Kernels;

/** Finds the likeliest block from soft bits. For one thread; allocates only to grow. */
public final class ViterbiDecoder {
  /** More than a path from a wrong start can gain before it meets one from state 0. */
  private static final int WRONG_START = 2 * TAIL_BITS * MAX_OUTPUTS * SoftBits.LIMIT + 1;

  /** All decoders of a thread share their working memory, so one is cheap to make. */
  private static final ThreadLocal<Map<ConvolutionalCode, ViterbiTrellis>> TRELLISES =
      ThreadLocal.withInitial(HashMap::new);

  private final ConvolutionalCode code;
  private final Trellises twins;

  public ViterbiDecoder(ConvolutionalCode code, Kernels kernels) {
    this.code = code;
    twins = Trellises.of(kernels);
  }

  /**
   * Reads a block's coded bits, tail included. Ties go to 1, so silence is not a block of zeros.
   */
  public void decode(float[] soft, int from, int blockBits, byte[] out, int at) {
    int steps = blockBits + TAIL_BITS;
    ViterbiTrellis trellis = TRELLISES.get().get(code);
    if (trellis == null || trellis.metrics.length < ViterbiTrellis.row(steps + 2)) {
      trellis = new ViterbiTrellis(code, steps);
      TRELLISES.get().put(code, trellis);
    }
    SoftBits.quantise(twins, soft, from, code.codedBits(blockBits), trellis.soft);
    Arrays.fill(
        trellis.metrics, ViterbiTrellis.row(0), ViterbiTrellis.row(1), (short) -WRONG_START);
    trellis.metrics[ViterbiTrellis.row(0)] = 0;
    for (int step = 0; step < steps; step++) {
      twins.addCompareSelect(trellis, step);
    }
    traceBack(trellis, blockBits, out, at);
  }

  private void traceBack(ViterbiTrellis trellis, int blockBits, byte[] out, int at) {
    short[] metrics = trellis.metrics;
    int place = 0;
    for (int bit = blockBits - 1; bit >= 0; bit--) {
      int step = bit + TAIL_BITS;
      int turning = ViterbiTrellis.turningBit(step);
      int low = place & ~turning;
      int before = ViterbiTrellis.row(step) + low;
      // From the lower place, the branch to the higher is the opposite of that to itself.
      int label =
          trellis.labels[ViterbiTrellis.table(step) + low]
              ^ (-(place & turning) >> (Integer.SIZE - 1));
      int leadOfZero = metrics[before] - metrics[before + turning] + 2 * trellis.match(step, label);
      int overwritten = (leadOfZero - 1) >>> (Integer.SIZE - 1);
      out[at + bit] = (byte) overwritten;
      place = low + overwritten * turning;
    }
  }
}
