package utra.dsp.fec;

/**
 * The working memory of one of a turbo code's two decoders.
 *
 * <p>The block is cut into windows that are decoded side by side: a row holds one step of each.
 * Soft values lie at {@code row * WINDOWS + window}, and state metrics at {@code (row * STATES +
 * state) * WINDOWS + window}. A state has the newest bit of the delay line in bit 2.
 *
 * <p>A branch gains the systematic and a priori values if its input is 0, and the parity value if
 * its parity is 0. Each step also takes off the metric that state 0 had before it.
 */
public final class TurboTrellis {
  public static final int WINDOWS = 16;
  public static final int STATES = 8;
  public static final int ROW = STATES * WINDOWS;

  /** Keeps the metrics of a row within 7000 of each other, and so all sums within 16 bits. */
  public static final short EXTRINSIC_LIMIT = 2047;

  public final short[] systematic;
  public final short[] parity;
  public final short[] apriori;

  /** The value after the last row is 0, for the steps that the other decoder knows nothing of. */
  public final short[] extrinsic;

  /** The metrics of the paths from the start, before each row and after the last. */
  public final short[] alpha;

  /** The same for the paths from the end. */
  public final short[] beta;

  /** The windows in use. The others may hold anything. */
  int windows;

  /** Where the training runs start: what the last iteration found there. */
  final short[] alphaSeed = new short[ROW];

  final short[] betaSeed = new short[ROW];

  /** The two decoders take turns, so they may share their state metrics. */
  TurboTrellis(int rows, short[] alpha, short[] beta) {
    systematic = new short[rows * WINDOWS];
    parity = new short[rows * WINDOWS];
    apriori = new short[rows * WINDOWS];
    extrinsic = new short[rows * WINDOWS + 1];
    this.alpha = alpha;
    this.beta = beta;
  }
}
