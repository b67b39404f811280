package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.core.fdd.Preambles.CHIPS;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import utra.dsp.Decibels;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.uplink.MeasuredAccess;
import utra.rx.uplink.UplinkModulation;

/**
 * Measures a preamble over its middle 3904 chips (TS 25.101 6.8.2). Gain, carrier, timing and the
 * drift of the timing hardly affect each other, so each iteration corrects all four at once.
 *
 * <p>The recorder's DC is left out of every figure. Its noise counts in the EVM, but not in the
 * power.
 */
final class PreambleMeter {
  /** 25 us at each end. */
  private static final int TRANSIENT_CHIPS = 96;

  private static final int COUNT = CHIPS - 2 * TRANSIENT_CHIPS;
  private static final double MIDDLE = (COUNT - 1) / 2.0;

  /** The sum of the squared distances of the chips from the middle. */
  private static final double MOMENT = COUNT * ((double) COUNT * COUNT - 1) / 12;

  private static final int MOST_ITERATIONS = 10;
  private static final double MOST_STEP_CHIPS = 0.4;

  /** Steps under these would change an EVM by less than 0.1 %. */
  private static final double SETTLED_CHIPS = 5e-4;

  private static final double SETTLED_HZ = 0.2;
  private static final int SLOPE_REACH_CHIPS = 8;
  private static final int PARTS = 16;

  /**
   * The variance of the parts' gains against the power of their mean. Codes with nearby numbers
   * start alike, so the preamble of another can give 2.7 % of its power, but then this is over 1.2.
   */
  private static final double MOST_GAIN_VARIANCE = 0.5;

  /** A preamble with its figures, and the clock that was fitted to it. */
  record Fit(int signature, CellClock clock, ComplexGain recorderDc, MeasuredAccess access) {}

  private final PreambleCodes codes;
  private final double maxClockError;
  private final Kernels kernels;
  private final ChipSampler sampler = ChipSampler.exact();
  private final float[] pulseSlope = new float[2 * SLOPE_REACH_CHIPS + 1];
  private final IqBuffer chips = new IqBuffer(COUNT);
  private final IqBuffer error = new IqBuffer(COUNT);
  private final IqBuffer slope = new IqBuffer(COUNT);
  private final IqBuffer sum = new IqBuffer(1);

  PreambleMeter(PreambleCodes codes, double maxClockError, Kernels kernels) {
    this.codes = codes;
    this.maxClockError = maxClockError;
    this.kernels = kernels;
    double h = 1e-4;
    for (int tap = 0; tap < pulseSlope.length; tap++) {
      double t = tap - SLOPE_REACH_CHIPS;
      double rise = RootRaisedCosine.raisedCosine(t + h) - RootRaisedCosine.raisedCosine(t - h);
      pulseSlope[tap] = (float) (rise / (2 * h));
    }
  }

  /** Empty if the chips do not follow the preamble from its start to its end. */
  Optional<Fit> measure(Window window, DetectedPreamble detected) {
    IqBuffer ideal = codes.chips().get(detected.signature());
    // How the chips change as the preamble comes later.
    kernels.fir(ideal.re, TRANSIENT_CHIPS - SLOPE_REACH_CHIPS, pulseSlope, slope.re, 0, COUNT);
    kernels.fir(ideal.im, TRANSIENT_CHIPS - SLOPE_REACH_CHIPS, pulseSlope, slope.im, 0, COUNT);
    BurstFloor floor = BurstFloor.about(window, detected.clock(), sampler);
    CellClock clock = detected.clock();
    for (int iteration = 1; ; iteration++) {
      sampler.sample(window, clock, TRANSIENT_CHIPS, COUNT, chips);
      floor.removeDc(window, clock, TRANSIENT_CHIPS, chips);
      ComplexGain gain = gain(ideal, 0, COUNT);
      if (!(gain.power() > 0)) {
        return Optional.empty();
      }
      chips.copyTo(0, error, 0, COUNT);
      gain.times(-1).addTimes(ideal, TRANSIENT_CHIPS, error, 0, COUNT, kernels);
      CellClock better = corrected(clock, ideal, gain);
      if (iteration == MOST_ITERATIONS || isSettled(clock, better)) {
        return gainVariance(ideal, gain) < MOST_GAIN_VARIANCE
            ? Optional.of(figures(detected.signature(), clock, gain, floor))
            : Optional.empty();
      }
      clock = better;
    }
  }

