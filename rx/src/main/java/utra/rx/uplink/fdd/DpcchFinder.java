package utra.rx.uplink.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIP_RATE_HZ;
import static utra.core.fdd.UplinkFormat.BITS_PER_SLOT;
import static utra.core.fdd.UplinkFormat.SPREADING_FACTOR;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import utra.dsp.fft.Fft;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;
import utra.rx.search.fdd.ChipPairSearch.CodeTiming;

/**
 * From the timing of a scrambling code, finds the DPCCH's carrier, its pilot pattern and, with a
 * short code, the symbol that starts a frame.
 *
 * <p>With a short code only the pilot bits show where a slot starts, so three slots with 3 or 4 of
 * them can be misplaced.
 */
final class DpcchFinder {
  private static final int SYMBOLS_A_FRAME = CHIPS_PER_FRAME / SPREADING_FACTOR;
  private static final double SYMBOL_RATE_HZ = CHIP_RATE_HZ / SPREADING_FACTOR;

  /** Short of a DPDCH's own hump, at a quarter of the chip rate. */
  private static final double MOST_OFFSET_HZ = 500e3;

  /** A symbol's spectrum is padded, so that its bins lie 3.75 kHz apart. */
  private static final int COARSE_BINS = 4 * SPREADING_FACTOR;

  /** At the DPCCH's first nulls, the spectrum shows the DPDCHs' slope and the noise alone. */
  private static final int BESIDE_BINS = COARSE_BINS / SPREADING_FACTOR;

  /** The DPCCH's own, and those of an HS-DPCCH. */
  private static final int MOST_HUMPS = 3;

  /** An HS-DPCCH has up to ten times the DPCCH's power, and half of it in each of its humps. */
  private static final double LEAST_HUMP_SHARE = 0.08;

  /** Carriers to each side of a hump, half the symbol rate apart. */
  private static final int ALIASES = 2;

  /** Of the squared symbols; a bin is 3.7 Hz of the carrier. */
  private static final int FINE_BINS = 2048;

  /** The weight of a clear change of sign between symbols: it is taken to be wrong 2 % of times. */
  private static final double CLEAR_NATS = 4;

  /** Symbols this far under the mean power count half, since the UE may be off in them. */
  private static final double FAINT_SHARE = 0.05;

  private final CodeTiming timing;
  private final Kernels kernels;
  private final long firstSymbol;
  private final int count;
  private final IqBuffer descrambled;
  private final ComplexGain mean;

  /**
   * A DPCCH that is still to be confirmed by a slot's demodulation.
   *
   * @param frame its chip 0 starts a frame
   * @param dc the recorder's, if it is plain to see
   */
  record Dpcch(UplinkSpreading spreading, CellClock frame, ComplexGain dc) {}

  /** A candidate, with the symbols of the DPCCH's code there. */
  private record Carrier(double hz, IqBuffer symbols, double power) {}

  /** Uses up to a frame around the strongest part, between two positions in the window. */
  DpcchFinder(Window window, CodeTiming timing, double from, double to) {
    this.timing = timing;
    kernels = window.kernels();
    CellClock clock = timing.clock();
    double firstChip =
        Math.max(clock.chipAt(from) - 1, timing.strongestChip() - CHIPS_PER_FRAME / 2.0);
    double endChip = Math.min(clock.chipAt(to) + 1, timing.strongestChip() + CHIPS_PER_FRAME / 2.0);
    firstSymbol = (long) Math.ceil(firstChip / SPREADING_FACTOR);
    count = (int) (Math.floor(endChip / SPREADING_FACTOR) - firstSymbol);
    int chips = count * SPREADING_FACTOR;
    long first = firstSymbol * SPREADING_FACTOR;
    descrambled = new ChipSampler().sample(window, clock, (double) first, chips);
    mean =
        new ComplexGain(
                kernels.sum(descrambled.re, 0, chips), kernels.sum(descrambled.im, 0, chips))
            .times(1.0 / chips);
    IqBuffer code = new IqBuffer(chips);
    timing.scrambling().repeatInto(first, code);
    for (int chip = 0; chip < chips; chip++) {
      descrambled.re[chip] -= (float) mean.re();
      descrambled.im[chip] -= (float) mean.im();
      code.im[chip] = -code.im[chip];
    }
    kernels.multiply(descrambled, 0, code, 0, descrambled, 0, chips);
  }

  /** Empty if no pattern explains the bits better than chance does. */
  Optional<Dpcch> find(double maxOffsetHz) {
    int starts = timing.periodChips() == CHIPS_PER_FRAME ? 1 : SYMBOLS_A_FRAME;
    Optional<Dpcch> best = Optional.empty();
    double most = 0;
    for (Carrier carrier : carriers(Math.min(maxOffsetHz, MOST_OFFSET_HZ))) {
      double[][] nats = signChangeNats(carrier.symbols());
      double toBeat = best.isEmpty() ? 0 : most + CLEAR_NATS / 2;
      for (PilotPattern pattern : PilotPattern.values()) {
        int[][] pilots = pattern.symbols();
        for (int start = 0; start < starts; start++) {
          double score = score(nats, pilots, start);
          if (score > Math.max(most, toBeat)) {
            most = score;
            CellClock frame =
                timing.clock().delayed(start * SPREADING_FACTOR).retuned(carrier.hz());
            UplinkSpreading spreading = new UplinkSpreading(timing.scrambling(), 0, pattern);
            best = Optional.of(new Dpcch(spreading, frame, plainDc()));
          }
        }
      }
    }
    return best;
  }

  /** One that would hinder the decisions, so from a tenth of the signal's power. */
  private ComplexGain plainDc() {
    double power = meanPower(descrambled) / 2;
    return mean.power() > power / 10 ? mean : ComplexGain.ZERO;
  }

