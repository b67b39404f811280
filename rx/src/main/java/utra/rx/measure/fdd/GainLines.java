package utra.rx.measure.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;

import java.util.BitSet;
import java.util.Optional;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.measure.fdd.ChipMath.Range;

/** Fits the lines that stand out in the spectrum of the gain from sent chips to received ones. */
final class GainLines {
  /** In times the mean of the spectrum. White noise makes a line once in 100 000 spectra. */
  static final double LINE = 20;

  /** A line has skirts, so a bin beside another needs less. */
  private static final double SKIRT = 4;

  /**
   * Copies left in the codes make false harmonics, so lines under this share of the top one wait.
   */
  private static final double LEAST_LINE_SHARE = 0.25;

  private static final int STEPS = 4;
  private static final int BINS = 4096;

  private final ChipMath math;
  private final Fft fft;
  private final IqBuffer spectrum = new IqBuffer(BINS);
  private final IqBuffer conjugate = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer error = new IqBuffer(CHIPS_PER_SLOT);
  private final IqBuffer work = new IqBuffer(CHIPS_PER_SLOT);

  GainLines(ChipMath math) {
    this.math = math;
    fft = new Fft(BINS, math.kernels());
  }

  /** By least squares. Scrambled chips have a nearly even power, so a few steps are enough. */
  Optional<GainRipple> fit(IqBuffer chips, IqBuffer sent, Range trusted) {
    sent.copyTo(0, conjugate, 0, CHIPS_PER_SLOT);
    for (int i = 0; i < CHIPS_PER_SLOT; i++) {
      conjugate.im[i] = -conjugate.im[i];
    }
    double power = math.energy(sent) / CHIPS_PER_SLOT;
    BitSet bins = new BitSet(BINS);
    IqBuffer gain = GainRipple.ones();
    math.difference(chips, sent, trusted, error);
    double mean = transformError();
    float peak = 0;
    for (int bin = 0; bin < BINS; bin++) {
      peak = spectrum.power(bin) > peak ? spectrum.power(bin) : peak;
    }
    if (!(peak > LINE * mean)) {
      return Optional.empty();
    }
    for (int step = 0; step < STEPS; step++) {
      mean = step == 0 ? mean : transformError();
      keepLines(bins, Math.max(LINE * mean, LEAST_LINE_SHARE * peak), SKIRT * mean);
      fft.inverse(spectrum);
      spectrum.addTo((float) (1 / (BINS * power)), 0, gain, 0, CHIPS_PER_SLOT, math.kernels());
      math.kernels().multiply(sent, 0, gain, 0, work, 0, CHIPS_PER_SLOT);
      math.difference(chips, work, trusted, error);
    }
    return Optional.of(new GainRipple(gain, bins));
  }

  /** Of the error that the latest fit left. */
  double leftEnergy() {
    return math.energy(error);
  }

  /** The spectrum of the error against the chips that were sent. Returns its mean power. */
  private double transformError() {
    math.kernels().multiply(error, 0, conjugate, 0, spectrum, 0, CHIPS_PER_SLOT);
    spectrum.clear(CHIPS_PER_SLOT, BINS);
    double mean = math.energy(spectrum);
    fft.forward(spectrum);
    return mean;
  }

  /** Adds the lines to the bins, and leaves only those bins in the spectrum. */
  private void keepLines(BitSet bins, double linePower, double skirtPower) {
    BitSet before = (BitSet) bins.clone();
    for (int bin = 0; bin < BINS; bin++) {
      float power = spectrum.power(bin);
      if (power > linePower || (power > skirtPower && isBeside(before, bin))) {
        bins.set(bin);
      } else if (!before.get(bin)) {
        spectrum.re[bin] = 0;
        spectrum.im[bin] = 0;
      }
    }
  }

  private static boolean isBeside(BitSet bins, int bin) {
    return bins.get((bin - 1) & (BINS - 1)) || bins.get((bin + 1) & (BINS - 1));
  }
}
