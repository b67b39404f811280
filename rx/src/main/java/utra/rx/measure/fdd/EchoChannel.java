package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.measure.fdd.SlotSamples.GUARD_CHIPS;

import java.util.Arrays;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.measure.fdd.ChipMath.Range;

/**
 * A linear channel, one tap a chip, that is fitted to each slot's ideal chips by least squares. It
 * has only the taps that stand out of the error, and starts from those of the slot before.
 */
final class EchoChannel {
  /** The latest path that a search looks for, and its pulse. */
  private static final int REACH_CHIPS = 112;

  private static final int TAPS = 2 * REACH_CHIPS + 1;
  private static final int BINS = 4096;

  /** In times a tap's noise. Noise makes a new tap once in two million slots. */
  private static final double NEW_TAP = 20;

  /** A pulse has tails, so a tap beside another needs less. */
  private static final double NEXT_TAP = 6;

  private static final double KEPT_TAP = 3;

  /** An error or a distortion under this share, 1.4 % in amplitude, troubles no decision. */
  private static final double NEGLIGIBLE = 2e-4;

  /** Nearer than this, a peak may be the transmitter's own filter, and so counts against it. */
  private static final int ECHO_CHIPS = 2;

  /** Echoes of this power give an EVM of 3 % by themselves. */
  private static final double ECHO_SHARE = 1e-3;

  private static final int MOST_STEPS = 8;
  private static final double SETTLED_SHARE = 0.02;

  private final ChipMath math;
  private final Fft fft;
  private final IqBuffer taps = new IqBuffer(TAPS);
  private final boolean[] isUsed = new boolean[TAPS];
  private final IqBuffer response = new IqBuffer(BINS);
  private final IqBuffer idealBins = new IqBuffer(BINS);
  private final IqBuffer work = new IqBuffer(BINS);
  private final IqBuffer model = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer residual = new IqBuffer(CHIPS_PER_SLOT);
  private int used;
  private double errorRatio;

  EchoChannel(ChipMath math) {
    this.math = math;
    fft = new Fft(BINS, math.kernels());
    forget();
  }

  /** Becomes a single path. */
  void forget() {
    taps.clear();
    Arrays.fill(isUsed, false);
    taps.re[REACH_CHIPS] = 1;
    isUsed[REACH_CHIPS] = true;
    used = 1;
  }

  boolean isFlat() {
    return used == 1;
  }

  /** Drops the taps that are lost in the error, and gives the first path the gain 1. */
  void startSlot() {
    if (isFlat()) {
      return;
    }
    IqBuffer scaled = shape();
    double power = math.energy(scaled);
    if (!(power - 1 > NEGLIGIBLE && power < TAPS && errorRatio < 1)) {
      forget();
      return;
    }
    for (int tap = 0; tap < TAPS; tap++) {
      if (isUsed[tap] && scaled.power(tap) < KEPT_TAP * errorRatio * power / CHIPS_PER_SLOT) {
        isUsed[tap] = false;
        used--;
      }
      (isUsed[tap] ? ComplexGain.at(scaled, tap) : ComplexGain.ZERO).put(taps, tap);
    }
    transformTaps();
  }

  /** The taps against that at delay zero. */
  IqBuffer shape() {
    ComplexGain main = ComplexGain.at(taps, REACH_CHIPS);
    IqBuffer scaled = new IqBuffer(TAPS);
    math.add(main.conjugate().times(1 / main.power()), taps, scaled);
    return scaled;
  }

  /** Whether peaks that are no tails of the first path have enough power. */
  boolean hasEchoes() {
    double echoes = 0;
    for (int side = -1; side <= 1 && !isFlat(); side += 2) {
      for (int delay = ECHO_CHIPS; delay < REACH_CHIPS; delay++) {
        int tap = REACH_CHIPS + side * delay;
        float inner = taps.power(tap - side);
        float outer = taps.power(tap + side);
        float nearer = Math.max(inner, delay > ECHO_CHIPS ? taps.power(tap - 2 * side) : 0);
        if (taps.power(tap) > nearer && taps.power(tap) >= outer) {
          echoes += inner + taps.power(tap) + outer;
        }
      }
    }
    return echoes > ECHO_SHARE * taps.power(REACH_CHIPS);
  }

  /** The error that the latest fit left, against the signal of all paths. */
  double errorRatio() {
    return errorRatio;
  }

