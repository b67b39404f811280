package utra.rx.measure.tdd;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import utra.core.tdd.BurstGeometry;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.demod.tdd.SlotChips;

/**
 * A burst's frequency before anything of it is known. A midamble ends as it begins, whatever its
 * basic code, its shifts and its channel, so the phase between its two ends tells the frequency, to
 * 4.2 kHz or more on each side.
 *
 * @param coherence the squared correlation of the two ends
 */
record MidambleRotation(double cyclesPerChip, double sigma, double coherence) {
  /** Noise has more in 16 chips once in 200 slots. */
  private static final double LEAST_COHERENCE = 0.3;

  /** A false alarm costs only another try at the burst. */
  private static final double SIGMAS = 3;

  /** In cycles a chip. Empty unless the chips surely rotate, in the geometry that fits best. */
  static OptionalDouble find(IqBuffer chips, List<BurstGeometry> geometries, Kernels kernels) {
    return geometries.stream()
        .map(geometry -> of(chips, geometry, kernels))
        .filter(one -> one.coherence > LEAST_COHERENCE)
        .max(Comparator.comparingDouble(MidambleRotation::coherence))
        .filter(one -> Math.abs(one.cyclesPerChip) > SIGMAS * one.sigma)
        .stream()
        .mapToDouble(MidambleRotation::cyclesPerChip)
        .findAny();
  }

  private static MidambleRotation of(IqBuffer chips, BurstGeometry geometry, Kernels kernels) {
    int period = geometry.basicMidambleChips();
    int count = geometry.midambleChips() - period;
    IqBuffer head = chips.copy(SlotChips.MARGIN + geometry.midambleStart(), count);
    IqBuffer tail = chips.copy(SlotChips.MARGIN + geometry.midambleStart() + period, count);
    ComplexGain product = ChipSums.product(tail, head, kernels).times(1.0 / count);
    double coherence =
        product.power() / (ChipSums.meanPower(head, kernels) * ChipSums.meanPower(tail, kernels));
    double sigma = Math.sqrt(Math.max(0, 1 - coherence) / (2 * count * coherence));
    double toCyclesPerChip = 1 / (2 * Math.PI * period);
    return new MidambleRotation(
        toCyclesPerChip * product.radians(), toCyclesPerChip * sigma, coherence);
  }
}
