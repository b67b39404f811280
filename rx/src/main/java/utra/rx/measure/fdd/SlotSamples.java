package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.measure.fdd.ChipMath.Range;
import utra.rx.measure.modulation.ChipFit;
import utra.rx.measure.modulation.SlotAligner;

/**
 * A window's slots after the measurement filter, one at a time, at the timing, frequency, phase and
 * amplitude that best fit a model. A slot starts from the timing and frequency of the one before.
 */
final class SlotSamples {
  /** So much of the slots on each side can be had. */
  static final int GUARD_CHIPS = 512;

  /** A window can be sampled so far beyond its ends, which leaves room for the filter. */
  private static final int MARGIN_CHIPS = Window.MARGIN / Window.SAMPLES_PER_CHIP - 64;

  /** Between two samplings this far to each side, a straight line is good to 0.02 %. */
  private static final double STEP_CHIPS = 1.0 / 100;

  private static final int MOST_ROUNDS = 6;

  /** A step that takes out less than this share of the error is the last. */
  private static final double SETTLED_SHARE = 0.02;

  private static final double MIDDLE = (CHIPS_PER_SLOT - 1) / 2.0;

  /** The slot's blocks but the first, which holds the SCH. */
  private static final int PILOT_BLOCKS = CHIPS_PER_SLOT / BLOCK_CHIPS - 1;

  /** The pilot corrects the frequency only by a slope of so many times its own variance. */
  private static final double SURE_SLOPE = 20;

  private final Window window;
  private final CellClock clock;
  private final ChipMath math;
  private final ChipSampler sampler = ChipSampler.exact();
  private final IqBuffer early = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer rise = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer tone = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer chips = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer slope = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer error = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer ramp = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer ramped = new IqBuffer(CHIPS_PER_SLOT);
  private long firstChip;
  private double sampledAtChips;
  private double delayChips;
  private double radiansPerChip;
  private ComplexGain gain = new ComplexGain(1, 0);
  private GainRipple ripple = GainRipple.NONE;

  /**
   * What a slot holds before anything is decided.
   *
   * @param power of all of it, against full scale
   * @param pilotSnr that of the P-CPICH over the slot; about 1 where there is none
   */
  record Level(double power, double pilotSnr) {}

  SlotSamples(Window window, CellClock clock, ChipMath math) {
    this.window = window;
    this.clock = clock;
    this.math = math;
    for (int i = 0; i < CHIPS_PER_SLOT; i++) {
      ramp.re[i] = (float) (i - MIDDLE);
    }
  }

  /** Samples a slot, and scales it so that its P-CPICH is {@code pilot}. */
  Level take(long slot, IqBuffer pilot) {
    firstChip = slot * CHIPS_PER_SLOT;
    gain = new ComplexGain(1, 0);
    sample();
    correct();
    double power = math.energy(chips) / CHIPS_PER_SLOT;
    ComplexGain[] blocks = pilotBlocks(pilot);
    ComplexGain rotation = ComplexGain.ZERO;
    for (int i = 1; i < PILOT_BLOCKS; i++) {
      rotation = rotation.plus(blocks[i].times(blocks[i - 1].conjugate()));
    }
    double still = scatter(blocks, 0);
    double turning = scatter(blocks, rotation.radians());
    if ((still - turning) * (2 * PILOT_BLOCKS - 3) > SURE_SLOPE * turning) {
      radiansPerChip += rotation.radians() / BLOCK_CHIPS;
      correct();
      blocks = pilotBlocks(pilot);
    }
    ComplexGain mean = mean(blocks, 0);
    if (!(mean.power() > Float.MIN_NORMAL)) {
      return new Level(power, 0);
    }
    gain = mean;
    correct();
    return new Level(power, mean.power() * PILOT_BLOCKS * BLOCK_CHIPS / power);
  }

  /** The slot that was taken is no guide to the next. */
  void forget() {
    delayChips = 0;
    radiansPerChip = 0;
  }

  /** At the scale of the model. They hold until the next call that changes the fit. */
  IqBuffer chips() {
    return chips;
  }

  /** The same with so many chips on each side, sampled anew. Those that the window lacks are 0. */
  IqBuffer wideChips(int guardChips) {
    IqBuffer wide = new IqBuffer(CHIPS_PER_SLOT + 2 * guardChips);
    double first = (double) (firstChip - guardChips) + delayChips;
    int from = (int) Math.max(0, clock.chipAt((double) window.start()) - MARGIN_CHIPS - first);
    int to =
        (int) Math.min(wide.length(), clock.chipAt((double) window.end()) + MARGIN_CHIPS - first);
    sampler.sample(window, clock, first + from, to - from).copyTo(0, wide, from, to - from);
    IqBuffer wideTone = new IqBuffer(wide.length());
    ComplexGain.fillWithTone(-radiansPerChip / (2 * Math.PI), wideTone);
    derotate(wide, wideTone, MIDDLE + guardChips, wide);
    ripple.undo(wide, guardChips, math);
    return wide;
  }

