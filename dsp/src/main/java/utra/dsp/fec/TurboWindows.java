package utra.dsp.fec;

import static utra.dsp.fec.TurboTrellis.WINDOWS;

/** Where each step of a turbo code lies in a {@link TurboTrellis}. Immutable. */
public final class TurboWindows {
  /** A window has at least so many steps, unless the block has fewer. */
  private static final int SHORTEST_WINDOW_STEPS = 60;

  /** A cell is kept in 16 bits, as the look-ups are faster from a small table. */
  private static final int LONGEST_BLOCK_BITS = 65_000;

  final int blockBits;
  final int windows;
  final int rows;

  /** The cell of each step: the block, its tail, and padding to the end of the last window. */
  final char[] cells;

  /** For each cell of the second decoder, the first's cell of the same bit. 0 beyond the block. */
  final char[] inFirst;

  /** The reverse. */
  final char[] inSecond;

  /** For each bit of the block, its cell in the second decoder. */
  final char[] interleavedCells;

  public TurboWindows(TurboCode code) {
    blockBits = code.blockBits();
    if (blockBits > LONGEST_BLOCK_BITS) {
      throw new IllegalArgumentException("a block of " + blockBits + " bits is too long");
    }
    int steps = blockBits + TurboCode.TAIL_STEPS;
    windows = Math.max(1, Math.min(WINDOWS, steps / SHORTEST_WINDOW_STEPS));
    rows = (steps + windows - 1) / windows;
    cells = new char[rows * windows];
    for (int step = 0; step < cells.length; step++) {
      cells[step] = (char) (step % rows * WINDOWS + step / rows);
    }
    inFirst = new char[rows * WINDOWS];
    inSecond = new char[rows * WINDOWS];
    interleavedCells = new char[blockBits];
    for (int step = 0; step < blockBits; step++) {
      int bit = code.interleaved(step);
      inFirst[cells[step]] = cells[bit];
      inSecond[cells[bit]] = cells[step];
      interleavedCells[bit] = cells[step];
    }
  }
}
