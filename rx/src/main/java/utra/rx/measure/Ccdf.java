package utra.rx.measure;

import java.util.List;
import utra.dsp.Decibels;
import utra.rx.front.Excerpt;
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

  private static final int BINS_A_MEAN = 256;
  private static final int MOST_DB = 25;
  private static final int POINTS_A_DB = 10;

  /** Element i counts the samples of i / 256 times the mean power, or more. */
  private final long[] atLeast = new long[(int) (BINS_A_MEAN * Decibels.toPower(MOST_DB)) + 2];

  private final double seconds;
  private double peakOverMean;

  /** The spans must hold some power. */
  Ccdf(Excerpt excerpt, List<Span> spans) {
    double mean = Span.meanPower(excerpt, spans);
    for (Span span : spans) {
      count(excerpt, span, 1 / mean);
    }
    for (int i = atLeast.length - 2; i >= 0; i--) {
      atLeast[i] += atLeast[i + 1];
    }
    seconds = (double) atLeast[0] / excerpt.rateHz();
  }

  private void count(Excerpt excerpt, Span span, double scale) {
    double peak = peakOverMean;
    for (int n = span.from(); n < span.to(); n++) {
      double power = scale * excerpt.power(n);
      peak = power > peak ? power : peak;
      atLeast[Math.min(atLeast.length - 1, (int) (power * BINS_A_MEAN))]++;
    }
    peakOverMean = peak;
  }

  /** A signal has about {@code bandwidthHz} independent samples a second. */
  List<Figure> figures(double bandwidthHz) {
    Figure crest = CREST.notJudged(Decibels.ofPowerFloored(peakOverMean), "");
    if (seconds * bandwidthHz * RARE < LEAST_PEAKS) {
      long neededMs = (long) Math.ceil(1e3 * LEAST_PEAKS / RARE / bandwidthHz);
      return List.of(
          crest,
          RARE_PEAK.notMeasured(
              "it takes "
                  + neededMs
                  + " ms with the transmitter on, of the 100 ms that are measured"));
    }
    int bin = 0;
    while (bin < atLeast.length && share(bin) > RARE) {
      bin++;
    }
    return List.of(
        crest,
        bin < atLeast.length
            ? RARE_PEAK.notJudged(Decibels.ofPowerFloored((bin - 0.5) / BINS_A_MEAN), "")
            : RARE_PEAK.notMeasured("it is more than " + MOST_DB + " dB"));
  }

  Plot plot() {
    double topDb = Math.min(MOST_DB, Math.max(11, Decibels.ofPowerFloored(peakOverMean)));
    double[] levelsDb = new double[(int) (topDb * POINTS_A_DB) + 1];
    double[] measured = new double[levelsDb.length];
    double[] gaussian = new double[levelsDb.length];
    for (int i = 0; i < levelsDb.length; i++) {
      levelsDb[i] = (double) i / POINTS_A_DB;
      double power = Decibels.toPower(levelsDb[i]);
      measured[i] = logarithm(share((int) Math.round(power * BINS_A_MEAN)));
      gaussian[i] = logarithm(Math.exp(-power));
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

  private double share(int bin) {
    return (double) atLeast[bin] / (double) atLeast[0];
  }

  private static double logarithm(double probability) {
    return probability < 1e-7 ? Double.NaN : Math.log10(probability);
  }
}
