package utra.dsp.kernel;

import java.util.function.DoubleUnaryOperator;

/**
 * A filter that changes the rate by a ratio of small integers, laid out as a banded matrix.
 *
 * <p>A row holds the taps of {@code lanes} neighbouring outputs, one vector for each input that any
 * of them uses. A kernel multiplies each vector by one broadcast input, so the outputs come in
 * order at any ratio, with no shuffle and no horizontal sum. The rows make one period of the ratio;
 * a tile is {@link #PERIODS_PER_TILE} periods, which share each load of the taps.
 */
public final class PolyphaseBank {
  /** With I and Q that makes eight independent sums, enough to keep two multipliers busy. */
  public static final int PERIODS_PER_TILE = 4;

  public final int lanes;
  public final int periodInputs;
  public final int periodOutputs;

  /** For each row, {@code taps[row][input * lanes + lane]}. */
  public final float[][] taps;

  /** For each row, its first input within the period. */
  public final int[] firstInput;

  /** For each row, its first output within the period. The last row may overlap the one before. */
  public final int[] firstOutput;

  /**
   * Lays out {@code y[j] = sum_n x[n] * pulse(j * down / up + halfSpan - n)}.
   *
   * @param pulse the impulse response, over time in input samples; zero beyond {@code halfSpan}
   */
  public PolyphaseBank(DoubleUnaryOperator pulse, int halfSpan, int up, int down, int lanes) {
    int repeats = repeatsToFillLanes(up, lanes);
    this.lanes = lanes;
    periodInputs = repeats * down;
    periodOutputs = repeats * up;
    int rows = (periodOutputs + lanes - 1) / lanes;
    taps = new float[rows][];
    firstInput = new int[rows];
    firstOutput = new int[rows];
    for (int row = 0; row < rows; row++) {
      int output = Math.min(row * lanes, periodOutputs - lanes);
      int first = (output * down + up - 1) / up;
      int last = (output + lanes - 1) * down / up + 2 * halfSpan;
      firstOutput[row] = output;
      firstInput[row] = first;
      taps[row] = new float[(last - first + 1) * lanes];
      for (int i = 0; i < taps[row].length; i++) {
        long ticks =
            (long) (output + i % lanes) * down + (long) (halfSpan - first - i / lanes) * up;
        taps[row][i] = (float) pulse.applyAsDouble((double) ticks / up);
      }
    }
  }

  public int tileInputs() {
    return PERIODS_PER_TILE * periodInputs;
  }

  public int tileOutputs() {
    return PERIODS_PER_TILE * periodOutputs;
  }

  /** Refuses kernels of another width, which would read the taps in the wrong order. */
  public void requireLanes(int kernelLanes) {
    if (kernelLanes != lanes) {
      throw new IllegalArgumentException("a bank for " + lanes + " lanes, run on " + kernelLanes);
    }
  }

  /** The shortest period in which the overlap of the last row wastes a sixteenth or less. */
  private static int repeatsToFillLanes(int up, int lanes) {
    int repeats = 1;
    while (16 * Math.floorMod(-repeats * up, lanes) > repeats * up) {
      repeats++;
    }
    return repeats;
  }
}
