package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.uplink.fdd.UplinkSlotMeter.MEASURED_CHIPS;
import static utra.rx.uplink.fdd.UplinkSlotMeter.MIDDLE_CHIP;
import static utra.rx.uplink.fdd.UplinkSlotMeter.TRANSIENT_CHIPS;

import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;

/**
 * The error vector of a slot without its transients, after the small changes of gain, phase,
 * frequency, timing and chip rate that make it least (TS 34.121 Annex B). Scrambling makes these
 * nearly orthogonal, so each is fitted alone, to first order.
 */
final class SlotError {
  private static final int SLOPE_REACH_CHIPS = 8;
  private static final float[] SLOPE_TAPS = slopeTaps();
  private static final int CODE_DOMAIN_SF = 4;
  private static final IqBuffer ONES = line(1, 0);
  private static final IqBuffer FROM_MIDDLE = line(TRANSIENT_CHIPS - MIDDLE_CHIP, 1);

  private final IqBuffer error = new IqBuffer(MEASURED_CHIPS);
  private final IqBuffer slope = new IqBuffer(MEASURED_CHIPS);
  private final IqBuffer term = new IqBuffer(MEASURED_CHIPS);
  private final IqBuffer sum = new IqBuffer(1);
  private Kernels kernels = Kernels.scalar();

  /**
   * By how much the chips differed from the ideal ones, at the middle of the slot.
   *
   * @param lateChips how late they were sampled
   * @param origin the mean of the error, which is taken out too
   * @param power of the ideal chips, at the fitted gain
   * @param errorPower of what is left
   */
  record Misfit(
      double radians,
      double radiansPerChip,
      double lateChips,
      double lateChipsPerChip,
      ComplexGain origin,
      double power,
      double errorPower) {
    /** Up to an EVM of 100 %. */
    boolean isMeasurable() {
      return errorPower < power;
    }

    double worstRadians() {
      return Math.abs(radians) + Math.abs(radiansPerChip) * MEASURED_CHIPS / 2;
    }

    double worstLateChips() {
      return Math.abs(lateChips) + Math.abs(lateChipsPerChip) * MEASURED_CHIPS / 2;
    }
  }

  /** Both hold a whole slot. */
  Misfit fit(IqBuffer chips, IqBuffer ideal, Kernels twins) {
    kernels = twins;
    chips.copyTo(TRANSIENT_CHIPS, error, 0, MEASURED_CHIPS);
    ideal.copyTo(TRANSIENT_CHIPS, term, 0, MEASURED_CHIPS);
    term.addTo(-1, 0, error, 0, MEASURED_CHIPS, kernels);
    ComplexGain origin = remove(ONES);
    ComplexGain gain = remove(term);
    double power = mean(term, term).re() * Math.pow(1 + gain.re(), 2);
    double radiansPerChip = removeQuadrature(timesTime(term));

    int first = TRANSIENT_CHIPS - SLOPE_REACH_CHIPS;
    kernels.fir(ideal.re, first, SLOPE_TAPS, slope.re, 0, MEASURED_CHIPS);
    kernels.fir(ideal.im, first, SLOPE_TAPS, slope.im, 0, MEASURED_CHIPS);
    double late = removeInPhase(slope);
    double latePerChip = removeInPhase(timesTime(slope));
    return new Misfit(
        gain.im(), radiansPerChip, late, latePerChip, origin, power, mean(error, error).re());
  }

  /** Puts an offset back into the error. */
  void add(ComplexGain offset) {
    offset.addTimes(ONES, 0, error, 0, MEASURED_CHIPS, kernels);
  }

  /** The gain with which the error holds a slot's tone of unit power. */
  ComplexGain along(IqBuffer tone) {
    kernels.correlate(error, 0, tone, TRANSIENT_CHIPS, MEASURED_CHIPS, sum, 0);
    return ComplexGain.at(sum, 0).times(1.0 / MEASURED_CHIPS);
  }

  /** The most power that the error has on one branch of a code of SF 4 (TS 25.101 6.8.3). */
  double peakCodePower(IqBuffer descrambling, int firstChip) {
    kernels.multiply(error, 0, descrambling, firstChip + TRANSIENT_CHIPS, term, 0, MEASURED_CHIPS);
    return Math.max(peakCodePower(term.re), peakCodePower(term.im));
  }

  private static double peakCodePower(float[] chips) {
    float code0 = 0;
    float code1 = 0;
    float code2 = 0;
    float code3 = 0;
    for (int i = 0; i < MEASURED_CHIPS; i += CODE_DOMAIN_SF) {
      float firstSum = chips[i] + chips[i + 1];
      float firstStep = chips[i] - chips[i + 1];
      float secondSum = chips[i + 2] + chips[i + 3];
      float secondStep = chips[i + 2] - chips[i + 3];
      code0 += (firstSum + secondSum) * (firstSum + secondSum);
      code1 += (firstSum - secondSum) * (firstSum - secondSum);
      code2 += (firstStep + secondStep) * (firstStep + secondStep);
      code3 += (firstStep - secondStep) * (firstStep - secondStep);
    }
    double peak = Math.max(Math.max(code0, code1), Math.max(code2, code3));
    return peak / (CODE_DOMAIN_SF * MEASURED_CHIPS);
  }

  private IqBuffer timesTime(IqBuffer values) {
    kernels.multiply(values, 0, FROM_MIDDLE, 0, values, 0, MEASURED_CHIPS);
    return values;
  }

  private ComplexGain remove(IqBuffer shape) {
    ComplexGain gain = gainOf(shape);
    shape.addTo((float) -gain.re(), (float) -gain.im(), error, 0, MEASURED_CHIPS, kernels);
    return gain;
  }

  private double removeInPhase(IqBuffer shape) {
    double gain = gainOf(shape).re();
    shape.addTo((float) -gain, 0, error, 0, MEASURED_CHIPS, kernels);
    return gain;
  }

  private double removeQuadrature(IqBuffer shape) {
    double gain = gainOf(shape).im();
    shape.addTo(0, (float) -gain, error, 0, MEASURED_CHIPS, kernels);
    return gain;
  }

  private ComplexGain gainOf(IqBuffer shape) {
    return mean(error, shape).times(1 / (mean(shape, shape).re() + Float.MIN_NORMAL));
  }

  private ComplexGain mean(IqBuffer values, IqBuffer conjugated) {
    kernels.correlate(values, 0, conjugated, 0, MEASURED_CHIPS, sum, 0);
    return ComplexGain.at(sum, 0).times(1.0 / MEASURED_CHIPS);
  }

  /** They give the derivative, at each chip, of the chips' raised-cosine signal. */
  private static float[] slopeTaps() {
    double step = 1e-3;
    float[] taps = new float[2 * SLOPE_REACH_CHIPS + 1];
    for (int tap = 0; tap < taps.length; tap++) {
      double chips = SLOPE_REACH_CHIPS - tap;
      double rise =
          RootRaisedCosine.raisedCosine(chips + step) - RootRaisedCosine.raisedCosine(chips - step);
      taps[tap] = (float) (rise / (2 * step));
    }
    return taps;
  }

  private static IqBuffer line(double first, double step) {
    IqBuffer line = new IqBuffer(CHIPS_PER_SLOT);
    for (int chip = 0; chip < CHIPS_PER_SLOT; chip++) {
      line.re[chip] = (float) (first + step * chip);
    }
    return line;
  }
}
