package utra.dsp.fec;

import static utra.dsp.fec.ConvolutionalCode.MAX_OUTPUTS;
import static utra.dsp.fec.ConvolutionalCode.STATES;

/**
 * The working memory of a Viterbi decoder. A state is the last eight inputs, the newest in bit 0.
 *
 * <p>Every step's metrics are kept, and the way back works out the few decisions that it needs.
 * That is cheaper than packing all the decisions into bits on the way forward.
 */
public final class ViterbiTrellis {
  /** Each step moves state 0 back to about here, which keeps all metrics positive in 16 bits. */
  public static final short CENTRE = 1 << 14;

  public static final int LABELS = 1 << MAX_OUTPUTS;

  public final ConvolutionalCode code;

  /** The soft bits as received, and one to spare. */
  public final short[] soft;

  /** A row of all the states before each step, and after the last. Higher is likelier. */
  public final short[] metrics;

  /**
   * For each output a row of 1 where it is 0, and -1 where it is 1, on the branch into each state
   * that shifts out a 0. The other branch is the opposite. An absent output has zeros.
   */
  public final short[] signs = new short[MAX_OUTPUTS * STATES];

  /** Scratch for one step's branch metrics. */
  public final short[] branches = new short[LABELS * STATES];

  ViterbiTrellis(ConvolutionalCode code, int steps) {
    this.code = code;
    soft = new short[steps * code.outputs() + 1];
    metrics = new short[(steps + 1) * STATES];
    for (int output = 0; output < code.outputs(); output++) {
      for (int state = 0; state < STATES; state++) {
        signs[output * STATES + state] = (short) (1 - 2 * (code.label(state) >> output & 1));
      }
    }
  }

  /** How well a step's soft bits match the branch into a state that shifts out a 0. */
  int branch(int step, int state) {
    int at = step * code.outputs();
    return soft[at] * signs[state]
        + soft[at + 1] * signs[STATES + state]
        + soft[at + 2] * signs[2 * STATES + state];
  }
}
