package utra.dsp.fec;

import static utra.dsp.fec.ConvolutionalCode.MAX_OUTPUTS;
import static utra.dsp.fec.ConvolutionalCode.STATES;
import static utra.dsp.fec.ConvolutionalCode.TAIL_BITS;

/**
 * The working memory of a Viterbi decoder.
 *
 * <p>A state's place in a row is its last eight inputs, where each new input overwrites the oldest
 * in turn. So a place is reached from itself or from its partner, which differs in that one bit,
 * and no step has to shuffle the metrics.
 *
 * <p>Every step's metrics are kept, and the way back works out the few decisions that it needs.
 * That is cheaper than packing all the decisions into bits on the way forward.
 */
public final class ViterbiTrellis {
  public static final int LABELS = 1 << MAX_OUTPUTS;

  /** The tables repeat after this many steps, and have a row for each. */
  private static final int PHASES = TAIL_BITS;

  public final int outputs;

  /** The soft bits as received, and one to spare. */
  public final int[] soft;

  /**
   * A row before each step and after the last, between two spare rows. Higher is likelier. Each
   * step takes off the metric that place 0 had before it, which keeps them all small.
   */
  public final short[] metrics;

  /** The label of the branch from each place to itself. That from its partner is the opposite. */
  public final byte[] labels = new byte[PHASES * STATES];

  /** For each output, 1 where the label has a 0 and -1 where it has a 1. 0 for an absent output. */
  public final short[][] signs = new short[MAX_OUTPUTS][PHASES * STATES];

  /** All ones where the partner is the higher place, else 0. */
  public final short[] partnerAbove = new short[PHASES * STATES];

  /** Scratch for one step's branch metrics. */
  public final short[] branches = new short[LABELS * STATES];

  ViterbiTrellis(ConvolutionalCode code, int steps) {
    outputs = code.outputs();
    soft = new int[steps * outputs + 1];
    metrics = new short[row(steps + 2)];
    for (int phase = 0; phase < PHASES; phase++) {
      for (int place = 0; place < STATES; place++) {
        int at = table(phase) + place;
        int state = (place << phase | place >> (PHASES - phase)) & (STATES - 1);
        labels[at] = (byte) code.label(state << 1 | state >> (PHASES - 1));
        partnerAbove[at] = (short) ((place & turningBit(phase)) == 0 ? -1 : 0);
        for (int output = 0; output < outputs; output++) {
          signs[output][at] = (short) (1 - 2 * (labels[at] >> output & 1));
        }
      }
    }
  }

  /** Where the metrics before a step start. */
  public static int row(int step) {
    return (step + 1) * STATES;
  }

  /** Where a step's row starts in each table. */
  public static int table(int step) {
    return (step & (PHASES - 1)) * STATES;
  }

  /** The bit of a place that a step overwrites. */
  public static int turningBit(int step) {
    return (STATES / 2) >> (step & (PHASES - 1));
  }

  /** How well a step's soft bits match a label. */
  int match(int step, int label) {
    int at = step * outputs;
    int third = outputs == MAX_OUTPUTS ? soft[at + 2] : 0;
    return soft[at] * (1 - (label << 1 & 2))
        + soft[at + 1] * (1 - (label & 2))
        + third * (1 - (label >> 1 & 2));
  }
}
