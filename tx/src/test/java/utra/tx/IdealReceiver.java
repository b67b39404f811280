package utra.tx;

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
    int count = (int) Math.round(chipRateHz / binHz);
    double[] chips = new double[2 * count];
    double scale = Math.pow(10, backoffDb / 20) / samples;
    for (int bin = 0; bin < samples; bin++) {
      double gain = scale * Math.sqrt(raisedCosine(signed(bin) * binHz));
      int alias = Math.floorMod(signed(bin), count);
      chips[2 * alias] += gain * spectrum[2 * bin];
      chips[2 * alias + 1] += gain * spectrum[2 * bin + 1];
    }
    new DoubleFFT_1D(count).complexInverse(chips, false);
    return chips;
  }

  /** The worse of the two channels this far from the carrier. */
  double aclrDb(double offsetHz) {
    return 10 * Math.log10(power(0) / Math.max(power(offsetHz), power(-offsetHz)));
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
