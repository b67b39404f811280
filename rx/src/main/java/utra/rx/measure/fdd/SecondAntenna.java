package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.dsp.filter.RootRaisedCosine.raisedCosine;

import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.fdd.ChipMath.Range;

/** Antenna 2's gain and delay against antenna 1's, which are fitted in each slot. */
final class SecondAntenna {
  /** Beyond this, a raised cosine is over 65 dB down. */
  private static final int PULSE_CHIPS = 16;

  private static final double PROBE_CHIPS = 0.01;
  private static final double MOST_STEP_CHIPS = 0.25;

  /** The pilot overrules the slot before if their gains differ by this share of the power. */
  private static final double JUMP_SHARE = 0.02;

  private final ChipMath math;
  private ComplexGain gain = ComplexGain.ZERO;
  private double delayChips;

  SecondAntenna(double delayChips, ChipMath math) {
    this.delayChips = delayChips;
    this.math = math;
  }

  ComplexGain gain() {
    return gain;
  }

  /** What its chips have at antenna 1's timing, before any are cancelled. */
  ComplexGain gainOnTime() {
    return gain.times(raisedCosine(delayChips));
  }

  double delayChips() {
    return delayChips;
  }

  /** The chips that hold nothing of its other slots. */
  Range interior(Range trusted) {
    int whole = (int) Math.round(delayChips);
    return trusted.within(PULSE_CHIPS + whole, CHIPS_PER_SLOT - PULSE_CHIPS + whole);
  }

  void startSlot(IqBuffer chips, IqBuffer pilot) {
    IqBuffer arrives = delayed(pilot, delayChips);
    ComplexGain byPilot = math.product(chips, arrives).times(1 / math.energy(arrives));
    if (!(byPilot.plus(gain.times(-1)).power() < JUMP_SHARE * gain.power())) {
      gain = byPilot;
    }
  }

  /** Adds what arrives of the chips that it sends. */
  void addArrived(IqBuffer sent, IqBuffer sum) {
    math.add(gain, delayed(sent, delayChips), sum);
  }

  /** From the chips that it was taken to send, and what the model then leaves. */
  IdealSlots.Trace trace(IqBuffer sent, IqBuffer residual) {
    double share = 0;
    for (int chip = 1; chip <= PULSE_CHIPS; chip++) {
      share +=
          Math.pow(raisedCosine(chip - delayChips), 2)
              + Math.pow(raisedCosine(chip + delayChips), 2);
    }
    IqBuffer chips = new IqBuffer(CHIPS_PER_SLOT);
    math.add(gain.conjugate(), delayed(residual, -delayChips), chips);
    math.add(gainOnTime().conjugate().times(-1), residual, chips);
    math.add(share * gain.power(), sent, chips);
    return new IdealSlots.Trace(chips, share * gain.power());
  }

  /** Takes a step by what the model leaves. Returns the energy that this removes. */
  double fit(IqBuffer residual, IqBuffer sent) {
    IqBuffer arrives = delayed(sent, delayChips);
    IqBuffer slope = delayed(sent, delayChips + PROBE_CHIPS);
    math.add(-1, arrives, slope);
    double energy = math.energy(arrives);
    double slopeEnergy = gain.power() * math.energy(slope);
    if (!(slopeEnergy > 0)) {
      return 0;
    }
    ComplexGain more = math.product(residual, arrives).times(1 / energy);
    double probes = math.product(residual, slope).times(gain.conjugate()).re() / slopeEnergy;
    // At half a chip the pulse's samples have the least power, so slope and gain are not apart.
    double shared = math.product(slope, arrives).re() / energy;
    gain = gain.times(1 - probes * shared).plus(more);
    delayChips += Math.max(-MOST_STEP_CHIPS, Math.min(MOST_STEP_CHIPS, probes * PROBE_CHIPS));
    return more.power() * energy + probes * probes * slopeEnergy;
  }

  private IqBuffer delayed(IqBuffer chips, double delay) {
    int whole = (int) Math.round(delay);
    int count = chips.length();
    float[] taps = new float[2 * PULSE_CHIPS + 1];
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] = (float) raisedCosine(PULSE_CHIPS - tap + whole - delay);
    }
    int pad = PULSE_CHIPS + Math.abs(whole);
    IqBuffer padded = new IqBuffer(count + 2 * pad);
    chips.copyTo(0, padded, pad, count);
    IqBuffer out = new IqBuffer(count);
    math.kernels().fir(padded.re, pad - PULSE_CHIPS - whole, taps, out.re, 0, count);
    math.kernels().fir(padded.im, pad - PULSE_CHIPS - whole, taps, out.im, 0, count);
    return out;
  }
}
