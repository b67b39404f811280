package utra.dsp.fec;

import static utra.dsp.fec.TurboTrellis.WINDOWS;

import java.util.Arrays;

/** Where each step of a turbo code lies in a {@link TurboTrellis}. Immutable. */
public final class TurboWindows {
  /** A block is cut only into windows longer than half of this. */
  private static final int LONG_WINDOW_STEPS = 128;

  final TurboCode code;
  final int windows;
  final int rows;

  /** The cell of each step: the block, its tail, and padding to the end of the last window. */
  final int[] cells;

  /**
   * For each cell of the second decoder, the first's cell of the same bit, or else {@link #none}.
   */
  final int[] inFirst;

  /** The reverse. */
  final int[] inSecond;

  /** The index after the last cell. */
  final int none;

  public TurboWindows(TurboCode code) {
    this.code = code;
    int steps = code.blockBits() + TurboCode.TAIL_STEPS;
    windows = Math.min(WINDOWS, (steps + LONG_WINDOW_STEPS - 1) / LONG_WINDOW_STEPS);
    rows = (steps + windows - 1) / windows;
    none = rows * WINDOWS;
    cells = new int[rows * windows];
    Arrays.setAll(cells, step -> step % rows * WINDOWS + step / rows);
    inFirst = new int[none];
    inSecond = new int[none];
    Arrays.fill(inFirst, none);
    Arrays.fill(inSecond, none);
    for (int step = 0; step < code.blockBits(); step++) {
      int first = cells[code.interleaved(step)];
      inFirst[cells[step]] = first;
      inSecond[first] = cells[step];
    }
  }
}
