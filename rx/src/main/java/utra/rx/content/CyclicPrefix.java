package utra.rx.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.FalseAlarm;

/**
 * The mark of OFDM: the signal repeats after the inverse of the subcarrier spacing, but only for a
 * moment in each symbol. An echo repeats it all the time.
 *
 * @param share how much of the signal repeats
 */
record CyclicPrefix(double spacingHz, double share) {
  /**
   * Those of LTE and NR go first. The reference signals of an idle carrier lie on every sixth
   * subcarrier, and so repeat at fractions of the lag too.
   */
  private static final List<Double> USUAL_SPACINGS_HZ = List.of(15e3, 30e3, 60e3);

  private static final int LEAST_SUBCARRIERS = 24;
  private static final int MOST_SUBCARRIERS = 8192;
  private static final int OTHER_LAGS = 8;

  /** Less is not worth testing: it is a prefix of 1/32 at 3 dB under the noise. */
  private static final double LEAST_SHARE = 0.01;

  /** Narrow carriers are alike over many lags, and have no peak. */
  private static final double LEAST_OVER_NEIGHBOURS = 3;

  private static final int LEAST_SYMBOLS = 16;

  /** A symbol with its prefix, over one without. */
  private static final double SHORTEST_SYMBOL = 1.025;

  private static final double LONGEST_SYMBOL = 1.27;

  /** A sync code repeats within itself too, but too briefly to single out one rate. */
  private static final double LEAST_OVER_OTHER_RATES = 3;

  private static final int SUMS_A_LAG = 12;

  /** The symbol rate's first two have over half the steady part's power: the prefix is short. */
  private static final double LEAST_HARMONIC = 0.25;

  static Optional<CyclicPrefix> find(Baseband signal, float[] lags) {
    List<Peak> candidates = new ArrayList<>();
    for (double spacingHz : USUAL_SPACINGS_HZ) {
      double lag = signal.rateHz() / spacingHz;
      candidates.add(Peak.between(lags, Math.floor(lag), Math.ceil(lag)));
    }
    candidates.addAll(highest(signal, lags));
    double leastLag = LEAST_SUBCARRIERS * signal.rateHz() / signal.widthHz();

    candidates.removeIf(
        peak ->
            peak.index() < leastLag
                || peak.index() > lags.length / LEAST_SYMBOLS
                || !(peak.share() > LEAST_SHARE
                    && peak.power() > LEAST_OVER_NEIGHBOURS * peak.noise()));
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    IqBuffer samples = signal.samples();
    return candidates.stream()
        .filter(peak -> comesEachSymbol(signal, samples, peak.index()))
        .findFirst()
        .map(peak -> new CyclicPrefix(spacingHz(signal, peak), peak.share()));
  }

  /** A usual one is known better than it can be measured. */
  private static double spacingHz(Baseband signal, Peak peak) {
    return USUAL_SPACINGS_HZ.stream()
        .filter(hz -> Math.abs(signal.rateHz() / hz - peak.place()) < 0.7)
        .findFirst()
        .orElse(signal.rateHz() / peak.place());
  }

  /** Those that chance gives in one signal of ten, the highest first. */
  private static List<Peak> highest(Baseband signal, float[] lags) {
    double samplesAHertz = signal.rateHz() / signal.widthHz();
    double end = Math.min(MOST_SUBCARRIERS * samplesAHertz, (double) lags.length / LEAST_SYMBOLS);
    List<Peak> peaks = new ArrayList<>();
    for (double from = LEAST_SUBCARRIERS * samplesAHertz; from < end; from *= 1 + Peak.NEAR) {
      Peak peak = Peak.between(lags, Math.ceil(from), from * (1 + Peak.NEAR));
      if (peak.isHighestNearby() && peak.power() > peak.noise() * Math.log(10 * end)) {
        peaks.add(peak);
      }
    }
    return peaks.stream()
        .sorted(Comparator.comparingDouble(peak -> -peak.power()))
        .limit(OTHER_LAGS)
        .toList();
  }

  /** Whether the products at that lag have lines at the harmonics of some symbol rate. */
  private static boolean comesEachSymbol(Baseband signal, IqBuffer samples, int lag) {
    int step = lag / SUMS_A_LAG;
    int count = (signal.length() - lag) / step;
    IqBuffer sums = new IqBuffer(4 * Integer.highestOneBit(count));
    for (int i = 0; i < count; i++) {
      signal.kernels().correlate(samples, i * step + lag, samples, i * step, step, sums, i);
    }
    int size = sums.length();
    new Fft(size, signal.kernels()).forward(sums);
    float[] powers = Baseband.powers(sums, new float[size]);
    double noise = signal.kernels().sum(powers, 0, size) / size;
    double binsAtLag = (double) size * step / lag;
    double best = 0;
    double sum = 0;
    int tried = 0;
    for (double bin = binsAtLag / LONGEST_SYMBOL; bin < binsAtLag / SHORTEST_SYMBOL; bin += 0.5) {
      double first = harmonic(powers, bin);
      double second = harmonic(powers, 2 * bin);
      sum += (first + second) / 2;
      tried++;
      if (Math.min(first, second) > LEAST_HARMONIC * powers[0]) {
        best = Math.max(best, (first + second) / 2);
      }
    }
    double trials = (USUAL_SPACINGS_HZ.size() + OTHER_LAGS) * size / (double) SUMS_A_LAG;
    // Midambles that repeat from slot to slot come once a lag, with no prefix between.
    double withoutPrefix = (harmonic(powers, binsAtLag) + harmonic(powers, 2 * binsAtLag)) / 2;
    return best > noise * FalseAlarm.threshold(4, FalseAlarm.PER_WINDOW / trials)
        && best > 1.5 * withoutPrefix
        && best > LEAST_OVER_OTHER_RATES * sum / tried
        && powers[0] > LEAST_HARMONIC * best;
  }

  /** The mean of both sides. */
  private static double harmonic(float[] powers, double bin) {
    int at = (int) Math.round(bin);
    return (powers[at] + powers[powers.length - at]) / 2;
  }
}