  /**
   * Fits the samples and the taps to each other. Returns the share of the error that it removed.
   */
  double fit(SlotSamples samples, IqBuffer ideal, Range trusted) {
    double removed = 0;
    boolean isTransformed = false;
    for (int step = 1; ; step++) {
      if (!isFlat() && !isTransformed) {
        transform(ideal, idealBins);
        isTransformed = true;
      }
      IqBuffer expected = isFlat() ? ideal : convolved();
      Range range = interior(trusted);
      removed += samples.alignTo(expected, range);
      math.difference(samples.chips(), expected, range, residual);
      double error = math.energy(residual);
      double signal = math.energy(expected, range.from(), range.to());
      // The fit has taken up as much of the noise as it has taps.
      errorRatio = error / signal * range.length() / (range.length() - used + 1);
      if (step == MOST_STEPS || !(errorRatio > (isFlat() ? NEGLIGIBLE : 0))) {
        return removed / signal;
      }
      if (!isTransformed) {
        transform(ideal, idealBins);
        isTransformed = true;
      }
      double more = improve(math.energy(ideal, range.from(), range.to()), error / range.length());
      removed += more;
      if (more < SETTLED_SHARE * error) {
        errorRatio *= 1 - more / error;
        return removed / signal;
      }
    }
  }

  /**
   * Undoes the channel in place. What the ideal chips do not explain passes an MMSE filter of unit
   * gain, so that they fill the channel's nulls, and yet no chip confirms itself.
   */
  void equalise(IqBuffer wide, IqBuffer ideal) {
    transform(ideal, idealBins);
    work.clear();
    wide.copyTo(GUARD_CHIPS, work, 0, wide.length() - GUARD_CHIPS);
    wide.copyTo(0, work, BINS - GUARD_CHIPS, GUARD_CHIPS);
    fft.forward(work);
    float noise = (float) (Math.max(errorRatio, NEGLIGIBLE) * math.energy(taps));
    double gain = 0;
    for (int bin = 0; bin < BINS; bin++) {
      float power = response.power(bin);
      float inverse = 1 / (power + noise);
      float re = work.re[bin] * response.re[bin] + work.im[bin] * response.im[bin];
      float im = work.im[bin] * response.re[bin] - work.re[bin] * response.im[bin];
      work.re[bin] = (re - power * idealBins.re[bin]) * inverse;
      work.im[bin] = (im - power * idealBins.im[bin]) * inverse;
      gain += power * inverse;
    }
    fft.inverse(work);
    wide.clear();
    ideal.copyTo(0, wide, GUARD_CHIPS, CHIPS_PER_SLOT);
    ComplexGain scale = new ComplexGain(1 / gain, 0);
    scale.addTimes(work, 0, wide, GUARD_CHIPS, wide.length() - GUARD_CHIPS, math.kernels());
    scale.addTimes(work, BINS - GUARD_CHIPS, wide, 0, GUARD_CHIPS, math.kernels());
  }

  /** The chips that no other slot reaches by an echo. */
  private Range interior(Range trusted) {
    int first = 0;
    int last = TAPS - 1;
    while (!isUsed[first]) {
      first++;
    }
    while (!isUsed[last]) {
      last--;
    }
    return trusted.within(last - REACH_CHIPS, CHIPS_PER_SLOT + first - REACH_CHIPS);
  }

  /** Scrambled chips are nearly white, so a step along the gradient is nearly the solution. */
  private double improve(double idealEnergy, double errorPower) {
    transform(residual, work);
    for (int bin = 0; bin < BINS; bin++) {
      float re = work.re[bin] * idealBins.re[bin] + work.im[bin] * idealBins.im[bin];
      work.im[bin] = work.im[bin] * idealBins.re[bin] - work.re[bin] * idealBins.im[bin];
      work.re[bin] = re;
    }
    fft.inverse(work);
    double noise = errorPower / idealEnergy;
    double removed = 0;
    for (int tap = 0; tap < TAPS; tap++) {
      ComplexGain step =
          ComplexGain.at(work, (tap - REACH_CHIPS) & (BINS - 1)).times(1 / (BINS * idealEnergy));
      if (!isUsed[tap] && step.power() > noise * (isBesideATap(tap) ? NEXT_TAP : NEW_TAP)) {
        isUsed[tap] = true;
        used++;
      }
      if (isUsed[tap] && !isFlat()) {
        ComplexGain.at(taps, tap).plus(step).put(taps, tap);
        removed += step.power() * idealEnergy;
      }
    }
    if (!isFlat()) {
      transformTaps();
    }
    return removed;
  }

  private boolean isBesideATap(int tap) {
    return !isFlat() && (isUsed[Math.max(0, tap - 1)] || isUsed[Math.min(TAPS - 1, tap + 1)]);
  }

  private IqBuffer convolved() {
    math.kernels().multiplyScaled(idealBins, 0, response, 0, 1f / BINS, 0, work, 0, BINS);
    fft.inverse(work);
    work.copyTo(0, model, 0, CHIPS_PER_SLOT);
    return model;
  }

  private void transformTaps() {
    response.clear();
    taps.copyTo(REACH_CHIPS, response, 0, REACH_CHIPS + 1);
    taps.copyTo(0, response, BINS - REACH_CHIPS, REACH_CHIPS);
    fft.forward(response);
  }

  private void transform(IqBuffer slot, IqBuffer bins) {
    slot.copyTo(0, bins, 0, CHIPS_PER_SLOT);
    bins.clear(CHIPS_PER_SLOT, BINS);
    fft.forward(bins);
  }
}