  /** From now on, the slot's chips are those behind this ripple. */
  void lookBehind(GainRipple other) {
    ripple = other;
    correct();
  }

  /** Fits the chips to a model, by Gauss and Newton. Returns the error's energy that it removed. */
  double alignTo(IqBuffer model, Range range) {
    double energy = math.energy(model, range.from(), range.to());
    math.kernels().multiply(model, 0, ramp, 0, ramped, 0, CHIPS_PER_SLOT);
    double rampedEnergy = math.energy(ramped, range.from(), range.to());
    double removed = 0;
    for (int round = 0; round < MOST_ROUNDS && rampedEnergy > 0; round++) {
      math.difference(chips, model, range, error);
      double before = math.energy(error);
      // The gain leaves the error uncorrelated with the model, so that noise reads as its share.
      ComplexGain more = math.product(error, model).times(1 / energy);
      math.add(more.times(-1), model, error);
      double moreRadiansPerChip =
          math.product(error, ramped, range.from(), range.to()).im() / rampedEnergy;
      derotate(rise, tone, MIDDLE, slope);
      ripple.undo(slope, 0, math);
      double slopeEnergy = math.energy(slope, range.from(), range.to());
      double steps = -math.product(error, slope, range.from(), range.to()).re() / slopeEnergy;
      ComplexGain factor = more.plus(new ComplexGain(1, 0));
      if (!(factor.power() > Float.MIN_NORMAL && slopeEnergy > 0)) {
        break;
      }
      gain = gain.times(factor);
      radiansPerChip += moreRadiansPerChip;
      delayChips = Math.max(-1, Math.min(1, delayChips + 2 * STEP_CHIPS * steps));
      if (Math.abs(delayChips - sampledAtChips) > STEP_CHIPS) {
        sample();
      }
      correct();
      double step =
          more.power() * energy
              + moreRadiansPerChip * moreRadiansPerChip * rampedEnergy
              + steps * steps * slopeEnergy;
      removed += step;
      if (step < SETTLED_SHARE * before) {
        break;
      }
    }
    return removed;
  }

  /** Fits a copy of the chips to the ideal ones, and leaves the next slot's start as it is. */
  SlotAligner.Aligned alignedAside(IqBuffer ideal, Range range) {
    double delay = delayChips;
    double frequency = radiansPerChip;
    alignTo(ideal, range);
    SlotAligner.Aligned aligned = aligned();
    delayChips = delay;
    radiansPerChip = frequency;
    return aligned;
  }

  /** A copy of the chips as they are fitted now. */
  SlotAligner.Aligned aligned() {
    return SlotAligner.Aligned.of(
        Buffers.JOB.copy(chips, 0, CHIPS_PER_SLOT),
        window,
        clock,
        (double) firstChip + delayChips,
        new ChipFit.Channel(gain.power(), gain.radians(), radiansPerChip));
  }

  private ComplexGain[] pilotBlocks(IqBuffer pilot) {
    ComplexGain[] blocks = new ComplexGain[PILOT_BLOCKS];
    for (int i = 0; i < PILOT_BLOCKS; i++) {
      int from = (i + 1) * BLOCK_CHIPS;
      blocks[i] = math.product(chips, pilot, from, from + BLOCK_CHIPS).times(1.0 / BLOCK_CHIPS);
    }
    return blocks;
  }

  private static ComplexGain mean(ComplexGain[] blocks, double radiansPerBlock) {
    ComplexGain sum = ComplexGain.ZERO;
    for (int i = 0; i < blocks.length; i++) {
      sum = sum.plus(blocks[i].times(ComplexGain.polar(-radiansPerBlock * i)));
    }
    return sum.times(1.0 / blocks.length);
  }

  private static double scatter(ComplexGain[] blocks, double radiansPerBlock) {
    double energy = -blocks.length * mean(blocks, radiansPerBlock).power();
    for (ComplexGain block : blocks) {
      energy += block.power();
    }
    return energy;
  }

  private void sample() {
    sampledAtChips = delayChips;
    double chip = (double) firstChip + delayChips;
    sampler.sample(window, clock, chip - STEP_CHIPS, CHIPS_PER_SLOT, early);
    sampler.sample(window, clock, chip + STEP_CHIPS, CHIPS_PER_SLOT, rise);
    math.add(-1, early, rise);
  }

  private void correct() {
    early.copyTo(0, chips, 0, CHIPS_PER_SLOT);
    math.add((1 + (delayChips - sampledAtChips) / STEP_CHIPS) / 2, rise, chips);
    ComplexGain.fillWithTone(-radiansPerChip / (2 * Math.PI), tone);
    derotate(chips, tone, MIDDLE, chips);
    ripple.undo(chips, 0, math);
  }

  private void derotate(IqBuffer in, IqBuffer by, double middle, IqBuffer out) {
    ComplexGain first =
        gain.conjugate().times(1 / gain.power()).times(ComplexGain.polar(radiansPerChip * middle));
    math.kernels()
        .multiplyScaled(in, 0, by, 0, (float) first.re(), (float) first.im(), out, 0, in.length());
  }
}