  /**
   * The strongest first. The squares of the symbols lose the bits, but repeat at half the symbol
   * rate; and an E-DPCCH's humps, up to 15 kHz from the carrier, may be higher than the DPCCH's.
   */
  private List<Carrier> carriers(double reachHz) {
    List<Carrier> carriers = new ArrayList<>();
    for (double coarseHz : humpsHz(reachHz)) {
      IqBuffer symbols = symbols(coarseHz);
      IqBuffer squares = new IqBuffer(FINE_BINS);
      kernels.multiply(symbols, 0, symbols, 0, squares, 0, count);
      double[] powers = new double[FINE_BINS];
      addSpectrum(squares, powers);
      double fineHz = coarseHz + peakBin(powers, FINE_BINS / 2) * SYMBOL_RATE_HZ / FINE_BINS / 2;
      for (int alias = -ALIASES; alias <= ALIASES; alias++) {
        double hz = fineHz + alias * SYMBOL_RATE_HZ / 2;
        IqBuffer there = symbols(hz);
        carriers.add(new Carrier(hz, there, meanPower(there)));
      }
    }
    carriers.sort(Comparator.comparingDouble(Carrier::power).reversed());
    double least = LEAST_HUMP_SHARE * carriers.get(0).power();
    carriers.removeIf(carrier -> carrier.power() < least);
    return carriers;
  }

  /**
   * The DPCCH's code is all ones, so each of its symbols is a stretch of the bare carrier. An
   * HS-DPCCH may have a higher hump 480 kHz to either side.
   */
  private List<Double> humpsHz(double reachHz) {
    IqBuffer symbol = new IqBuffer(COARSE_BINS);
    double[] powers = new double[COARSE_BINS];
    for (int i = 0; i < count; i++) {
      symbol.clear();
      descrambled.copyTo(i * SPREADING_FACTOR, symbol, 0, SPREADING_FACTOR);
      addSpectrum(symbol, powers);
    }
    double[] humps = new double[COARSE_BINS];
    for (int bin = 0; bin < COARSE_BINS; bin++) {
      double below = powers[Math.floorMod(bin - BESIDE_BINS, COARSE_BINS)];
      humps[bin] = powers[bin] - (below + powers[(bin + BESIDE_BINS) % COARSE_BINS]) / 2;
    }
    double binHz = CHIP_RATE_HZ / COARSE_BINS;
    int reach = (int) Math.round(reachHz / binHz);
    int bin = peakBin(humps, reach);
    double least = LEAST_HUMP_SHARE * humps[Math.floorMod(bin, COARSE_BINS)];
    List<Double> found = new ArrayList<>();
    do {
      found.add(binHz * bin);
      for (int near = bin - 2 * BESIDE_BINS; near <= bin + 2 * BESIDE_BINS; near++) {
        humps[Math.floorMod(near, COARSE_BINS)] = Double.NEGATIVE_INFINITY;
      }
      bin = peakBin(humps, reach);
    } while (found.size() < MOST_HUMPS && humps[Math.floorMod(bin, COARSE_BINS)] > least);
    return found;
  }

  private void addSpectrum(IqBuffer values, double[] powers) {
    new Fft(powers.length, kernels).forward(values);
    for (int bin = 0; bin < powers.length; bin++) {
      powers[bin] += values.power(bin);
    }
  }

  private static int peakBin(double[] powers, int reach) {
    int best = 0;
    for (int bin = -reach; bin <= reach; bin++) {
      if (powers[Math.floorMod(bin, powers.length)] > powers[Math.floorMod(best, powers.length)]) {
        best = bin;
      }
    }
    return best;
  }

  private IqBuffer symbols(double offsetHz) {
    IqBuffer tone = new IqBuffer(SPREADING_FACTOR);
    ComplexGain.fillWithTone(offsetHz / CHIP_RATE_HZ, tone);
    IqBuffer symbols = new IqBuffer(count);
    for (int i = 0; i < count; i++) {
      kernels.correlate(descrambled, i * SPREADING_FACTOR, tone, 0, SPREADING_FACTOR, symbols, i);
      ComplexGain rotation = ComplexGain.polar(-2 * Math.PI * offsetHz * i / SYMBOL_RATE_HZ);
      ComplexGain.at(symbols, i).times(rotation).put(symbols, i);
    }
    return symbols;
  }

  private double meanPower(IqBuffer values) {
    return values.energy(0, values.length(), kernels) / values.length();
  }

  /** For each symbol, what it says against chance if it is to keep the last one's sign, or not. */
  private double[][] signChangeNats(IqBuffer symbols) {
    double faint = FAINT_SHARE * meanPower(symbols);
    double[][] nats = new double[count][2];
    for (int i = 1; i < count; i++) {
      ComplexGain step =
          ComplexGain.at(symbols, i).times(ComplexGain.at(symbols, i - 1).conjugate());
      double kept = CLEAR_NATS * step.re() / (Math.sqrt(step.power()) + faint);
      nats[i][0] = Math.log(2 / (1 + Math.exp(-kept)));
      nats[i][1] = nats[i][0] - kept;
    }
    return nats;
  }

  private double score(double[][] nats, int[][] pilots, int frameStart) {
    double score = 0;
    for (int i = 1; i < count; i++) {
      int symbol = Math.floorMod(firstSymbol + i - frameStart, SYMBOLS_A_FRAME);
      int[] field = pilots[symbol / BITS_PER_SLOT];
      int bit = symbol % BITS_PER_SLOT;
      if (bit > 0 && bit < field.length) {
        score += nats[i][field[bit] == field[bit - 1] ? 0 : 1];
      }
    }
    return score;
  }
}
