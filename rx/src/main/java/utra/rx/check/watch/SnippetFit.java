package utra.rx.check.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import utra.dsp.filter.RootRaisedCosine;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Carrier;
import utra.rx.front.Window;

/**
 * The least-squares fit of known chips to a snippet, with a gain for every arrival at each of its
 * lags. Lags lie half a chip apart, so a few of them stand for a path at any delay, or for a
 * filter. A snippet is too short for fading to matter.
 */
final class SnippetFit {
  /** Neighbouring lags are nearly alike. This keeps them apart, and leaves an error of -80 dB. */
  private static final double RIDGE = 1e-4;

  /** Half of the RRC filter, in samples. It stops the next carrier by some 35 dB. */
  private static final int FILTER_REACH = 12;

  private static final float[][] FILTER = {filterTaps(0), filterTaps(1)};

  private final Snippet snippet;
  private final Kernels kernels;
  private final List<Tap> taps = new ArrayList<>();
  private final IqBuffer sum = new IqBuffer(1);
  private final IqBuffer residue;
  private final ComplexGain[][] products;
  private final ComplexGain[] gains;

  /** Samples that get one gain. Those of the recorder's DC belong to no arrival. */
  private record Tap(Optional<Arrival> arrival, int lag, IqBuffer samples, int firstIndex) {
    static Tap of(Arrival arrival, int lag) {
      return new Tap(Optional.of(arrival), lag, arrival.samples(), arrival.indexAt(lag));
    }

    /** The front end takes a signal's own mean for DC, which leaves an error of up to -27 dB. */
    static Tap ofDc(Snippet snippet) {
      Carrier carrier = snippet.window().carrier();
      IqBuffer tone = new IqBuffer(snippet.length());
      if (carrier.centreHz() == 0) {
        Arrays.fill(tone.re, 1);
      } else if (Math.abs(carrier.centreHz()) < carrier.chipRateHz()) {
        ComplexGain.fillWithTone(-carrier.centreHz() / carrier.sampleRateHz(), tone);
      }
      return new Tap(Optional.empty(), 0, tone, 0);
    }

    boolean isOf(WatchedCell cell, int antenna) {
      return arrival.isPresent()
          && arrival.get().cell().equals(cell)
          && arrival.get().antenna() == antenna;
    }
  }

  /**
   * What one arrival has of a snippet.
   *
   * @param level its channel's power gain, noise included; 0 if it sends nothing here
   * @param noise what noise alone would give as that level
   * @param sentPower that of its chips
   */
  record Share(double level, double noise, double sentPower, int taps) {
    static final Share NONE = new Share(0, 0, 0, 0);

    /** What it adds to the snippet's power. */
    double power() {
      return Math.max(0, level - noise) * sentPower;
    }
  }

  SnippetFit(Snippet snippet, List<Arrival> arrivals) {
    this.snippet = snippet;
    kernels = snippet.window().kernels();
    arrivals.forEach(one -> one.lags().forEach(lag -> taps.add(Tap.of(one, lag))));
    taps.add(Tap.ofDc(snippet));
    residue = snippet.window().samples().copy(snippet.firstIndex(), snippet.length());
    products = new ComplexGain[taps.size()][taps.size()];
    gains = solve();
    for (int i = 0; i < taps.size(); i++) {
      add(gains[i].times(-1), taps.get(i), residue);
    }
  }

  /** The snippet without all that was fitted. */
  IqBuffer residue() {
    return residue;
  }

  /** After the RRC filter, so that other carriers and the noise beside this one do not count. */
  double residuePower() {
    return filteredPower(residue, kernels);
  }

  /** The sum of some samples times the conjugates of as many others. */
  static ComplexGain product(IqBuffer samples, IqBuffer with, Kernels kernels) {
    IqBuffer sum = new IqBuffer(1);
    kernels.correlate(samples, 0, with, 0, samples.length(), sum, 0);
    return ComplexGain.at(sum, 0);
  }

