package utra.rx.measure.recording;

import static utra.dsp.filter.RootRaisedCosine.ROLL_OFF;

import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;

/** Power against frequency, from minus half the sample rate upwards. */
final class Spectrum {
  /** Of the independent powers in a band, those that Hann windows at half overlap keep. */
  static final double EFFICIENCY = 0.94;

  private final double[] bins;

  /** Element k is the power in the bins before k. */
  private final double[] below;

  private final double rateHz;
  private final double seconds;

  /** The mean of spectra, each weighed by the time that it stands for. */
  static final class Sum {
    private final double[] energies;
    private final double rateHz;
    private double seconds;

    Sum(int size, double rateHz) {
      energies = Buffers.JOB.doubles(size);
      this.rateHz = rateHz;
    }

    /** Takes a transform's bins, which start at 0 Hz. */
    void add(IqBuffer transform, double forSeconds) {
      int half = energies.length / 2;
      for (int k = 0; k < half; k++) {
        energies[half + k] += forSeconds * transform.power(k);
        energies[k] += forSeconds * transform.power(half + k);
      }
      seconds += forSeconds;
    }

    void add(Spectrum part) {
      for (int k = 0; k < energies.length; k++) {
        energies[k] += part.seconds * part.bins[k];
      }
      seconds += part.seconds;
    }

    double seconds() {
      return seconds;
    }

    Spectrum mean() {
      double scale = seconds > 0 ? 1 / seconds : 0;
      double[] bins = Buffers.JOB.doubles(energies.length);
      for (int k = 0; k < bins.length; k++) {
        bins[k] = scale * energies[k];
      }
      return new Spectrum(bins, rateHz, seconds);
    }
  }

  private Spectrum(double[] bins, double rateHz, double seconds) {
    this.bins = bins;
    this.rateHz = rateHz;
    this.seconds = seconds;
    below = Buffers.JOB.doubles(bins.length + 1);
    for (int k = 0; k < bins.length; k++) {
      below[k + 1] = below[k] + bins[k];
    }
  }

  double rateHz() {
    return rateHz;
  }

  /** How much signal it is the mean of. */
  double seconds() {
    return seconds;
  }

  /** How many independent powers a band of noise is the mean of. */
  double terms(double widthHz) {
    return EFFICIENCY * widthHz * seconds;
  }

  double binHz() {
    return rateHz / bins.length;
  }

  double frequencyHz(int bin) {
    return bin * binHz() - rateHz / 2;
  }

  double power(int bin) {
    return bins[bin];
  }

  double totalPower() {
    return below[bins.length];
  }

  /** Whether all of a band was recorded. */
  boolean holds(double centreHz, double widthHz) {
    return Math.abs(centreHz) + widthHz / 2 <= rateHz / 2;
  }

  /** Through a rectangular filter. A bin on its edge counts in part. */
  double bandPower(double centreHz, double widthHz) {
    return Math.max(0, powerBelow(centreHz + widthHz / 2) - powerBelow(centreHz - widthHz / 2));
  }

  /** Through the root-raised-cosine filter, whose power response is a raised cosine. */
  double channelPower(double centreHz, double chipRateHz) {
    double reachHz = (1 + ROLL_OFF) / 2 * chipRateHz;
    double end = place(centreHz + reachHz);
    double power = 0;
    for (int k = (int) place(centreHz - reachHz); k < end; k++) {
      double intoSkirt = Math.abs(frequencyHz(k) - centreHz) / chipRateHz - (1 - ROLL_OFF) / 2;
      if (intoSkirt <= 0) {
        power += bins[k];
      } else if (intoSkirt < ROLL_OFF) {
        power += bins[k] * (1 + Math.cos(Math.PI * intoSkirt / ROLL_OFF)) / 2;
      }
    }
    return power;
  }

  /** The frequency below which a share of a band's power lies. */
  double quantileHz(double centreHz, double widthHz, double share) {
    double wanted = powerBelow(centreHz - widthHz / 2) + share * bandPower(centreHz, widthHz);
    for (int k = (int) place(centreHz - widthHz / 2); k < bins.length; k++) {
      if (below[k + 1] > wanted) {
        return frequencyHz(k) + ((wanted - below[k]) / bins[k] - 0.5) * binHz();
      }
    }
    return centreHz + widthHz / 2;
  }

  /** The power of white noise that is as dense as the quietest band of this width. */
  double floorPower(double widthHz) {
    double least = totalPower();
    for (double hz = (widthHz - rateHz) / 2; holds(hz, 0.99 * widthHz); hz += widthHz / 2) {
      least = Math.min(least, bandPower(hz, widthHz) * rateHz / widthHz);
    }
    return least;
  }

  private double powerBelow(double hz) {
    double place = place(hz);
    int k = Math.min(bins.length - 1, (int) place);
    return below[k] + (place - k) * bins[k];
  }

  /** Bin k reaches from k to k + 1. */
  private double place(double hz) {
    return Math.max(0, Math.min(bins.length, (hz + rateHz / 2) / binHz() + 0.5));
  }
}
