package utra.tx;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Receives a looped signal through the exact root-raised-cosine response, applied to one transform
 * of the whole loop. It shares no filter with the product, and fits no gain, phase or timing.
 */
final class IdealReceiver {
  private static final double ROLL_OFF = 0.22;

  private final double chipRateHz;
  private final double[] spectrum;
  private final int samples;
  private final double binHz;

  IdealReceiver(MemorySink recording) {
    this(recording, 3.84e6);
  }

  IdealReceiver(MemorySink recording, double chipRateHz) {
    this.chipRateHz = chipRateHz;
    spectrum = recording.values();
    samples = spectrum.length / 2;
    binHz = recording.sampleRateHz() / samples;
    new DoubleFFT_1D(samples).complexForward(spectrum);
  }

  /** I and Q in turn at each chip centre, with the back-off undone. */
  double[] chips(double backoffDb) {
    return chips(backoffDb, 0);
  }

  /** The same of a carrier off the centre. */
  double[] chips(double backoffDb, double centreHz) {
    int centreBin = (int) Math.round(centreHz / binHz);
    int count = (int) Math.round(chipRateHz / binHz);
    double[] chips = new double[2 * count];
    double scale = Math.pow(10, backoffDb / 20) / samples;
    for (int bin = 0; bin < samples; bin++) {
      double gain = scale * Math.sqrt(raisedCosine(signed(bin) * binHz - centreHz));
      int alias = Math.floorMod(signed(bin) - centreBin, count);
      chips[2 * alias] += gain * spectrum[2 * bin];
      chips[2 * alias + 1] += gain * spectrum[2 * bin + 1];
    }
    new DoubleFFT_1D(count).complexInverse(chips, false);
    return chips;
  }

  /** The worse of the two channels this far from the carrier. */
  double aclrDb(double offsetHz) {
    return aclrDb(0, offsetHz);
  }

  /** The same, outwards from the carriers that lie so far to each side of the centre. */
  double aclrDb(double outermostHz, double offsetHz) {
    double above = power(outermostHz) / power(outermostHz + offsetHz);
    double below = power(-outermostHz) / power(-outermostHz - offsetHz);
    return 10 * Math.log10(Math.min(above, below));
  }

  /** The power in a rectangular band, against that of the carrier at {@code carrierHz}. */
  double bandDbc(double carrierHz, double centreHz, double widthHz) {
    return 10 * Math.log10(band(centreHz, widthHz) / band(carrierHz, (1 + ROLL_OFF) * chipRateHz));
  }

  /** The highest power of the signal that an ideal converter makes, at so many times the rate. */
  double peakPower(int oversampling) {
    int size = samples * oversampling;
    double[] fine = new double[2 * size];
    for (int bin = 0; bin < samples; bin++) {
      System.arraycopy(spectrum, 2 * bin, fine, 2 * Math.floorMod(signed(bin), size), 2);
    }
    new DoubleFFT_1D(size).complexInverse(fine, false);
    double peak = 0;
    for (int i = 0; i < fine.length; i += 2) {
      peak = Math.max(peak, fine[i] * fine[i] + fine[i + 1] * fine[i + 1]);
    }
    return peak / samples / samples;
  }

  double meanPower() {
    return Arrays.stream(spectrum).map(value -> value * value).sum() / samples / samples;
  }

  private double band(double centreHz, double widthHz) {
    double sum = 0;
    long first = Math.round((centreHz - widthHz / 2) / binHz);
    for (long line = first; line < first + Math.round(widthHz / binHz); line++) {
      int bin = Math.floorMod(line, samples);
      sum += spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }
    return sum;
  }

  private double power(double centreHz) {
    double sum = 0;
    for (int bin = 0; bin < samples; bin++) {
      double re = spectrum[2 * bin];
      double im = spectrum[2 * bin + 1];
      sum += (re * re + im * im) * raisedCosine(signed(bin) * binHz - centreHz);
    }
    return sum;
  }

  private int signed(int bin) {
    return bin <= samples / 2 ? bin : bin - samples;
  }

  private double raisedCosine(double frequencyHz) {
    double intoRollOff = (Math.abs(frequencyHz) / chipRateHz - (1 - ROLL_OFF) / 2) / ROLL_OFF;
    return (1 + Math.cos(Math.PI * Math.min(1, Math.max(0, intoRollOff)))) / 2;
  }
}