  private ComplexGain gain(IqBuffer ideal, int from, int count) {
    kernels.correlate(chips, from, ideal, TRANSIENT_CHIPS + from, count, sum, 0);
    return ComplexGain.at(sum, 0).times(1.0 / count);
  }

  /** One Gauss-Newton step, from the error's part along each parameter's derivative. */
  private CellClock corrected(CellClock clock, IqBuffer ideal, ComplexGain gain) {
    ComplexGain inverse = gain.conjugate().times(1 / gain.power());
    double rotation = 0;
    double delay = 0;
    double drift = 0;
    for (int k = 0; k < COUNT; k++) {
      double re = error.re[k] * inverse.re() - error.im[k] * inverse.im();
      double im = error.re[k] * inverse.im() + error.im[k] * inverse.re();
      int chip = TRANSIENT_CHIPS + k;
      rotation += (k - MIDDLE) * (im * ideal.re[chip] - re * ideal.im[chip]);
      double late = re * slope.re[k] + im * slope.im[k];
      delay += late;
      drift += (k - MIDDLE) * late;
    }
    double slopePower = sampler.meanPower(slope, COUNT);
    double delayChips = within(delay / (slopePower * COUNT), MOST_STEP_CHIPS);
    double clockError = within(clock.clockError() + drift / (slopePower * MOMENT), maxClockError);
    return clock
        .delayed(delayChips)
        .drifted(clockError - clock.clockError(), TRANSIENT_CHIPS + MIDDLE)
        .retuned(rotation / MOMENT * CHIP_RATE_HZ / (2 * Math.PI));
  }

  private static double within(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  private static boolean isSettled(CellClock clock, CellClock better) {
    return Math.abs(clock.chipAt(better.positionOf(0))) < SETTLED_CHIPS
        && Math.abs(clock.chipAt(better.positionOf(CHIPS)) - CHIPS) < SETTLED_CHIPS
        && Math.abs(better.offsetHz() - clock.offsetHz()) < SETTLED_HZ;
  }

  private double gainVariance(IqBuffer ideal, ComplexGain gain) {
    double power = 0;
    for (int part = 0; part < PARTS; part++) {
      power += gain(ideal, part * COUNT / PARTS, COUNT / PARTS).power() / PARTS;
    }
    return power / gain.power() - 1;
  }

  private Fit figures(int signature, CellClock clock, ComplexGain gain, BurstFloor floor) {
    double errorPower = sampler.meanPower(error, COUNT);
    ComplexGain leakage =
        new ComplexGain(kernels.sum(error.re, 0, COUNT), kernels.sum(error.im, 0, COUNT))
            .times(1.0 / COUNT);
    UplinkModulation modulation =
        new UplinkModulation(
            Math.sqrt(errorPower / gain.power()),
            clock.offsetHz(),
            OptionalDouble.empty(),
            OptionalDouble.of(Decibels.ofPowerFloored(leakage.power() / gain.power())));
    MeasuredAccess access =
        new MeasuredAccess(
            MeasuredAccess.Kind.PREAMBLE,
            clock.secondsOf(0),
            CHIPS / CHIP_RATE_HZ,
            OptionalInt.of(signature),
            List.of(),
            gain.power() + floor.excess(errorPower),
            Optional.of(modulation));
    return new Fit(signature, clock, floor.dc(), access);
  }
}
