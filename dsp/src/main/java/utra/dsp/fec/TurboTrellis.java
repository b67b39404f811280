package utra.dsp.fec;

/**
 * The working memory of one of a turbo code's two decoders.
 *
 * <p>The block is cut into windows that are decoded side by side: a row holds one step of each.
 * Soft values lie in the cell {@code row * WINDOWS + window}, and state metrics at {@code (row *
 * STATES + state) * WINDOWS + window}. A branch gains the input's value if its input is 0, and the
 * parity value if its parity is 0.
 *
 * <p>Going forward, a state has the newest bit of the delay line in bit 2; going backward, in bit
 * 0. The code's two polynomials mirror each other, so both ways then have the same butterflies,
 * with input and parity swapped, and one loop serves both.
 */
public final class TurboTrellis {
  public static final int WINDOWS = 16;
  public static final int STATES = 8;
  public static final int ROW = STATES * WINDOWS;

  /** Three quarters of this are passed on: twice the surest soft bit. */
  public static final short EXTRINSIC_LIMIT = 340;

  /** The surest input: a soft bit, and all that the other decoder can add. */
  static final short INPUT_LIMIT = SoftBits.LIMIT + EXTRINSIC_LIMIT * 3 / 4;

  /**
   * The metric of a state that cannot be. Three steps join any two states, so it is more than twice
   * what three steps can gain.
   */
  static final short IMPOSSIBLE = -7 * (INPUT_LIMIT + SoftBits.LIMIT);

  /**
   * The most rows between two normalisations. A step gains 509 at most, and the best state leads
   * state 0 by three steps' gain at most, at either end of a path. So all sums stay within 16 bits.
   */
  static final int STRETCH_ROWS = 56;

  public final short[] parity;

  /** The systematic value and what the other decoder adds. All values are positive for 0. */
  public final short[] input;

  /** What this decoder adds to its input. */
  public final short[] extrinsic;

  /** The metrics of the paths from the start, before each row. */
  public final short[] alpha;

  /** One row: the metrics of the paths from the end, as far as they have come. */
  public final short[] beta = new short[ROW];

  final Direction forward;
  final Direction backward;

  /** The windows in use. The others may hold anything. */
  public int windows;

  /**
   * A way through the trellis.
   *
   * @param first the input going forward, and the parity going backward
   * @param second the other one
   * @param cellStep from a step's cell to the next one's
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Direction(short[] first, short[] second, int cellStep) {}

  TurboTrellis(int rows) {
    this(new short[rows * WINDOWS], new short[rows * WINDOWS], new short[rows * ROW]);
  }

  private TurboTrellis(short[] input, short[] extrinsic, short[] alpha) {
    this.input = input;
    this.extrinsic = extrinsic;
    this.alpha = alpha;
    parity = new short[input.length];
    forward = new Direction(input, parity, WINDOWS);
    backward = new Direction(parity, input, -WINDOWS);
  }

  /** The two decoders take turns, so they share all that does not outlast a half iteration. */
  TurboTrellis forOtherDecoder() {
    return new TurboTrellis(input, extrinsic, alpha);
  }
}
