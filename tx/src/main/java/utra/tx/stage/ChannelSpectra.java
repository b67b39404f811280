package utra.tx.stage;

import java.util.Arrays;
import utra.dsp.fft.BlackmanHarris;
import utra.dsp.fft.Fft;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/**
 * Compares a signal with a changed copy of it, in channels that have the chip pulse's response. It
 * sums their spectra and their cross spectrum over windows, and allocates nothing.
 */
final class ChannelSpectra {
  /** The window's main lobe then ends well inside the gap between two channels. */
  private static final int LEAST_WINDOW_CHIPS = 256;

  /** The energy of the signal and of the copy in one channel, and the part that they share. */
  static final class Energies {
    double before;
    double after;
    double shared;

    void add(Energies other) {
      before += other.before;
      after += other.after;
      shared += other.shared;
    }

    void clear() {
      before = 0;
      after = 0;
      shared = 0;
    }

    /** The copy's error against the signal at the gain that fits best; 0 with no signal. */
    double evm() {
      return shared == 0 ? 0 : Math.sqrt(Math.max(0, before * after / (shared * shared) - 1));
    }
  }

  private final int size;
  private final double binHz;
  private final double chipRateHz;
  private final float[] window;
  private final Fft fft;
  private final IqBuffer x;
  private final IqBuffer y;
  private final double[] before;
  private final double[] after;
  private final double[] shared;

  ChannelSpectra(double chipRateHz, double sampleRateHz, Kernels kernels) {
    this.chipRateHz = chipRateHz;
    size = 2 * Integer.highestOneBit((int) (LEAST_WINDOW_CHIPS * sampleRateHz / chipRateHz) - 1);
    binHz = sampleRateHz / size;
    window = BlackmanHarris.window(size);
    fft = new Fft(size, kernels);
    x = new IqBuffer(size);
    y = new IqBuffer(size);
    before = new double[size];
    after = new double[size];
    shared = new double[size];
  }

  /** Starts anew, with the windows whose middles lie in this part of the {@code count} samples. */
  void measure(IqBuffer signal, IqBuffer copy, int from, int to, int count) {
    Arrays.fill(before, 0);
    Arrays.fill(after, 0);
    Arrays.fill(shared, 0);
    // At this step, the windows together weigh all samples about alike.
    int step = size / 4;
    int end = Math.min(to, count - size / 2 + 1);
    for (int at = Math.max(size / 2, (from + step - 1) / step * step); at < end; at += step) {
      transform(signal, at - size / 2, x);
      transform(copy, at - size / 2, y);
      accumulate();
    }
  }

  /** Adds what was last measured in one channel. */
  void addChannel(double centreHz, Energies sum) {
    double halfWidthHz = (1 + RootRaisedCosine.ROLL_OFF) * chipRateHz / 2;
    int last = (int) Math.floor((centreHz + halfWidthHz) / binHz);
    for (int line = (int) Math.ceil((centreHz - halfWidthHz) / binHz); line <= last; line++) {
      double weight = RootRaisedCosine.powerResponse((line * binHz - centreHz) / chipRateHz);
      int bin = Math.floorMod(line, size);
      sum.before += weight * before[bin];
      sum.after += weight * after[bin];
      sum.shared += weight * shared[bin];
    }
  }

  private void transform(IqBuffer samples, int from, IqBuffer spectrum) {
    samples.copyTo(from, spectrum, 0, size);
    for (int n = 0; n < size; n++) {
      spectrum.re[n] *= window[n];
      spectrum.im[n] *= window[n];
    }
    fft.forward(spectrum);
  }

  private void accumulate() {
    for (int bin = 0; bin < size; bin++) {
      before[bin] += x.power(bin);
      after[bin] += y.power(bin);
      shared[bin] += x.re[bin] * y.re[bin] + x.im[bin] * y.im[bin];
    }
  }
}
