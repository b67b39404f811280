package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.core.fdd.UplinkFormat.SPREADING_FACTOR;

import java.util.Optional;
import java.util.OptionalDouble;
import utra.core.code.Ovsf;
import utra.core.hsupa.EdpcchWord;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.uplink.UplinkModulation;
import utra.rx.uplink.fdd.SlotError.Misfit;
import utra.rx.uplink.fdd.hspa.SlotSymbols;

/**
 * Measures one slot of a DPCH or of a PRACH's message, as TS 25.101 6.8 and TS 34.121 Annex B do.
 * It decides the bits, rebuilds the ideal chips and fits them, until the fit settles. It pulls in
 * from a quarter of a chip and from 200 Hz.
 */
final class UplinkSlotMeter {
  /** The 25 us at each end, in which the power may change. */
  static final int TRANSIENT_CHIPS = 96;

  static final int MEASURED_CHIPS = CHIPS_PER_SLOT - 2 * TRANSIENT_CHIPS;
  static final double MIDDLE_CHIP = (CHIPS_PER_SLOT - 1) / 2.0;

  private static final int MOST_ITERATIONS = 8;

  /** Within these, what a fit to first order leaves is under 0.05 % of EVM. */
  private static final double LINEAR_RADIANS = 0.03;

  private static final double LINEAR_CHIPS = 0.015;

  /** Of both. The level of a few symbols takes up much of what a wrong fit puts on them. */
  private static final double GATED_SHARE = 0.15;

  /**
   * A wrong phase copies each code to the other branch, where it would pass for a code. So the
   * first iteration takes only codes as strong as the weakest of seven equal ones, less 1.5 dB.
   */
  private static final double STRONG_SHARE = 0.1;

  /** Of the pilots' magnitudes. One wrong bit of eight, or a faint one of fewer, is borne. */
  private static final double LEAST_PILOT_MATCH = 0.7;

  private final ChipSampler sampler = ChipSampler.exact();
  private final SlotError error = new SlotError();
  private final UplinkRebuilder rebuilder;
  private final int[][] pilots;
  private final IqBuffer scrambling = new IqBuffer(CHIPS_PER_FRAME);
  private final IqBuffer descrambling = new IqBuffer(CHIPS_PER_FRAME);
  private final IqBuffer controlCode = new IqBuffer(SPREADING_FACTOR);
  private final IqBuffer sampled = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer centre = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer turning = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer chips = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer descrambled = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer ideal = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer sum = new IqBuffer(1);
  private Kernels kernels = Kernels.scalar();

  // The fit of the slot in hand. The phase, at its middle, is against the clock's carrier.
  private double radians;
  private double radiansPerChip;
  private ComplexGain origin = ComplexGain.ZERO;

  UplinkSlotMeter(UplinkSpreading spreading) {
    rebuilder = new UplinkRebuilder(spreading);
    pilots = spreading.pilots().symbols();
    float unit = (float) Math.sqrt(0.5);
    for (int chip = 0; chip < CHIPS_PER_FRAME; chip++) {
      scrambling.re[chip] = unit * spreading.scrambling().re[chip];
      scrambling.im[chip] = unit * spreading.scrambling().im[chip];
      descrambling.re[chip] = scrambling.re[chip];
      descrambling.im[chip] = -scrambling.im[chip];
    }
    float[] code = Ovsf.code(SPREADING_FACTOR, spreading.controlCode());
    System.arraycopy(code, 0, controlCode.re, 0, SPREADING_FACTOR);
  }

