package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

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
  /** How far from the first path there are taps, and how much beside the slot undoes them. */
  enum Reach {
    /** The latest path that a search looks for, and its pulse. */
    NEAR(112, SlotSamples.GUARD_CHIPS, 4096),

    /** It leaves a fifth of the slot in which the ideal chips of every path are known. */
    FAR(2048, CHIPS_PER_SLOT, 8192);

    private final int chips;
    private final int guardChips;
    private final int bins;

    Reach(int chips, int guardChips, int bins) {
      this.chips = chips;
      this.guardChips = guardChips;
      this.bins = bins;
    }
  }

  /** In times a tap's noise. Noise makes a new tap at one delay in 500 million. */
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
  private final int reachChips;
  private final int guardChips;
  private final int size;
  private final IqBuffer taps;
  private final boolean[] isUsed;
  private final IqBuffer response;
  private final IqBuffer idealBins;
  private final IqBuffer work;
  private final IqBuffer model = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer residual = new IqBuffer(CHIPS_PER_SLOT);
  private int used;
  private double errorRatio;

  EchoChannel(Reach reach, ChipMath math) {
    this.math = math;
    reachChips = reach.chips;
    guardChips = reach.guardChips;
    size = reach.bins;
    taps = new IqBuffer(2 * reachChips + 1);
    isUsed = new boolean[taps.length()];
    response = new IqBuffer(size);
    idealBins = new IqBuffer(size);
    work = new IqBuffer(size);
    fft = new Fft(size, math.kernels());
    forget();
  }

  /** Becomes a single path. */
  void forget() {
    taps.clear();
    Arrays.fill(isUsed, false);
    taps.re[reachChips] = 1;
    isUsed[reachChips] = true;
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
    if (!(power - 1 > NEGLIGIBLE && power < taps.length() && errorRatio < 1)) {
      forget();
      return;
    }
    for (int tap = 0; tap < taps.length(); tap++) {
      if (isUsed[tap] && scaled.power(tap) < KEPT_TAP * errorRatio * power / CHIPS_PER_SLOT) {
        isUsed[tap] = false;
        used--;
      }
      (isUsed[tap] ? ComplexGain.at(scaled, tap) : ComplexGain.ZERO).put(taps, tap);
    }
    transformTaps();
  }

  /** The taps against that at delay zero, which is the middle one. */
  IqBuffer shape() {
    ComplexGain main = ComplexGain.at(taps, reachChips);
    IqBuffer scaled = new IqBuffer(taps.length());
    math.add(main.conjugate().times(1 / main.power()), taps, scaled);
    return scaled;
  }

  /** Whether peaks that are no tails of the first path have enough power. */
  boolean hasEchoes() {
    double echoes = 0;
    for (int side = -1; side <= 1 && !isFlat(); side += 2) {
      for (int delay = ECHO_CHIPS; delay < reachChips; delay++) {
        int tap = reachChips + side * delay;
        float inner = taps.power(tap - side);
        float outer = taps.power(tap + side);
        float nearer = Math.max(inner, delay > ECHO_CHIPS ? taps.power(tap - 2 * side) : 0);
        if (taps.power(tap) > nearer && taps.power(tap) >= outer) {
          echoes += inner + taps.power(tap) + outer;
        }
      }
    }
    return echoes > ECHO_SHARE * taps.power(reachChips);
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

  /** Whether it has a tap that a shorter reach lacks. */
  boolean exceeds(Reach reach) {
    return firstDelayChips() < -reach.chips || lastDelayChips() > reach.chips;
  }

  /** Whether the error that a shorter channel last left holds an echo that only this reaches. */
  boolean findsEchoBeyond(EchoChannel shorter, IqBuffer ideal) {
    if (!(shorter.errorRatio > ECHO_SHARE)) {
      return false;
    }
    transform(ideal, idealBins);
    correlate(shorter.residual);
    double noise = math.energy(shorter.residual) / CHIPS_PER_SLOT * math.energy(ideal);
    double peak = 0;
    for (int delay = shorter.reachChips; delay <= reachChips; delay++) {
      peak = Math.max(peak, Math.max(work.power(delay), work.power(size - delay)));
    }
    return peak / size / size > NEW_TAP * noise;
  }

  /** What {@link #equalise} needs on each side of the slot. */
  int guardChips() {
    return guardChips;
  }

  /**
   * Undoes the channel in place. What the ideal chips do not explain passes an MMSE filter of unit
   * gain, so that they fill the channel's nulls, and yet no chip confirms itself.
   */
  void equalise(IqBuffer wide, IqBuffer ideal) {
    transform(ideal, idealBins);
    work.clear();
    wide.copyTo(guardChips, work, 0, wide.length() - guardChips);
    wide.copyTo(0, work, size - guardChips, guardChips);
    fft.forward(work);
    float noise = (float) (Math.max(errorRatio, NEGLIGIBLE) * math.energy(taps));
    double gain = 0;
    for (int bin = 0; bin < size; bin++) {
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
    ideal.copyTo(0, wide, guardChips, CHIPS_PER_SLOT);
    ComplexGain scale = new ComplexGain(1 / gain, 0);
    scale.addTimes(work, 0, wide, guardChips, wide.length() - guardChips, math.kernels());
    scale.addTimes(work, size - guardChips, wide, 0, guardChips, math.kernels());
  }

  /** The chips that no other slot reaches by an echo. */
  private Range interior(Range trusted) {
    return trusted.within(lastDelayChips(), CHIPS_PER_SLOT + firstDelayChips());
  }

  private int firstDelayChips() {
    int tap = 0;
    while (!isUsed[tap]) {
      tap++;
    }
    return tap - reachChips;
  }

  private int lastDelayChips() {
    int tap = isUsed.length - 1;
    while (!isUsed[tap]) {
      tap--;
    }
    return tap - reachChips;
  }

  /** Leaves the correlation with the ideal chips in {@link #work}, by delay. */
  private void correlate(IqBuffer error) {
    transform(error, work);
    for (int bin = 0; bin < size; bin++) {
      float re = work.re[bin] * idealBins.re[bin] + work.im[bin] * idealBins.im[bin];
      work.im[bin] = work.im[bin] * idealBins.re[bin] - work.re[bin] * idealBins.im[bin];
      work.re[bin] = re;
    }
    fft.inverse(work);
  }

  /** Scrambled chips are nearly white, so a step along the gradient is nearly the solution. */
  private double improve(double idealEnergy, double errorPower) {
    correlate(residual);
    double noise = errorPower / idealEnergy;
    double removed = 0;
    for (int tap = 0; tap < taps.length(); tap++) {
      ComplexGain step =
          ComplexGain.at(work, (tap - reachChips) & (size - 1)).times(1 / (size * idealEnergy));
      if (!isUsed[tap]
          && step.power() > noise * (isBesideATap(tap) ? NEXT_TAP : NEW_TAP)
          && leavesInterior(tap - reachChips)) {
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

  private boolean leavesInterior(int delayChips) {
    return Math.max(lastDelayChips() - delayChips, delayChips - firstDelayChips())
        <= Reach.FAR.chips;
  }

  private boolean isBesideATap(int tap) {
    return !isFlat()
        && (isUsed[Math.max(0, tap - 1)] || isUsed[Math.min(taps.length() - 1, tap + 1)]);
  }

  private IqBuffer convolved() {
    math.kernels().multiplyScaled(idealBins, 0, response, 0, 1f / size, 0, work, 0, size);
    fft.inverse(work);
    work.copyTo(0, model, 0, CHIPS_PER_SLOT);
    return model;
  }

  private void transformTaps() {
    response.clear();
    taps.copyTo(reachChips, response, 0, reachChips + 1);
    taps.copyTo(0, response, size - reachChips, reachChips);
    fft.forward(response);
  }

  private void transform(IqBuffer slot, IqBuffer bins) {
    slot.copyTo(0, bins, 0, CHIPS_PER_SLOT);
    bins.clear(CHIPS_PER_SLOT, size);
    fft.forward(bins);
  }
}
