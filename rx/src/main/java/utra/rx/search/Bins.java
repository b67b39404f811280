package utra.rx.search;

import java.util.Arrays;
import utra.dsp.kernel.Buffers;

/** A coarse spectrum, from its lowest frequency up. Frequencies are in chip rates. */
final class Bins {
  private static final double[] NONE = {};

  private final double[] power;
  private final double first;
  private final double width;
  private final double rate;
  private final double terms;

  /** Some of the bins. It serves for one step. */
  final class Stretch {
    private final int[] members;
    private int count;
    private double sum;
    private double[] sorted = NONE;

    Stretch(int mostBins) {
      members = Buffers.STEP.ints(mostBins);
    }

    void add(int bin) {
      members[count++] = bin;
      sum += power[bin];
    }

    int count() {
      return count;
    }

    int bin(int index) {
      return members[index];
    }

    /** Not a number if there are none. */
    double mean() {
      return sum / count;
    }

    double quantile(double share) {
      if (sorted.length != count) {
        sorted = Buffers.STEP.doubles(count);
        for (int i = 0; i < count; i++) {
          sorted[i] = power[members[i]];
        }
        Arrays.sort(sorted);
      }
      return count > 0 ? sorted[(int) (share * count)] : 0;
    }

    double logVarianceAbout(double level) {
      double squares = 0;
      for (int i = 0; i < count; i++) {
        double error = Math.log(power[members[i]] / level);
        squares += error * error;
      }
      return squares / Math.max(1, count);
    }
  }

  /**
   * @param lines from 0 Hz up, as a transform gives them
   * @param terms how many independent noise powers a bin is the mean of
   */
  Bins(float[] lines, int linesABin, double lineWidth, double terms) {
    this.terms = terms;
    width = linesABin * lineWidth;
    rate = lines.length * lineWidth;
    first = (linesABin - 1 - lines.length) / 2.0 * lineWidth;
    power = new double[lines.length / linesABin];
    for (int i = 0; i < power.length * linesABin; i++) {
      // Silence must not divide by zero.
      power[i / linesABin] += lines[(i + lines.length / 2) % lines.length] + Float.MIN_NORMAL;
    }
  }

  double power(int bin) {
    return power[bin];
  }

  boolean has(int bin) {
    return bin >= 0 && bin < power.length;
  }

  int nearest(double frequency) {
    return (int) Math.round((frequency - first) / width);
  }

  double frequency(int bin) {
    return first + bin * width;
  }

  double width() {
    return width;
  }

  /** The sample rate. */
  double rate() {
    return rate;
  }

  double terms() {
    return terms;
  }

  /** Those from one frequency up to another that are not covered. */
  Stretch between(double from, double to, double most) {
    int first = Math.max(0, nearest(from));
    int last = Math.min(power.length - 1, nearest(to));
    Stretch stretch = new Stretch(Math.max(0, last - first + 1));
    for (int bin = first; bin <= last; bin++) {
      if (!isCovered(bin, most)) {
        stretch.add(bin);
      }
    }
    return stretch;
  }

  /** Whether the bin, or one beside it, is above {@code most}. */
  boolean isCovered(int bin, double most) {
    return power[bin] > most
        || (bin > 0 && power[bin - 1] > most)
        || (bin + 1 < power.length && power[bin + 1] > most);
  }
}
