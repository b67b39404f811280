package utra.rx.measure.tdd;

import java.util.Optional;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.demod.tdd.SlotChips;

/** The power at the two ends of a burst, which shows whether a silence has cut it. */
record BurstEnds(double headPower, double tailPower) {
  /** Two codes may cancel through half a symbol, but never through a whole one. */
  private static final int CHIPS = DataChips.SF;

  /** Fewer chips tell as much if their ideal ones have this share of the burst's power. */
  private static final double LEAST_SHARE = 0.5;

  static BurstEnds of(IqBuffer chips, int at, int count, Kernels kernels) {
    return of(chips, at, count, CHIPS, kernels);
  }

  static BurstEnds of(FoundBurst found, Optional<MeasuredBurst> burst, Kernels kernels) {
    int at = SlotChips.MARGIN + found.delayChips();
    int count = found.activeChips();
    BurstEnds whole = of(found.chips(), at, count, kernels);
    if (burst.isEmpty()) {
      return whole;
    }
    BurstEnds half = of(found.chips(), at, count, CHIPS / 2, kernels);
    BurstEnds ideal = of(burst.get().ideal(), 0, count, CHIPS / 2, kernels);
    double least = LEAST_SHARE * ChipSums.meanPower(burst.get().ideal(), kernels);
    boolean endsEarly =
        burst.get().model().first().codes().stream().anyMatch(DecidedCode::endsEarly);
    double tail = ideal.tailPower > least ? half.tailPower : whole.tailPower;
    return new BurstEnds(
        ideal.headPower > least ? half.headPower : whole.headPower,
        endsEarly ? Double.POSITIVE_INFINITY : tail);
  }

  private static BurstEnds of(IqBuffer chips, int at, int count, int endChips, Kernels kernels) {
    return new BurstEnds(
        ChipSums.meanPower(chips, at, endChips, kernels),
        ChipSums.meanPower(chips, at + count - endChips, endChips, kernels));
  }
}
