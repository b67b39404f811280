package utra.rx.measure.recording;

import java.util.List;
import utra.dsp.Decibels;
import utra.dsp.kernel.Buffers;
import utra.rx.front.Excerpt;
import utra.rx.measure.Chart;
import utra.rx.measure.Measurand;
import utra.rx.result.Figure;
import utra.rx.result.Plot;

/** How often the instantaneous power exceeds each multiple of its mean. */
final class Ccdf {
  private static final Measurand CREST = new Measurand("crest_factor_db", "Crest factor", "dB");
  private static final Measurand RARE_PEAK =
      new Measurand("ccdf_0_01_percent_db", "Peak to mean at 0.01 %", "dB");
  private static final double RARE = 1e-4;

  /** Fewer peaks than this give no level. */
  private static final int LEAST_PEAKS = 10;

  /** The mean is known only at the end, so a power's bin is its float's top bits: under 0.02 dB. */
  private static final int DROPPED_BITS = 15;

  private static final int MOST_DB = 25;
  private static final int POINTS_A_DB = 10;

  private final long[] counts = new long[1 << (Integer.SIZE - 1 - DROPPED_BITS)];
  private final float[] powers = new float[4096];
  private long samples;
  private double energy;
  private int peakBits;

  void add(Excerpt excerpt, Span span) {
    for (int from = span.from(); from < span.to(); from += powers.length) {
      int count = Math.min(powers.length, span.to() - from);
      excerpt.powers(from, count, powers);
      count(count);
    }
    samples += span.length();
  }

  private void count(int count) {
    double sum = 0;
    int peak = peakBits;
    for (int n = 0; n < count; n++) {
      int bits = Float.floatToRawIntBits(powers[n]) & Integer.MAX_VALUE;
      sum += powers[n];
      peak = Math.max(peak, bits);
      counts[bits >> DROPPED_BITS]++;
    }
    energy += sum;
    peakBits = peak;
  }

  double meanPower() {
    return energy / (double) Math.max(1, samples);
  }

  /**
   * A signal has about {@code bandwidthHz} independent samples a second. It must have some power.
   */
  List<Figure> figures(double rateHz, double bandwidthHz) {
    Figure crest = CREST.notJudged(overMeanDb(peakBits), "");
    if ((double) samples / rateHz * bandwidthHz * RARE < LEAST_PEAKS) {
      long neededMs = (long) Math.ceil(1e3 * LEAST_PEAKS / RARE / bandwidthHz);
      return List.of(
          crest, RARE_PEAK.notMeasured("it takes " + neededMs + " ms with the transmitter on"));
    }
    double[] shares = sharesFrom();
    int bin = 0;
    while (bin + 1 < shares.length && shares[bin + 1] > RARE) {
      bin++;
    }
    int middle = (bin << DROPPED_BITS) + (1 << (DROPPED_BITS - 1));
    return List.of(crest, RARE_PEAK.notJudged(overMeanDb(Math.min(middle, peakBits)), ""));
  }

  Plot plot() {
    double topDb = Math.min(MOST_DB, Math.max(11, overMeanDb(peakBits)));
    double[] shares = sharesFrom();
    double[] levelsDb = new double[(int) (topDb * POINTS_A_DB) + 1];
    double[] measured = new double[levelsDb.length];
    double[] gaussian = new double[levelsDb.length];
    for (int i = 0; i < levelsDb.length; i++) {
      levelsDb[i] = (double) i / POINTS_A_DB;
      double ratio = Decibels.toPower(levelsDb[i]);
      measured[i] =
          logarithm(shares[Float.floatToIntBits((float) (ratio * meanPower())) >> DROPPED_BITS]);
      gaussian[i] = logarithm(Math.exp(-ratio));
    }
    return new Chart(
        "ccdf",
        "CCDF of the power",
        Plot.Kind.LINES,
        "Power over the mean (dB)",
        "Probability of more (log10)",
        "",
        List.of(
            Chart.Trace.of("Measured", levelsDb, measured),
            Chart.Trace.of("Gaussian noise", levelsDb, gaussian)));
  }

  private double overMeanDb(int bits) {
    return Decibels.ofPowerFloored(Float.intBitsToFloat(bits) / meanPower());
  }

  /** Element i is the share of the samples in bin i and above. */
  private double[] sharesFrom() {
    double[] shares = Buffers.STEP.doubles(counts.length);
    long above = 0;
    for (int bin = counts.length - 1; bin >= 0; bin--) {
      above += counts[bin];
      shares[bin] = (double) above / (double) samples;
    }
    return shares;
  }

  private static double logarithm(double probability) {
    return probability < 1e-7 ? Double.NaN : Math.log10(probability);
  }
}
