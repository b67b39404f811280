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

  /** The first sample that a segment's filter touches, and the fraction of a sample after it. */
  record Alignment(int firstIndex, int phase) {}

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

  /** Exact at the middle of the segment. */
  Alignment align(Window window, CellClock clock, double firstChip, int chips) {
    double index = window.indexOf(clock.positionOf(firstChip + (chips - 1) / 2.0)) - (chips - 1);
    int whole = (int) Math.floor(index);
    return new Alignment(whole - (taps - 1), (int) Math.round((index - whole) * phases));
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
