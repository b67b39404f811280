package utra.rx.uplink.tdd;

import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;

/**
 * The power and the error of a fitted burst, without its transients.
 *
 * @param power 1 is full scale
 * @param error a whole burst of it, at the scale of the ideal chips
 */
record BurstQuality(
    double power, double idealPower, IqBuffer error, double evm, double originOffsetDb) {
  /** A recorder's DC can be told from the UE's leakage if it rotates so often in a burst. */
  private static final double LEAST_DC_CYCLES = 2;

  /** Keeps the level of a perfect burst finite. */
  private static final double LEAST_RATIO = 1e-12;

  /** The origin offset counts as error: TS 25.102 6.8.2 is not known to leave it out. */
  static BurstQuality of(UplinkAligner.Fitted fit, BurstSums sums) {
    int from = fit.edgeChips();
    int count = fit.innerChips();
    IqBuffer error = fit.error();
    double dcCyclesPerChip = -fit.clock().offsetHz() / fit.clock().chipRateHz();
    IqBuffer tone = new IqBuffer(count);
    if (Math.abs(dcCyclesPerChip) * count > LEAST_DC_CYCLES) {
      ComplexGain.fillWithTone(dcCyclesPerChip, tone);
      sums.add(sums.correlation(error, from, tone).times(-1), tone, error, from);
    }
    ComplexGain.fillWithTone(0, tone);
    double idealPower = sums.power(fit.ideal(), from, count);
    double errorPower = sums.power(error, from, count);
    return new BurstQuality(
        fit.powerGain() * (idealPower + errorPower),
        idealPower,
        error,
        Math.sqrt(errorPower / idealPower),
        decibels(sums.correlation(error, from, tone).power() / idealPower));
  }

  static double decibels(double ratio) {
    return Decibels.ofPower(Math.max(ratio, LEAST_RATIO));
  }
}
