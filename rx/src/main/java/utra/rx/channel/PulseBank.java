package utra.rx.channel;

import java.util.function.DoubleUnaryOperator;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.Kernels;
import utra.rx.front.Window;

/**
 * The RRC filter at every fraction of a sample, split into the taps of even and of odd samples. A
 * run of chips is cut into segments so short that one fraction serves a whole segment.
 */
final class PulseBank {
  static final int MAX_SEGMENT_CHIPS = 1024;
  static final int WIDEST_GROUP = 128;

  /** The transmitter's own pulse. */
  static final PulseBank SHORT =
      new PulseBank(RootRaisedCosine::pulse, RootRaisedCosine.HALF_SPAN_CHIPS, 128, 0.01, 128);

  private final int taps;
  private final int phases;
  private final double driftInASegmentChips;
  private final int leastSegmentChips;
  private final float[][] even;
  private final float[][] odd;

  /** Made when it is first used. Its length, phases and segments each add under 0.1 % to an EVM. */
  static final class Exact {
    static final PulseBank BANK = new PulseBank(RootRaisedCosine::unwindowed, 32, 512, 0.001, 16);

    private Exact() {}
  }

  private PulseBank(
      DoubleUnaryOperator pulse,
      int halfSpanChips,
      int phases,
      double driftInASegmentChips,
      int leastSegmentChips) {
    taps = 2 * halfSpanChips;
    this.phases = phases;
    this.driftInASegmentChips = driftInASegmentChips;
    this.leastSegmentChips = leastSegmentChips;
    even = table(pulse, 0);
    odd = table(pulse, 1);
  }

  /** How many even samples a chip takes, and as many odd ones. */
  int taps() {
    return taps;
  }

  int phases() {
    return phases;
  }

  int segmentChips(CellClock clock) {
    double chips = driftInASegmentChips / Math.abs(clock.clockError());
    return (int) Math.max(leastSegmentChips, Math.min(MAX_SEGMENT_CHIPS, chips))
        & -leastSegmentChips;
  }

  /** A filter's last few outputs are its slowest, so it pays to make some that are not used. */
  static int inWholeGroups(int outputs, Kernels kernels) {
    int group = Math.min(8 * kernels.lanes(), WIDEST_GROUP);
    return (outputs + group - 1) & -group;
  }

  /** Where a segment's first chip lies among the samples, so that its middle is exact. */
  static double place(Window window, CellClock clock, double firstChip, int chips) {
    return window.indexOf(clock.positionOf(firstChip + (chips - 1) / 2.0)) - (chips - 1);
  }

  /** The first sample that the filter of a segment at this place touches. */
  int firstIndex(double place) {
    return (int) Math.floor(place) - (taps - 1);
  }

  /** The fraction of a sample after that. */
  int phase(double place) {
    return (int) Math.round((place - Math.floor(place)) * phases);
  }

  float[] even(int phase) {
    return even[phase];
  }

  float[] odd(int phase) {
    return odd[phase];
  }

  private float[][] table(DoubleUnaryOperator pulse, int parity) {
    float[][] table = new float[phases + 1][taps];
    for (int phase = 0; phase <= phases; phase++) {
      for (int tap = 0; tap < taps; tap++) {
        double samples = 2 * tap + parity - (taps - 1) - (double) phase / phases;
        table[phase][tap] = (float) (pulse.applyAsDouble(samples / 2) / 2);
      }
    }
    return table;
  }
}