  /**
   * Empty unless the control channel is there, with the pilot bits of that slot.
   *
   * @param expected its chip 0 is the slot's first
   * @param slot counted from the start of any frame
   */
  Optional<UplinkSlotFit> measure(
      Window window, CellClock expected, long slot, ComplexGain recorderDc) {
    kernels = window.kernels();
    int firstChip = UplinkSpreading.firstChipOf(slot);
    CellClock clock = expected;
    sample(window, clock, recorderDc);
    radians = controlRadians(firstChip);
    radiansPerChip = 0;
    origin = meanOf(sampled).times(ComplexGain.polar(-radians));
    for (int iteration = 0; ; iteration++) {
      Misfit misfit =
          iterate(firstChip, iteration == 0 ? STRONG_SHARE : UplinkRebuilder.LEAST_SHARE);
      if (iteration > 0 && !misfit.isMeasurable()) {
        return result(window, expected, slot, misfit, recorderDc);
      }
      CellClock fitted =
          clock.delayed(-misfit.lateChips()).drifted(-misfit.lateChipsPerChip(), MIDDLE_CHIP);
      double share = iteration > 0 && rebuilder.hasGatedCode() ? GATED_SHARE : 1;
      boolean timed = misfit.worstLateChips() < share * LINEAR_CHIPS;
      boolean settled = iteration > 0 && timed && misfit.worstRadians() < share * LINEAR_RADIANS;
      radians += misfit.radians();
      radiansPerChip += misfit.radiansPerChip();
      origin = origin.plus(misfit.origin());
      if (settled || iteration == MOST_ITERATIONS) {
        return result(window, fitted, slot, misfit, recorderDc);
      }
      if (!timed && misfit.isMeasurable()) {
        clock = fitted;
        sample(window, clock, recorderDc);
      }
    }
  }

  /** Also makes {@link #centre}, the tone that a DC in the input becomes. */
  private void sample(Window window, CellClock clock, ComplexGain recorderDc) {
    sampler.sample(window, clock, 0, CHIPS_PER_SLOT, sampled);
    double first = tuningRadians(window, clock, 0);
    ComplexGain.fillWithTone((first - tuningRadians(window, clock, 1)) / (2 * Math.PI), turning);
    centre.clear();
    ComplexGain.polar(-first).addTimes(turning, 0, centre, 0, CHIPS_PER_SLOT, kernels);
    recorderDc.times(-1).addTimes(centre, 0, sampled, 0, CHIPS_PER_SLOT, kernels);
  }

  /** The phase that the sampler takes off a chip. */
  private static double tuningRadians(Window window, CellClock clock, double chip) {
    double seconds = window.indexOf(clock.positionOf(chip)) / window.carrier().sampleRateHz();
    return 2 * Math.PI * clock.offsetHz() * seconds;
  }

  private ComplexGain meanOf(IqBuffer slot) {
    return new ComplexGain(
            kernels.sum(slot.re, 0, CHIPS_PER_SLOT), kernels.sum(slot.im, 0, CHIPS_PER_SLOT))
        .times(1.0 / CHIPS_PER_SLOT);
  }

  /** Up to half a cycle, from the squares of the control symbols, which lie on Q. */
  private double controlRadians(int firstChip) {
    kernels.multiply(sampled, 0, descrambling, firstChip, descrambled, 0, CHIPS_PER_SLOT);
    ComplexGain squares = ComplexGain.ZERO;
    for (int chip = 0; chip < CHIPS_PER_SLOT; chip += SPREADING_FACTOR) {
      kernels.correlate(descrambled, chip, controlCode, 0, SPREADING_FACTOR, sum, 0);
      squares = squares.plus(ComplexGain.at(sum, 0).times(ComplexGain.at(sum, 0)));
    }
    return squares.times(-1).radians() / 2;
  }

  private Misfit iterate(int firstChip, double leastShare) {
    ComplexGain.fillWithTone(-radiansPerChip / (2 * Math.PI), turning);
    derotate(sampled, radians - radiansPerChip * MIDDLE_CHIP, chips);
    float originRe = (float) origin.re();
    float originIm = (float) origin.im();
    for (int chip = 0; chip < CHIPS_PER_SLOT; chip++) {
      chips.re[chip] -= originRe;
      chips.im[chip] -= originIm;
    }
    kernels.multiply(chips, 0, chips, 0, descrambled, 0, CHIPS_PER_SLOT);
    double meanSquare = meanOf(descrambled).power();
    kernels.multiply(chips, 0, descrambling, firstChip, descrambled, 0, CHIPS_PER_SLOT);
    rebuilder.rebuild(descrambled, leastShare, meanSquare, ideal, kernels);
    kernels.multiply(ideal, 0, scrambling, firstChip, ideal, 0, CHIPS_PER_SLOT);
    return error.fit(chips, ideal, kernels);
  }

