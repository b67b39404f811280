package utra.rx.content;

import java.util.Arrays;
import utra.dsp.fft.Fft;
import utra.dsp.filter.Mixer;
import utra.dsp.filter.Resampler;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * One plateau's signal at 0 Hz, at a rate that just holds it, without the noise between its bursts,
 * and whitened. Its length is bounded, so each test of it costs the same at any sample rate.
 */
final class Baseband {
  /** Two frames of 38400 chips. */
  private static final int MOST_SAMPLES = 1 << 17;

  /** The roll-offs end 0.61 chip rates from the centre, and the width is only an estimate. */
  private static final double REACH = 0.68;

  private static final double SAMPLES_A_HERTZ = 1.7;
  private static final int RATE_STEPS = 256;
  private static final int CHUNK = 8192;
  private static final int CELLS = 256;

  /** Whitening takes out echoes, and must leave the lag of a cyclic prefix. So it is coarse. */
  private static final int SMOOTHED_CELLS = 5;

  /** In chip rates. So far down the roll-offs, an echo's tilt moves the balance little. */
  private static final double BALANCE_WIDTH = 1.12;

  /** Noise exceeds this many times its mean in one bin of 20,000; a spur is cut down to it. */
  private static final float MOST_BIN = 10;

  private final Plateau plateau;
  private final Kernels kernels;
  private final double rateHz;
  private final int length;
  private final Bursts bursts;

  /** Padded to twice the length or more, so that lags do not wrap. */
  private final IqBuffer bins;

  /** The spectrum before it was whitened, from the lowest frequency up. */
  private final double[] cells = new double[CELLS];

  Baseband(Stretch input, Plateau plateau) {
    this.plateau = plateau;
    kernels = input.kernels();
    double share = plateau.widthHz() / input.rateHz();
    int steps = (int) Math.ceil(SAMPLES_A_HERTZ * share * RATE_STEPS);
    steps = steps > 0.8 * RATE_STEPS ? RATE_STEPS : steps;
    rateHz = input.rateHz() * steps / RATE_STEPS;
    int count = Math.min(input.samples().length(), (MOST_SAMPLES - 1) / steps * RATE_STEPS);
    bins =
        new IqBuffer(
            4 * Integer.highestOneBit(Math.max(CELLS, count / RATE_STEPS * steps + steps - 1)));
    length = cut(input, count, steps, REACH * share * RATE_STEPS);
    bursts = Bursts.keepOnly(bins, length);
    new Fft(bins.length(), kernels).forward(bins);
    whiten();
  }

  double rateHz() {
    return rateHz;
  }

  double widthHz() {
    return plateau.widthHz();
  }

  int length() {
    return length;
  }

  Bursts bursts() {
    return bursts;
  }

  Kernels kernels() {
    return kernels;
  }

  /** The signal without its roll-offs, padded with silence. */
  IqBuffer samples() {
    IqBuffer samples = bins.copy(0, bins.length());
    samples.clear(halfWidthBins(), bins.length() - halfWidthBins());
    new Fft(bins.length(), kernels).inverse(samples);
    return samples;
  }

  /** The power of its autocorrelation, for each lag. */
  float[] lagPowers() {
    IqBuffer lags = new IqBuffer(bins.length());
    powers(bins, lags.re);
    lags.clear(halfWidthBins(), bins.length() - halfWidthBins());
    new Fft(bins.length(), kernels).inverse(lags);
    return powers(lags, new float[length]);
  }

  /** The spectrum of its squared envelope, from 0 Hz up to its rate. */
  float[] envelopePowers() {
    // Every other bin makes the unpadded transform, and a long signal can spare the resolution.
    int stride = bins.length() > MOST_SAMPLES ? 2 : 1;
    int size = bins.length() / stride;
    IqBuffer doubled = new IqBuffer(2 * size);
    for (int bin = -size / 2; bin < size / 2; bin++) {
      doubled.re[bin & (2 * size - 1)] = bins.re[stride * (bin & (size - 1))];
      doubled.im[bin & (2 * size - 1)] = bins.im[stride * (bin & (size - 1))];
    }
    Fft fft = new Fft(2 * size, kernels);
    fft.inverse(doubled);
    powers(doubled, doubled.re);
    Arrays.fill(doubled.im, 0);
    fft.forward(doubled);
    return powers(doubled, new float[size]);
  }

