package utra.rx.content;

import org.apache.commons.math3.special.Erf;
import utra.dsp.fft.HannSpectrum;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.ComplexGain;
import utra.rx.front.InputSpectrum;

/**
 * Finds all of an OFDM carrier, of which fading or an uneven load may make a plateau show only a
 * part. The carrier reaches as far as its cyclic prefix does, and ends where the spectrum falls.
 */
final class OfdmExtent {
  private static final int MOST_SAMPLES = 1 << 19;

  /** A cell is as wide as so many lines of the spectrum: a quarter of a megahertz at most. */
  private static final int LINES_A_CELL = 8;

  /** A cell counts for the carrier if it repeats by this share of what the plateau does. */
  private static final double LEAST_OF_PLATEAU = 0.2;

  /**
   * Idle subcarriers of LTE are 13 dB under loaded ones. Below them are skirts, which repeat too.
   */
  private static final double DEEPEST = 0.025;

  private static final double FALSE_ALARM = 1e-3;

  /** An edge is looked for within so many cells of where the prefix ends. */
  private static final int EDGE_CELLS = 6;

  private static final int EDGE_LINES = 4;

  private final InputSpectrum spectrum;
  private final int size;
  private final double cellHz;

  /**
   * For each cell from the lowest frequency up, its correlation coefficient at the prefix's lag.
   */
  private final ComplexGain[] repeats;

  private final int transforms;

  private OfdmExtent(Stretch input, InputSpectrum spectrum, double spacingHz) {
    this.spectrum = spectrum;
    cellHz = LINES_A_CELL * spectrum.lineHz();
    size = (int) Math.round(input.rateHz() / cellHz);
    double lag = input.rateHz() / spacingHz;
    int whole = (int) Math.round(lag);
    int count = Math.min(input.samples().length(), MOST_SAMPLES);
    transforms = (count - whole) / size;
    HannSpectrum first = new HannSpectrum(size);
    HannSpectrum second = new HannSpectrum(size);
    IqBuffer cross = new IqBuffer(size);
    double[] power = new double[size];
    for (int i = 0, at = input.startOf(count); i < transforms; i++, at += size) {
      IqBuffer early = first.of(input.samples(), at);
      IqBuffer late = second.of(input.samples(), at + whole);
      for (int bin = 0; bin < size; bin++) {
        cross.re[bin] += late.re[bin] * early.re[bin] + late.im[bin] * early.im[bin];
        cross.im[bin] += late.im[bin] * early.re[bin] - late.re[bin] * early.im[bin];
        power[bin] += early.power(bin);
      }
    }
    repeats = new ComplexGain[size];
    for (int cell = 0; cell < size; cell++) {
      int bin = (cell + size / 2) % size;
      double radians = 2 * Math.PI * (lag - whole) * (cell - size / 2.0) / size;
      double scale = 1 / (power[bin] + Double.MIN_NORMAL);
      repeats[cell] =
          new ComplexGain(scale * cross.re[bin], scale * cross.im[bin])
              .times(ComplexGain.polar(radians));
    }
  }

  static Plateau of(Plateau part, Stretch input, InputSpectrum spectrum, double spacingHz) {
    return new OfdmExtent(input, spectrum, spacingHz).around(part);
  }

  private Plateau around(Plateau part) {
    double edgeHz = spectrum.rateHz() / 2;
    double lowHz = Math.max(-edgeHz, part.centreHz() - part.widthHz() / 2);
    double highHz = Math.min(edgeHz, part.centreHz() + part.widthHz() / 2);
    ComplexGain sum = ComplexGain.ZERO;
    for (int cell = cellOf(lowHz); cell <= cellOf(highHz); cell++) {
      sum = sum.plus(repeats[cell]);
    }
    double share = Math.sqrt(sum.power()) / (cellOf(highHz) - cellOf(lowHz) + 1);
    ComplexGain back = ComplexGain.polar(-sum.radians());
    double widthHz = highHz - lowHz;
    double least = DEEPEST * spectrum.power(lowHz + widthHz / 2, widthHz) * cellHz / widthHz;
    for (int cell = 0; cell < size; cell++) {
      if (spectrum.power((cell - size / 2.0) * cellHz, cellHz) < least) {
        repeats[cell] = ComplexGain.ZERO;
      }
    }
    lowHz = extended(lowHz, -1, back, share);
    highHz = extended(highHz, 1, back, share);
    return new Plateau((lowHz + highHz) / 2, highHz - lowHz);
  }

  private double extended(double endHz, int outward, ComplexGain back, double share) {
    double sigmas = Math.sqrt(2) * Erf.erfcInv(2 * FALSE_ALARM / size);
    int start = cellOf(endHz) + outward;
    double sum = 0;
    double best = 0;
    int cells = 0;
    for (int i = 1, cell = start + outward; cell >= 0 && cell < size; i++, cell += outward) {
      sum += repeats[cell].times(back).re();
      double gain = sum - LEAST_OF_PLATEAU * share * i;
      // Under a Hann window, two cells hold one cell's worth of chance, half of it in phase.
      if (gain > best && sum > sigmas * Math.sqrt((double) i / transforms)) {
        best = gain;
        cells = i;
      }
    }
    if (cells > 0) {
      return steepestFall((start + outward * cells - size / 2.0) * cellHz, endHz, outward);
    }
    // A plateau that wraps has no edge of its own on this side.
    return Math.abs(endHz) < spectrum.rateHz() / 2 ? endHz : steepestFall(endHz, 0, outward);
  }

  /** Near one frequency and beyond another. With no fall of 1 dB, the band's edge cuts it off. */
  private double steepestFall(double nearHz, double beyondHz, int outward) {
    double widthHz = EDGE_LINES * spectrum.lineHz();
    double bestHz = nearHz;
    double best = 1.26;
    for (int line = -EDGE_CELLS * LINES_A_CELL; line <= EDGE_CELLS * LINES_A_CELL; line++) {
      double hz = nearHz + (line + 0.5) * spectrum.lineHz();
      double fall =
          spectrum.power(hz - outward * widthHz / 2, widthHz)
              / spectrum.power(hz + outward * widthHz / 2, widthHz);
      if (fall > best && outward * (hz - beyondHz) > 0 && Math.abs(hz) < spectrum.rateHz() / 2) {
        best = fall;
        bestHz = hz;
      }
    }
    return bestHz;
  }

  private int cellOf(double hz) {
    return (int) Math.max(0, Math.min(size - 1, Math.round(hz / cellHz + size / 2.0)));
  }
}