  private void derotate(IqBuffer in, double firstRadians, IqBuffer out) {
    float re = (float) Math.cos(firstRadians);
    float im = (float) -Math.sin(firstRadians);
    kernels.multiplyScaled(in, 0, turning, 0, re, im, out, 0, CHIPS_PER_SLOT);
  }

  private Optional<UplinkSlotFit> result(
      Window window, CellClock timing, long slot, Misfit misfit, ComplexGain recorderDc) {
    double match = pilotMatch(UplinkSpreading.numberOf(slot));
    double power = misfit.power() - rebuilder.hiddenPower();
    boolean sent = misfit.isMeasurable() ? rebuilder.hasControl() : rebuilder.hasClearControl();
    if (!(sent && Math.abs(match) > LEAST_PILOT_MATCH && power > 0)) {
      return Optional.empty();
    }
    double noise = misfit.errorPower() + rebuilder.hiddenPower();
    CellClock clock = timing.retuned(radiansPerChip * CHIP_RATE_HZ / (2 * Math.PI));
    error.add(origin);
    Optional<UplinkModulation> modulation = Optional.empty();
    if (misfit.isMeasurable()) {
      double peak = error.peakCodePower(descrambling, UplinkSpreading.firstChipOf(slot));
      modulation =
          Optional.of(
              new UplinkModulation(
                  Math.sqrt((noise + origin.power()) / power),
                  clock.offsetHz(),
                  OptionalDouble.of(Decibels.ofPowerFloored(peak / power)),
                  OptionalDouble.of(Decibels.ofPowerFloored(origin.power() / power))));
    }
    // The pilots settle the half cycle that the decisions leave open.
    double middle =
        radians + tuningRadians(window, timing, MIDDLE_CHIP) + (match < 0 ? Math.PI : 0);
    return Optional.of(
        new UplinkSlotFit(
            clock,
            middle,
            power,
            modulation,
            rebuilder.codes(),
            symbols(Math.signum(match)),
            originReading(Math.signum(match), recorderDc, noise)));
  }

  private SlotSymbols symbols(double sign) {
    Optional<IqBuffer> kept = Optional.empty();
    if (rebuilder.hasCode(EdpcchWord.CODE)) {
      kept = Optional.of(new IqBuffer(CHIPS_PER_SLOT));
      descrambled.addTo((float) sign, 0, kept.get(), 0, CHIPS_PER_SLOT, kernels);
    }
    return new SlotSymbols(rebuilder.gatedSymbols(sign), kept);
  }

  /** From -1 to 1. */
  private double pilotMatch(int number) {
    double matched = 0;
    double all = 0;
    for (int bit = 0; bit < pilots[number].length; bit++) {
      matched += pilots[number][bit] * rebuilder.controlSymbol(bit);
      all += Math.abs(rebuilder.controlSymbol(bit));
    }
    return matched / all;
  }

  private OriginSplitter.Reading originReading(double sign, ComplexGain removedDc, double noise) {
    derotate(centre, radians - radiansPerChip * MIDDLE_CHIP, chips);
    ComplexGain rotation =
        new ComplexGain(
                kernels.sum(chips.re, TRANSIENT_CHIPS, MEASURED_CHIPS),
                kernels.sum(chips.im, TRANSIENT_CHIPS, MEASURED_CHIPS))
            .times(sign / MEASURED_CHIPS);
    return new OriginSplitter.Reading(
        error.along(chips).plus(removedDc),
        origin.times(sign).plus(rotation.times(removedDc)),
        rotation,
        noise + Float.MIN_NORMAL);
  }
}