  /**
   * Where a carrier of that chip rate lies in the input. Whatever its codes, its spectrum is as
   * high at one edge as at the other, so a window a little wider than that rate holds the most
   * there.
   */
  double centreHz(double chipRateHz) {
    double cellHz = rateHz / CELLS;
    int width = (int) Math.round(BALANCE_WIDTH * chipRateHz / cellHz);
    double most = 0;
    double sum = 0;
    int best = (CELLS - width) / 2;
    for (int first = 0; first + width < CELLS; first++) {
      sum += cells[first + width] - cells[first];
      if (sum > most) {
        most = sum;
        best = first + 1;
      }
    }
    return plateau.centreHz() + (best + (width - CELLS) / 2.0) * cellHz;
  }

  static float[] powers(IqBuffer x, float[] powers) {
    for (int i = 0; i < powers.length; i++) {
      powers[i] = x.power(i);
    }
    return powers;
  }

  private int halfWidthBins() {
    return (int) (Math.min(1, plateau.widthHz() / rateHz) * bins.length() / 2);
  }

  /** The resampler counts the input's rate as {@link #RATE_STEPS}. */
  private int cut(Stretch input, int count, int steps, double pass) {
    Resampler resampler = new Resampler(RATE_STEPS, steps, pass, steps - pass, kernels);
    Mixer mixer = new Mixer(-plateau.centreHz() / input.rateHz(), kernels);
    IqBuffer chunk = new IqBuffer(CHUNK);
    int first = input.startOf(count);
    int made = 0;
    for (int at = 0; at < count; at += CHUNK) {
      int part = Math.min(CHUNK, count - at);
      mixer.mix(input.samples(), first + at, chunk, 0, part, at);
      made += resampler.process(chunk, 0, part, bins, made);
    }
    return made;
  }

  /** Flat where the signal is, and falling with it at the edges. */
  private void whiten() {
    int size = bins.length() / CELLS;
    double[] raw = new double[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      int first = (cell + CELLS / 2) % CELLS * size;
      raw[cell] = limited(first, size, Double.MAX_VALUE);
      cells[cell] = withoutSpur(first, size, raw[cell]);
    }
    int half = Math.max(1, halfWidthBins() / size);
    double[] inside = Arrays.copyOfRange(cells, CELLS / 2 - half, CELLS / 2 + half);
    Arrays.sort(inside);
    double knee = inside[half] / 2 + Double.MIN_NORMAL;
    for (int cell = 0; cell < CELLS; cell++) {
      boolean within = Math.abs(cell + 0.5 - CELLS / 2.0) * rateHz / CELLS < REACH * widthHz();
      // The skirts of two tones would still beat.
      for (int near = Math.max(0, cell - 1); near <= Math.min(CELLS - 1, cell + 1); near++) {
        within &= raw[near] < MOST_BIN * Math.max(inside[half], cells[near] / 2);
      }
      double level = smoothed(cell);
      float gain = within ? (float) (Math.sqrt(level) / (level + knee)) : 0;
      int first = (cell + CELLS / 2) % CELLS * size;
      for (int bin = first; bin < first + size; bin++) {
        bins.re[bin] *= gain / bins.length();
        bins.im[bin] *= gain / bins.length();
      }
    }
  }

  private double smoothed(int cell) {
    double sum = 0;
    for (int i = 1 - SMOOTHED_CELLS; i < SMOOTHED_CELLS; i++) {
      sum += (SMOOTHED_CELLS - Math.abs(i)) * cells[Math.floorMod(cell + i, CELLS)];
    }
    return sum / (SMOOTHED_CELLS * SMOOTHED_CELLS);
  }

  /** The mean power of some bins, once any spur among them is cut down. */
  private double withoutSpur(int first, int count, double mean) {
    double left = limited(first, count, MOST_BIN * mean);
    return left < mean / 2 ? withoutSpur(first, count, left) : left;
  }

  private double limited(int first, int count, double most) {
    double sum = 0;
    for (int bin = first; bin < first + count; bin++) {
      double power = (double) bins.re[bin] * bins.re[bin] + (double) bins.im[bin] * bins.im[bin];
      if (power > most) {
        float gain = (float) Math.sqrt(most / power);
        bins.re[bin] *= gain;
        bins.im[bin] *= gain;
      }
      sum += Math.min(power, most);
    }
    return sum / count;
  }
}
