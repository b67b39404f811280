package utra.rx.channel;

import java.util.Arrays;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;

/** Correlates runs of chips with a known code at many carrier offsets, and sums the powers. */
public final class CarrierSearch {
  private final Kernels kernels;
  private final int segmentChips;
  private final IqBuffer segments;
  private final Fft fft;
  private final float[] spectrum;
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
    int segments = codeChips / segmentChips;
    this.kernels = kernels;
    this.segmentChips = segmentChips;
    this.segments = new IqBuffer(segments);
    int bins = 4 * Integer.highestOneBit(segments);
    fft = new Fft(bins, kernels);
    spectrum = new float[2 * bins];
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
    Arrays.fill(spectrum, 0);
    for (int i = 0; i < segments.length(); i++) {
      kernels.correlate(chips, i * segmentChips, code, i * segmentChips, segmentChips, segments, i);
      spectrum[2 * i] = segments.re[i];
      spectrum[2 * i + 1] = segments.im[i];
    }
    fft.forward(spectrum);
    double scale = 1 / (chipPower * segmentChips * segments.length());
    for (int bin = 0; bin < power.length; bin++) {
      double re = spectrum[2 * bin];
      double im = spectrum[2 * bin + 1];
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
