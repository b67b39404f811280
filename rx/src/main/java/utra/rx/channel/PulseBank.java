package utra.rx.channel;

import utra.dsp.filter.RootRaisedCosine;
import utra.rx.front.Window;

/**
 * The RRC filter at every fraction of a sample, split into the taps of even and of odd samples. A
 * run of chips is cut into pieces so short that one fraction serves a whole piece.
 */
final class PulseBank {
  static final int PHASES = 128;
  static final int TAPS = 2 * RootRaisedCosine.HALF_SPAN_CHIPS;
  static final int MAX_PIECE_CHIPS = 1024;
  private static final int MIN_PIECE_CHIPS = 128;
  private static final double DRIFT_IN_A_PIECE_CHIPS = 0.01;
  private static final float[][] EVEN = taps(0);
  private static final float[][] ODD = taps(1);

  private PulseBank() {}

  /** The first sample that a piece's filter touches, and the fraction of a sample after it. */
  record Alignment(int firstIndex, int phase) {}

  static int pieceChips(CellClock clock) {
    double chips = DRIFT_IN_A_PIECE_CHIPS / Math.abs(clock.clockError());
    return (int) Math.max(MIN_PIECE_CHIPS, Math.min(MAX_PIECE_CHIPS, chips)) & -MIN_PIECE_CHIPS;
  }

  /** Exact at the middle of the piece. */
  static Alignment align(Window window, CellClock clock, double firstChip, int chips) {
    double index = window.indexOf(clock.positionOf(firstChip + (chips - 1) / 2.0)) - (chips - 1);
    int whole = (int) Math.floor(index);
    return new Alignment(whole - (TAPS - 1), (int) Math.round((index - whole) * PHASES));
  }

  static float[] even(int phase) {
    return EVEN[phase];
  }

  static float[] odd(int phase) {
    return ODD[phase];
  }

  private static float[][] taps(int parity) {
    float[][] taps = new float[PHASES + 1][TAPS];
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int tap = 0; tap < TAPS; tap++) {
        double samples = 2 * tap + parity - (TAPS - 1) - (double) phase / PHASES;
        taps[phase][tap] = (float) (RootRaisedCosine.pulse(samples / 2) / 2);
      }
    }
    return taps;
  }
}