  /** Of samples at two a chip. */
  static double filteredPower(IqBuffer samples, Kernels kernels) {
    int pairs = samples.length() / 2;
    int chips = pairs - FILTER_REACH + 1;
    float[] half = new float[pairs];
    IqBuffer filtered = new IqBuffer(chips);
    for (int parity = 0; parity < 2; parity++) {
      kernels.everyOther(samples.re, parity, half, pairs);
      kernels.firAdd(half, 0, FILTER[parity], filtered.re, 0, chips);
      kernels.everyOther(samples.im, parity, half, pairs);
      kernels.firAdd(half, 0, FILTER[parity], filtered.im, 0, chips);
    }
    return product(filtered, filtered, kernels).re() / chips;
  }

  /** {@code residuePower} is this fit's. */
  Share shareOf(WatchedCell cell, int antenna, double residuePower) {
    int[] own = tapsOf(cell, antenna);
    double fitted = 0;
    double sent = 0;
    for (int i : own) {
      sent = taps.get(i).lag == 0 ? products[i][i].re() : sent;
      for (int j : own) {
        fitted += gains[i].conjugate().times(products[i][j]).times(gains[j]).re();
      }
    }
    // Each tap takes up one sample's noise, which is twice what the filter passes.
    double noise = own.length * Window.SAMPLES_PER_CHIP * residuePower;
    return sent > 0
        ? new Share(fitted / sent, noise / sent, sent / snippet.length(), own.length)
        : Share.NONE;
  }

  /** Other chips of an antenna, as they would arrive through the channel that was fitted for it. */
  IqBuffer through(Arrival other) {
    IqBuffer arrived = new IqBuffer(snippet.length());
    for (int i : tapsOf(other.cell(), other.antenna())) {
      add(gains[i], Tap.of(other, taps.get(i).lag), arrived);
    }
    return arrived;
  }

  private int[] tapsOf(WatchedCell cell, int antenna) {
    return IntStream.range(0, taps.size()).filter(i -> taps.get(i).isOf(cell, antenna)).toArray();
  }

  private void add(ComplexGain gain, Tap tap, IqBuffer to) {
    gain.addTimes(tap.samples, tap.firstIndex, to, 0, snippet.length(), kernels);
  }

  /** The normal equations, with each complex number as two real ones. */
  private ComplexGain[] solve() {
    int count = taps.size();
    double[][] matrix = new double[2 * count][2 * count];
    double[] seen = new double[2 * count];
    for (int i = 0; i < count; i++) {
      ComplexGain match = correlate(residue, 0, taps.get(i));
      seen[2 * i] = match.re();
      seen[2 * i + 1] = match.im();
      for (int j = 0; j <= i; j++) {

        ComplexGain product = correlate(taps.get(j).samples, taps.get(j).firstIndex, taps.get(i));
        products[i][j] = i == j ? new ComplexGain(product.re(), 0) : product;
        products[j][i] = products[i][j].conjugate();
      }
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double re =
            products[i][j].re() * (i == j ? 1 + RIDGE : 1) + (i == j ? Float.MIN_NORMAL : 0);
        matrix[2 * i][2 * j] = re;
        matrix[2 * i + 1][2 * j + 1] = re;
        matrix[2 * i][2 * j + 1] = -products[i][j].im();
        matrix[2 * i + 1][2 * j] = products[i][j].im();
      }
    }
    RealVector solved =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(seen, false));
    ComplexGain[] fitted = new ComplexGain[count];
    Arrays.setAll(fitted, i -> new ComplexGain(solved.getEntry(2 * i), solved.getEntry(2 * i + 1)));
    return fitted;
  }

  private ComplexGain correlate(IqBuffer samples, int at, Tap tap) {

    kernels.correlate(samples, at, tap.samples, tap.firstIndex, snippet.length(), sum, 0);
    return ComplexGain.at(sum, 0);
  }

  private static float[] filterTaps(int parity) {
    float[] half = new float[FILTER_REACH];
    for (int i = 0; i < half.length; i++) {
      half[i] = (float) RootRaisedCosine.pulse((2 * i + parity - FILTER_REACH + 0.5) / 2) / 2;
    }
    return half;
  }
}
