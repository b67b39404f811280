package utra.rx.uplink.tdd;

import java.util.Optional;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;
import utra.rx.measure.modulation.ChipFit;
import utra.rx.measure.modulation.SlotFrequency;
import utra.rx.uplink.UplinkSettings;

/** Finds a burst's carrier, and samples it at the timing and carrier that best fit its chips. */
final class UplinkAligner {
  private static final int MOST_ROUNDS = 5;

  /** The timing is good once a better one would take less than this share off the error. */
  private static final double SETTLED = 0.002;

  /** Or less than an EVM of 0.1 %, which the sampler's steps in time have. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A drift within a burst is believed from three standard deviations on. */
  private static final double SURE_DRIFT = 9 / 2.0;

  private static final double MOST_STEP_CHIPS = 0.5;
  private static final int SLOPE_CHIPS = 8;
  private static final float[] SLOPE_TAPS = slopeTaps();

  private final UplinkSettings settings;
  private final ChipSampler sampler;

  /**
   * A burst as it was received.
   *
   * @param clock its chip 0 is the burst's, and its offset the fitted carrier
   * @param chips with the gain, phase and carrier taken off
   * @param edgeChips so many at each end had no part in the fit
   * @param radians the carrier's phase in the window's samples, at the middle of the burst
   */
  record Fitted(
      CellClock clock,
      IqBuffer chips,
      IqBuffer ideal,
      int edgeChips,
      double powerGain,
      double radians) {
    int innerChips() {
      return ideal.length() - 2 * edgeChips;
    }

    /** A new buffer with what the chips hold beyond the ideal ones. */
    IqBuffer error() {
      return ChipFit.error(chips, ideal);
    }

    SlotFrequency frequency() {
      return SlotFrequency.of(
          clock.offsetHz(),
          clock.chipRateHz(),
          ideal.copy(edgeChips, innerChips()),
          error().copy(edgeChips, innerChips()));
    }
  }

  UplinkAligner(UplinkSettings settings, ChipSampler sampler) {
    this.settings = settings;
    this.sampler = sampler;
  }

  IqBuffer sample(Window window, CellClock clock, int firstChip, int count) {
    return sampler.sample(window, clock, firstChip, count);
  }

  /** The clock of a known sequence at a position, with its carrier to a quarter of a cycle. */
  CellClock tune(Window window, long position, IqBuffer known) {
    double chipRateHz = window.carrier().chipRateHz();
    CellClock clock = new CellClock((double) position, 0, 0, chipRateHz);
    IqBuffer spectrum = new IqBuffer(2 * Integer.highestOneBit(2 * known.length() - 1));
    new BurstSums(window.kernels())
        .stripped(sample(window, clock, 0, known.length()), known)
        .copyTo(0, spectrum, 0, known.length());
    int size = spectrum.length();
    new Fft(size, window.kernels()).forward(spectrum);
    int reach = (int) Math.min(size / 2.0, Math.ceil(settings.maxOffsetHz() / chipRateHz * size));
    int best = 0;
    for (int bin = -reach; bin <= reach; bin++) {
      if (spectrum.power(bin & (size - 1)) > spectrum.power(best & (size - 1))) {
        best = bin;
      }
    }
    return clock.retuned(best * chipRateHz / size);
  }

  /** The clock must be within half a chip, and a quarter of a cycle over the burst. */
  Fitted fit(Window window, CellClock rough, IqBuffer ideal, int edgeChips) {
    BurstSums sums = new BurstSums(window.kernels());
    int count = ideal.length() - 2 * edgeChips;
    double middle = (ideal.length() - 1) / 2.0;
    IqBuffer inner = ideal.copy(edgeChips, count);
    IqBuffer slope = slope(ideal, edgeChips, sums);
    CellClock clock = rough;
    for (int round = 1; ; round++) {
      IqBuffer chips = sample(window, clock, 0, ideal.length());
      IqBuffer aligned = chips.copy(edgeChips, count);
      ChipFit.Channel channel = ChipFit.align(aligned, inner);
      double cycles = clock.offsetHz() / window.carrier().sampleRateHz();
      double radians = 2 * Math.PI * cycles * window.indexOf(clock.positionOf(middle));
      clock = clock.retuned(channel.radiansPerChip() * clock.chipRateHz() / (2 * Math.PI));
      Optional<CellClock> better = retimed(clock, ChipFit.error(aligned, inner), slope, middle);
      if (better.isEmpty() || round == MOST_ROUNDS) {
        return new Fitted(
            clock,
            sums.corrected(chips, channel, middle),
            ideal,
            edgeChips,
            channel.powerGain(),
            radians + channel.radians());
      }
      clock = better.get();
    }
  }

  /**
   * Chips that are sampled late err by the signal's slope times the delay. The delay may grow
   * through the burst: a clock error of 20 ppm would add an EVM of 2 % at 3.84 Mcps.
   */
  private Optional<CellClock> retimed(
      CellClock clock, IqBuffer error, IqBuffer slope, double middle) {
    int count = error.length();
    double errorEnergy = 0;
    double slopeEnergy = Double.MIN_NORMAL;
    double along = 0;
    double moment = 0;
    for (int i = 0; i < count; i++) {
      double product = error.re[i] * slope.re[i] + error.im[i] * slope.im[i];
      errorEnergy += error.power(i);
      slopeEnergy += slope.power(i);
      along += product;
      moment += product * (i - (count - 1) / 2.0);
    }
    double inertia = slopeEnergy * count * count / 12;
    double drift = 0;
    if (moment * moment / inertia > SURE_DRIFT * errorEnergy / count) {
      drift = within(clock.clockError() - moment / inertia, settings.maxClockError());
      drift -= clock.clockError();
    }
    double gained = along * along / slopeEnergy + drift * drift * inertia;
    double lateChips = within(along / slopeEnergy, MOST_STEP_CHIPS);
    return gained > SETTLED * errorEnergy + NEGLIGIBLE * count
        ? Optional.of(clock.delayed(-lateChips).drifted(drift, middle))
        : Optional.empty();
  }

  /** Of the ideal signal at its inner chips, without the part that a change of phase takes. */
  private static IqBuffer slope(IqBuffer ideal, int edgeChips, BurstSums sums) {
    IqBuffer padded = new IqBuffer(ideal.length() + 2 * SLOPE_CHIPS);
    ideal.copyTo(0, padded, SLOPE_CHIPS, ideal.length());
    IqBuffer slope = new IqBuffer(ideal.length() - 2 * edgeChips);
    sums.kernels().fir(padded.re, edgeChips, SLOPE_TAPS, slope.re, 0, slope.length());
    sums.kernels().fir(padded.im, edgeChips, SLOPE_TAPS, slope.im, 0, slope.length());
    IqBuffer inner = ideal.copy(edgeChips, slope.length());
    double power = sums.power(inner) + Double.MIN_NORMAL;
    sums.add(sums.correlation(slope, 0, inner).times(-1 / power), inner, slope, 0);
    return slope;
  }

  private static float[] slopeTaps() {
    double step = 1e-4;
    float[] taps = new float[2 * SLOPE_CHIPS + 1];
    for (int i = 0; i < taps.length; i++) {
      double later = RootRaisedCosine.raisedCosine(SLOPE_CHIPS - i + step);
      double earlier = RootRaisedCosine.raisedCosine(SLOPE_CHIPS - i - step);
      taps[i] = (float) ((later - earlier) / (2 * step));
    }
    return taps;
  }

  private static double within(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
