package utra.rx.channel;

import java.util.Arrays;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Correlates runs of chips with a known code at many carrier offsets, and sums the powers. */
public final class CarrierSearch {
  private final Kernels kernels;
  private final int segmentChips;
  private final int segments;
  private final Fft fft;
  private final IqBuffer spectrum;
  private final double[] power;
  private final double binHz;
  private int runs;

  /**
   * The best offset.
   *
   * @param score the mean over the runs; 1 for noise
   */
  public record Peak(double offsetHz, double score) {}

  /** A code is correlated in segments, each too short for the carrier to rotate much. */
  public CarrierSearch(double chipRateHz, int codeChips, int segmentChips, Kernels kernels) {
    segments = codeChips / segmentChips;
    this.kernels = kernels;
    this.segmentChips = segmentChips;
    int bins = 4 * Integer.highestOneBit(segments);
    fft = new Fft(bins, kernels);
    spectrum = new IqBuffer(bins);
    power = new double[bins];
    binHz = chipRateHz / segmentChips / bins;
  }

  public void reset() {
    Arrays.fill(power, 0);
    runs = 0;
  }

  /** Adds one run, given the mean power of its chips. The code's chips have power 1. */
  public void add(IqBuffer chips, double chipPower, IqBuffer code) {
    runs++;
    if (chipPower < Float.MIN_NORMAL) {
      return;
    }
    spectrum.clear();
    for (int i = 0; i < segments; i++) {
      kernels.correlate(chips, i * segmentChips, code, i * segmentChips, segmentChips, spectrum, i);
    }
    fft.forward(spectrum);
    double scale = 1 / (chipPower * segmentChips * segments);
    for (int bin = 0; bin < power.length; bin++) {
      double re = spectrum.re[bin];
      double im = spectrum.im[bin];
      power[bin] += scale * (re * re + im * im);
    }
  }

  public Peak peak(double withinHz) {

    int reach = (int) Math.ceil(withinHz / binHz);
    int best = 0;
    for (int bin = -reach; bin <= reach; bin++) {
      if (at(bin) > at(best)) {
        best = bin;
      }
    }
    double bend = 2 * at(best) - at(best - 1) - at(best + 1);
    double fraction = bend > 0 ? (at(best + 1) - at(best - 1)) / (2 * bend) : 0;
    return new Peak(
        (best + Math.max(-1, Math.min(1, fraction))) * binHz, at(best) / Math.max(runs, 1));
  }

  /** The mean over the runs at one offset; 1 for noise. */
  public double scoreAt(double offsetHz) {

    return at((int) Math.round(offsetHz / binHz)) / Math.max(runs, 1);
  }

  private double at(int bin) {
    return power[Math.floorMod(bin, power.length)];
  }
}
